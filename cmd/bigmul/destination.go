package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/bigmul/bigmul/internal/work"
)

const (
	standardOutput = "standard output"
	writeBytes     = 4 << 20 // in one call, between looks at the context
)

// A destination is where a result goes: a stream, or a regular file that a
// finished draft replaces. Only abandon may be called during another method.
type destination struct {
	name   string    // for errors
	stream io.Writer // nil when the result replaces the file at path
	path   string

	lock      sync.Mutex
	file      *os.File // the device, pipe or draft that is open
	draft     string   // to remove unless it has become the result
	abandoned bool
}

// open prepares to write to path, which is "-" for stdout, and fails now if the
// writing would fail later for want of a directory or a permission.
func (d *destination) open(path string, stdout io.Writer) error {
	switch path {
	case "-":
		d.name, d.stream = standardOutput, stdout
		return nil
	case "":
		return usageErrorf("the name of the output file is empty")
	}
	d.name = fmt.Sprintf("%q", shorten(path, 120))
	return writeError(d.name, d.openPath(path, stdout))
}

func (d *destination) openPath(path string, stdout io.Writer) error {
	old, err := os.Stat(path)
	exists := err == nil
	switch {
	case !exists && !errors.Is(err, fs.ErrNotExist):
		return err
	case exists && old.IsDir(), os.IsPathSeparator(path[len(path)-1]):
		return errors.New("it names a directory")
	case exists && isFile(stdout, old):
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
	// The real draft comes after the work, so that even a kill leaves nothing behind.
	defer d.discard()
	if _, err := d.createDraft(0o600); err != nil {
		return fmt.Errorf("no file can be made in %q: %w", filepath.Dir(d.path), cause(err))
	}
	return nil
}

func isFile(w io.Writer, info fs.FileInfo) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	own, err := file.Stat()
	return err == nil && os.SameFile(own, info)
}

func (d *destination) openStream(path string, flag int) error {
	file, err := os.OpenFile(path, os.O_WRONLY|flag, 0) // waits for a pipe's reader
	if err != nil {
		return err
	}
	d.lock.Lock()
	defer d.lock.Unlock()
	d.file, d.stream = file, file
	return nil
}

var errDescriptor = errors.New("the path names an open file descriptor")

// followLinks returns the file that a write to path would change or create.
func followLinks(path string) (string, error) {
	for range 255 {
		// Split leaves ".." in place: its meaning depends on the links before it.
		dir, name := filepath.Split(path)
		dir, err := filepath.EvalSymlinks(dir + ".")
		if err != nil {
			return "", err
		}
		if dir == "/dev/fd" || strings.HasPrefix(dir, "/proc/") && filepath.Base(dir) == "fd" {
			return "", errDescriptor
		}
		path = filepath.Join(dir, name)
		target, err := os.Readlink(path)
		if err != nil {
			return path, nil
		}
		if path = target; !filepath.IsAbs(target) {
			path = dir + string(filepath.Separator) + target
		}
	}
	return "", errors.New("too many links")
}

// replaces reports whether the result goes to a regular file by way of a draft.
func (d *destination) replaces() bool { return d.stream == nil }

func (d *destination) createDraft(mode fs.FileMode) (*os.File, error) {
	d.lock.Lock()
	defer d.lock.Unlock()
	if d.abandoned {
		return nil, context.Canceled
	}
	draft := filepath.Join(filepath.Dir(d.path), fmt.Sprintf(".bigmul-%016x.tmp", rand.Uint64()))
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err == nil {
		d.file, d.draft = file, draft
	}
	return file, err
}

// write sends text and a newline.
func (d *destination) write(ctx context.Context, text []byte, progress work.Progress) error {
	if d.replaces() {
		return writeError(d.name, d.replace(ctx, text, progress))
	}
	return writeError(d.name, writeLine(ctx, d.stream, text, progress))
}

func (d *destination) replace(ctx context.Context, text []byte, progress work.Progress) error {
	mode := fs.FileMode(0o666)
	old, err := os.Stat(d.path)
	exists := err == nil
	if exists {
		mode = old.Mode().Perm()
	}
	file, err := d.createDraft(mode)
	if err != nil {
		return err
	}
	if err := writeLine(ctx, file, text, progress); err != nil {
		return err
	}
	if exists {
		copyOwner(file, old)
		_ = file.Chmod(mode) // undoes the umask; some file systems have no modes
		// The old contents must not go before the new ones are on the disk.
		if err := file.Sync(); err != nil {
			return err
		}
	}
	if err := file.Close(); err != nil {
		return err
	}
	return d.commit()
}

func (d *destination) commit() error {
	d.lock.Lock()
	defer d.lock.Unlock()
	if d.abandoned {
		return context.Canceled
	}
	draft := d.draft
	d.file, d.draft = nil, ""
	if err := os.Rename(draft, d.path); err != nil {
		return fmt.Errorf("%w; the whole result is in %q", cause(err), draft)
	}
	return nil
}

// discard closes what is open and removes the draft.
func (d *destination) discard() {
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

// abandon is discard for good: no file is made or replaced after it.
func (d *destination) abandon() {
	d.lock.Lock()
	d.abandoned = true
	d.lock.Unlock()
	d.discard()
}

func writeLine(ctx context.Context, w io.Writer, text []byte, progress work.Progress) error {
	// The buffer keeps a short line whole among those of other programs.
	buffered := bufio.NewWriter(w)
	written := 0
	for piece := range slices.Chunk(text, writeBytes) {
		progress.Report("writing", float64(written)/float64(len(text)))
		if err := ctx.Err(); err != nil {
			return err
		}
		if _, err := buffered.Write(piece); err != nil {
			return err
		}
		written += len(piece)
	}
	_ = buffered.WriteByte('\n') // Flush repeats its error
	return buffered.Flush()
}

func writeError(name string, err error) error {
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
