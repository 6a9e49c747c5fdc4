package output

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
)

// Standard is what errors call standard output.
const Standard = "standard output"

// Phase names the writing in reports of progress.
const Phase = "writing"

// writeBytes are written in one call, between looks at the context.
const writeBytes = 4 << 20

func writeLine(ctx context.Context, w io.Writer, pieces Pieces) error {
	// The buffer keeps a short line whole among those of other programs.
	buffered := bufio.NewWriter(w)
	var writeErr error
	textErr := pieces(func(piece []byte) bool {
		for part := range slices.Chunk(piece, writeBytes) {
			if writeErr = ctx.Err(); writeErr == nil {
				_, writeErr = buffered.Write(part)
			}
			if writeErr != nil {
				break
			}
		}
		return writeErr == nil
	})
	if err := cmp.Or(writeErr, textErr); err != nil {
		return err
	}
	_ = buffered.WriteByte('\n') // Flush repeats its error
	return buffered.Flush()
}

// WriteError says what could not be written and why, or returns nil if err is nil.
func WriteError(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", name, cause(err))
}

// cause drops the operation and the path, which may be the draft's, from a
// system error.
func cause(err error) error {
	switch err := err.(type) {
	case *fs.PathError:
		return err.Err
	case *os.LinkError:
		return err.Err
	}
	return err
}

// A Watched stream remembers a failed write, for code that drops the error.
type Watched struct {
	Stream io.Writer
	Err    error
}

func (w *Watched) Write(p []byte) (int, error) {
	n, err := w.Stream.Write(p)
	if w.Err == nil {
		w.Err = err
	}
	return n, err
}

// Unwatched returns the stream behind w if w is [Watched], and otherwise w.
func Unwatched(w io.Writer) io.Writer {
	if watched, ok := w.(*Watched); ok {
		return watched.Stream
	}
	return w
}
