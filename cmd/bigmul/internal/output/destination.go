// Package output sends a result to standard output, to a device or to a file. A
// file keeps its old contents until the new ones are whole.
package output

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/internal/work"
)

// A Destination is where a result goes: a stream, or a regular file that a
// finished draft replaces. Only Abandon may be called during another method.
type Destination struct {
	name   string    // for errors
	stream io.Writer // nil when the result replaces the file at path
	path   string

	lock      sync.Mutex
	file      *os.File // the device, pipe or draft that is open
	draft     string   // to remove unless it has become the result
	abandoned bool
}

// Open prepares to write to path, which is "-" for stdout, and fails now if the
// writing would fail later for want of a directory or a permission. The path
// must not be empty.
func (d *Destination) Open(path string, stdout io.Writer) error {
	if path == "-" {
		d.name, d.stream = Standard, stdout
		return nil
	}
	d.name = input.Quote(path, 120)
	return WriteError(d.name, d.openPath(path, stdout))
}

func (d *Destination) openPath(path string, stdout io.Writer) error {
	if isDeviceName(path) {
		return d.openStream(path, 0)
	}
	old, err := os.Stat(path)
	exists := err == nil
	switch {
	case !exists && !errors.Is(err, fs.ErrNotExist):
		return err
	case exists && old.IsDir(), os.IsPathSeparator(path[len(path)-1]):
		return errors.New("it names a directory")
	case exists && writesTo(stdout, old, runtime.GOOS):
		d.stream = stdout
		return nil
	case exists && !old.Mode().IsRegular():
		return d.openStream(path, 0)
	}
	if d.path, err = followLinks(path); errors.Is(err, errDescriptor) {
		return d.openStream(path, os.O_APPEND)
	} else if err != nil {
		return err
	}
	if exists {
		// A rename would replace even a file that is protected from writing.
		probe, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		probe.Close()
	}
	// This draft only tests the directory. The real one is made after the work, so that
	// killing the job leaves no file behind.
	defer d.discard()
	if _, err := d.createDraft(0o600); err != nil {
		return fmt.Errorf("no file can be made in %q: %w", filepath.Dir(d.path), cause(err))
	}
	return nil
}

func (d *Destination) openStream(path string, flag int) error {
	file, err := os.OpenFile(path, os.O_WRONLY|flag, 0) // waits for a pipe's reader
	if err != nil {
		return err
	}
	d.lock.Lock()
	defer d.lock.Unlock()
	d.file, d.stream = file, file
	return nil
}

// Replaces reports whether the result goes to a regular file by way of a draft.
func (d *Destination) Replaces() bool { return d.stream == nil }

// Write sends text and a newline.
func (d *Destination) Write(ctx context.Context, text []byte, progress work.Progress) error {
	return d.WritePieces(ctx, func(yield func([]byte) bool) {
		written := 0
		for piece := range slices.Chunk(text, writeBytes) {
			progress.Report(Phase, float64(written)/float64(len(text)))
			if !yield(piece) {
				return
			}
			written += len(piece)
		}
	})
}

// WritePieces is Write for a text that comes in pieces. It keeps none of them.
func (d *Destination) WritePieces(ctx context.Context, pieces iter.Seq[[]byte]) error {
	if d.Replaces() {
		return WriteError(d.name, d.replace(ctx, pieces))
	}
	return WriteError(d.name, writeLine(ctx, d.stream, pieces))
}

// discard closes what is open and removes the draft.
func (d *Destination) discard() {
	d.lock.Lock()
	defer d.lock.Unlock()
	if d.file != nil {
		d.file.Close()
	}
	if d.draft != "" {
		os.Remove(d.draft)
	}
	d.file, d.draft = nil, ""
}

// Abandon closes what is open and removes the draft. No file is made or replaced after it.
func (d *Destination) Abandon() {
	d.lock.Lock()
	d.abandoned = true
	d.lock.Unlock()
	d.discard()
}
