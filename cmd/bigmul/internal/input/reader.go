package input

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
)

// A Load is what a Reader holds, over all its arguments.
type Load struct {
	Bytes   int64 // of text
	Numbers int64
}

// A Reader reads the arguments of one command. Each is the text itself,
// "@" and the name of a file, or "-" for standard input.
type Reader struct {
	Stdin io.Reader

	// Admit, unless nil, is asked before the Reader grows to a new Load, and
	// ends the reading with the error that it returns.
	Admit func(Load) error

	load      Load
	stdinRead bool
}

// Load returns what has been read so far.
func (r *Reader) Load() Load { return r.load }

// Operand reads one number.
func (r *Reader) Operand(arg string) (Number, error) { return r.one(arg, single) }

// Wrapped reads one number, ignoring all line breaks and spaces.
func (r *Reader) Wrapped(arg string) (Number, error) { return r.one(arg, wrapped) }

// Lines reads one number a line, and at least one.
func (r *Reader) Lines(arg string) ([]Number, error) {
	return r.many("operand", arg, lines, (*scanner).eachLine)
}

// List reads numbers between commas, semicolons, spaces or line breaks, with or
// without one pair of brackets around them all. A comma always separates. Only
// a pair of brackets can make an empty list.
func (r *Reader) List(arg string) ([]Number, error) {
	return r.many("list", arg, list, (*scanner).eachItem)
}

func (r *Reader) one(arg string, l layout) (Number, error) {
	t, err := r.text("operand", arg)
	if err != nil {
		return Number{}, err
	}
	r.load.Numbers++
	n, err := newScanner(t, l).only()
	return n, suggestFile(arg, err)
}

// many scans twice: the numbers of a list can take far more room than its text.
func (r *Reader) many(kind, arg string, l layout, each func(*scanner, func(Number)) error) ([]Number, error) {
	t, err := r.text(kind, arg)
	if err != nil {
		return nil, err
	}
	count := 0
	if err := each(newScanner(t, l), func(Number) { count++ }); err != nil {
		return nil, suggestFile(arg, err)
	}
	r.load.Numbers += int64(count)
	if err := r.admit(0); err != nil {
		return nil, err
	}
	numbers := make([]Number, 0, count)
	err = each(newScanner(t, l), func(n Number) { numbers = append(numbers, n) })
	return numbers, err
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

func (r *Reader) admit(moreBytes int64) error {
	if r.Admit == nil {
		return nil
	}
	return r.Admit(Load{r.load.Bytes + moreBytes, r.load.Numbers})
}

func (r *Reader) text(kind, arg string) (text, error) {
	path, isFile := strings.CutPrefix(arg, "@")
	switch {
	case path == "-" && r.stdinRead:
		return text{}, &Error{Source: "standard input", Typed: true, Cause: "it can be read only once"}
	case path == "-":
		r.stdinRead = true
		return r.read("standard input", r.Stdin)
	case !isFile:
		return typedText(kind, strings.TrimPrefix(arg, string(byteOrderMark))), nil
	case path == "":
		return text{}, &Error{Source: kind + ` "@"`, Typed: true, Cause: "the file's name is missing"}
	}
	name := "file " + Quote(path, 120)
	file, err := os.Open(path)
	if err != nil {
		return text{}, systemError(name, err)
	}
	defer file.Close()
	return r.read(name, file)
}

const chunkBytes = 1 << 20

// read takes in a whole source: a regular file in one piece, and a stream in
// chunks, so that an endless one is stopped before it fills the memory.
func (r *Reader) read(name string, source io.Reader) (text, error) {
	decoded := decode(source)
	var chunks [][]byte
	for size := sizeOf(source) + 4096; ; size = min(2*size, chunkBytes) {
		if err := r.admit(size); err != nil {
			return text{}, err
		}
		if int64(int(size)) != size {
			return text{}, &Error{Source: name, Cause: "too large for a 32-bit program"}
		}
		chunk := make([]byte, size)
		n, err := fill(decoded, chunk)
		chunks = append(chunks, chunk[:n])
		r.load.Bytes += int64(n)
		if err == nil {
			continue
		}
		t := text{name: name, data: chunks[0]}
		if len(chunks) > 1 {
			t.data = bytes.Join(chunks, nil)
		}
		switch err {
		case io.EOF:
			return t, nil
		case errZeroByte:
			return text{}, t.fail(len(t.data), err.Error())
		}
		return text{}, systemError(name, err)
	}
}

// sizeOf returns the size of a regular file, and 0 for any other source.
func sizeOf(source io.Reader) int64 {
	if file, ok := source.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

func systemError(name string, err error) error {
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	}
	return &Error{Source: name, Cause: err.Error()}
}
