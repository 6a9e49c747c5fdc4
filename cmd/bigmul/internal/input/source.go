package input

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/bigmul/bigmul/internal/scratch"
)

// text returns what an argument stands for, without its comments. Errors call a
// typed one by its kind.
func (r *Reader) text(kind, arg string) (*text, error) {
	t, err := r.source(kind, arg)
	if err == nil {
		t.blankComments()
	}
	return t, err
}

// source is text with the comments left in, since in a table they may be rows.
func (r *Reader) source(kind, arg string) (*text, error) {
	path, isFile := strings.CutPrefix(arg, "@")
	switch {
	case path == "-" && r.stdinRead:
		return nil, &Error{Source: "standard input", Typed: true, Cause: "it can be read only once"}
	case path == "-":
		r.stdinRead = true
		return r.read("standard input", r.Stdin)
	case !isFile:
		return typedText(kind, strings.TrimPrefix(arg, string(byteOrderMark)), r.base()), nil
	case path == "":
		return nil, &Error{Source: kind + ` "@"`, Typed: true, Cause: "the file's name is missing"}
	}
	name := "file " + Quote(path, 120)
	file, err := os.Open(path)
	if err != nil {
		return nil, systemError(name, err)
	}
	defer file.Close()
	return r.read(name, file)
}

const chunkBytes = 1 << 20

// read takes in a whole source: a regular file in one piece, and a stream in
// chunks, so that an endless one is stopped before it fills the memory.
func (r *Reader) read(name string, source io.Reader) (*text, error) {
	decoded := decode(source)
	var chunks [][]byte
	for size := sizeOf(source) + 4096; ; size = min(2*size, chunkBytes) {
		if err := r.admit(Load{Bytes: size}); err != nil {
			return nil, err
		}
		if int64(int(size)) != size {
			return nil, &Error{Source: name, Cause: "too large for a 32-bit program"}
		}
		chunk := scratch.Lasting[byte](int(size))
		n, err := fill(decoded, chunk)
		chunks = append(chunks, chunk[:n])
		r.load.Bytes += int64(n)
		if err == nil {
			continue
		}
		t := &text{name: name, base: r.base(), data: chunks[0]}
		if len(chunks) > 1 {
			t.data = bytes.Join(chunks, nil)
		}
		switch err {
		case io.EOF:
			return t, nil
		case errZeroByte:
			return nil, t.fail(len(t.data), err.Error())
		}
		return nil, systemError(name, err)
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
