// Package output sends a result to standard output, to a device or to a file. A
// file keeps its old contents until the new ones are whole.
package output

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"sync"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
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

// MayBeWatched reports whether the result may be on its way to a terminal, directly or by a pipe.
func (d *Destination) MayBeWatched() bool {
	if file, ok := d.stream.(*os.File); ok {
		info, err := file.Stat()
		return err != nil || !info.Mode().IsRegular()
	}
	return !d.Replaces()
}

// Pieces yields a text in order, until yield returns false. An error means that the text must not
// be used, so that it replaces no file.
type Pieces func(yield func([]byte) bool) error

// Write sends a text and a newline. It keeps none of the pieces, and returns their own error as it is.
func (d *Destination) Write(ctx context.Context, pieces Pieces) error {
	var textErr, err error
	noted := func(yield func([]byte) bool) error {
		textErr = pieces(yield)
		return textErr
	}
	if d.Replaces() {
		err = d.replace(ctx, noted)
	} else {
		err = writeLine(ctx, d.stream, noted)
	}
	return cmp.Or(textErr, WriteError(d.name, err))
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
