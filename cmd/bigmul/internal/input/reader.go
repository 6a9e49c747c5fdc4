package input

import (
	"cmp"
	"errors"
	"io"
	"math"
	"os"
)

// A Load is what a Reader holds, over all its arguments.
type Load struct {
	Bytes   int64 // of text
	Items   int64 // in Lists
	Numbers int64 // that are no words of a List, and the parts of their formulas
}

// A Reader reads the arguments of one command. Each is the text itself,
// "@" and the name of a file, or "-" for standard input.
type Reader struct {
	Stdin io.Reader

	Base    int      // of the digits, from 2 to 62; 0 means 10
	Columns []string // by number or name: one for all tables, or one for each in turn
	Lines   bool     // every list is read as by Factors
	Counted bool     // a list in FLINT's format loses its length

	// Admit, unless nil, is asked before the Reader grows to a new Load, and
	// ends the reading with the error that it returns.
	Admit func(Load) error

	// Tell, unless nil, gets notes and warnings about text that was read.
	Tell func(Severity, string)

	load      Load
	stdinRead bool
	tables    int // that Columns were taken from
}

// Load returns what r holds now.
func (r *Reader) Load() Load { return r.load }

func (r *Reader) base() uint8 { return uint8(cmp.Or(r.Base, 10)) }

// Operand reads one number.
func (r *Reader) Operand(arg string) (Number, error) { return r.operand(arg, single) }

// Wrapped reads one number, ignoring all line breaks and spaces.
func (r *Reader) Wrapped(arg string) (Number, error) { return r.operand(arg, wrapped) }

func (r *Reader) operand(arg string, l layout) (Number, error) {
	t, err := r.text("operand", arg)
	if err != nil {
		return Number{}, err
	}
	n, err := r.one(t, l)
	if fault, ok := errors.AsType[*Error](err); ok {
		silent := Reader{Admit: r.Admit, load: r.load}
		_, _, notList := silent.items(t, t.afterHeadings(), true)
		fault.IsList = notList == nil || asTable(t).isTable()
	}
	return n, suggestFile(arg, err)
}

// Parameter reads an exponent or a modulus of any size. If it is typed, it is
// decimal like a count, and errors call it by the given name.
func (r *Reader) Parameter(name, arg string, wrap bool) (Number, error) {
	t, err := r.text(name, arg)
	if err != nil {
		return Number{}, err
	}
	l := single
	if t.typed {
		t.base, t.isCount = 10, true
	} else if wrap {
		l = wrapped
	}
	n, err := r.one(t, l)
	return n, suggestFile(arg, err)
}

func (r *Reader) one(t *text, l layout) (Number, error) {
	s := r.scan(t, 0)
	s.layout = l
	s.moveTo(0)
	n, err := s.only()
	if err == nil {
		r.load.Numbers += 1 + s.numbers
		r.warnOfRounding(t, s.tally)
	}
	return n, err
}

// Count reads a typed number that must lie in [0, 2^64), such as 1_000_000,
// 2.5e6, 2^20+1 or 500k. Errors call it by the given name.
func Count(name, typed string) (uint64, error) {
	t := typedText(name, typed, 10)
	t.isCount = true
	s := new(Reader).scan(t, 0)
	n, err := s.only()
	if err != nil {
		return 0, err
	}
	return s.count(n, s.start, "the number", math.MaxUint64, "2^64")
}

// accept records that lists were read from t, and passes on the doubts of that
// reading. Only large numbers keep the text in memory.
func (r *Reader) accept(t *text, found tally, lists ...*List) {
	r.warnOfRounding(t, found)
	r.load.Numbers += found.numbers
	for _, l := range lists {
		r.load.Items += int64(l.Len())
	}
	if found.numbers == 0 && !t.typed {
		r.load.Bytes -= int64(len(t.data))
	}
}

// suggestFile adds the remedy for a file's name that was given without "@".
func suggestFile(arg string, err error) error {
	if fault, ok := errors.AsType[*Error](err); ok && fault.Typed {
		if _, missing := os.Stat(arg); missing == nil {
			fault.Cause += "; to read the file, put @ before its name"
		}
	}
	return err
}

// admit asks whether r may hold so much more.
func (r *Reader) admit(more Load) error {
	if r.Admit == nil {
		return nil
	}
	return r.Admit(Load{r.load.Bytes + more.Bytes, r.load.Items + more.Items, r.load.Numbers + more.Numbers})
}
