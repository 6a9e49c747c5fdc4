package input

import (
	"cmp"
	"errors"
	"io"
	"math"
	"math/big"
	"os"

	"github.com/bigmul/bigmul/internal/arith/mul"
)

// A Load is what a Reader holds, over all its arguments.
type Load struct {
	Bytes   int64 // of text, and of the integers that are already computed
	Items   int64 // in Lists
	Numbers int64 // the large numbers of Lists, single operands, and all parts of their formulas

	// Bits is the size of a division or an expansion that the Reader is about to compute.
	Bits float64
}

// A Reader reads the arguments of one command. Each is the text itself,
// "@" and the name of a file, or "-" for standard input.
type Reader struct {
	Stdin  io.Reader
	Engine *mul.Engine // for divisions and expansions; nil means one thread

	Base    int      // of the digits, from 2 to 62; 0 means 10
	Columns []string // by number or name: one for all tables, or one for each in turn
	Lines   bool     // every list is read as by Factors
	Counted bool     // a list in FLINT's format loses its length

	// Fractions admits divisions that leave a remainder. A List that has one needs Rats.
	Fractions bool

	// Modulus, unless nil, reduces the coefficients while a polynomial is expanded.
	Modulus *big.Int

	// Progress, unless nil, is told what part of a long formula has been read.
	Progress func(done float64)

	// Admit, unless nil, is asked before the Reader grows to a new Load, and
	// ends the reading with the error that it returns.
	Admit func(Load) error

	// Tell, unless nil, gets notes and warnings about text that was read.
	Tell func(Severity, string)

	load      Load
	stdinRead bool
	tables    int // how many tables have been read for Columns
}

// Load returns what r holds now.
func (r *Reader) Load() Load { return r.load }

func (r *Reader) base() uint8 { return uint8(cmp.Or(r.Base, 10)) }

func (r *Reader) engine() *mul.Engine { return cmp.Or(r.Engine, mul.Serial) }

// progressOn returns r.Progress if arithmetic on so many bits takes long enough to show.
func (r *Reader) progressOn(bits float64) func(done float64) {
	const noticeable = 1 << 22
	if bits < noticeable {
		return nil
	}
	return r.Progress
}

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
	r.findRemedies(t, err)
	return n, suggestFile(arg, err)
}

// findRemedies tries the other ways to read a text that is not one number, so that
// the command suggests only a flag that works.
func (r *Reader) findRemedies(t *text, err error) {
	fault, ok := errors.AsType[*Error](err)
	if !ok {
		return
	}
	silent := Reader{load: r.load, Admit: func(load Load) error {
		if load.Bits > smallBits {
			return errors.ErrUnsupported // A hint is not worth a long division.
		}
		return r.admit(Load{Items: load.Items - r.load.Items, Numbers: load.Numbers - r.load.Numbers})
	}}
	if fault.IsWrapped {
		_, notWrapped := silent.one(t, wrapped)
		fault.IsWrapped = notWrapped == nil
	}
	_, notList := silent.list(t, true)
	fault.IsList = notList == nil || t.hasHeader(t.findTable())
}

// Parameter reads an exponent or a modulus of any size. If it is typed, it is decimal
// whatever the Base, and errors call it by the given name. A file may be wrapped.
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
	r.findRemedies(t, err)
	if fault, ok := errors.AsType[*Error](err); ok && t.typed {
		fault.IsWrapped = false // Only files are unwrapped.
	}
	return n, suggestFile(arg, err)
}

func (r *Reader) one(t *text, l layout) (Number, error) {
	s := r.scan(t, 0)
	s.layout = l
	s.moveTo(0)
	n, err := s.only()
	if err == nil {
		r.load.Numbers += 1 + s.numbers
		r.load.Bytes += s.bytes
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
// reading. Large numbers point into the text, so without any it counts as freed.
func (r *Reader) accept(t *text, found tally, lists ...*List) {
	r.warnOfRounding(t, found)
	r.load.Numbers += found.numbers
	r.load.Bytes += found.bytes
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
	return r.Admit(Load{r.load.Bytes + more.Bytes, r.load.Items + more.Items, r.load.Numbers + more.Numbers, more.Bits})
}
