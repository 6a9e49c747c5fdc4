package output

import (
	"context"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

func (d *Destination) createDraft(mode fs.FileMode) (*os.File, error) {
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

// replace writes a draft beside the file, and then gives it the file's name.
func (d *Destination) replace(ctx context.Context, pieces Pieces) error {
	mode := fs.FileMode(0o666)
	old, err := os.Stat(d.path)
	exists := err == nil
	if exists {
		mode = 0o600 // nobody else may open the draft before it has the old file's rights
	}
	file, err := d.createDraft(mode)
	if err != nil {
		return err
	}
	if err := writeLine(ctx, file, pieces); err != nil {
		return err
	}
	if exists {
		copyAccess(file, d.path, old)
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

func (d *Destination) commit() error {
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

// copyAccess gives a draft the owner, the group, the access control list and the mode
// of the file at path. Where this user or the file system does not allow that, it
// grants fewer rights, never more.
func copyAccess(draft *os.File, path string, old fs.FileInfo) {
	const ownerBits = 0o700
	mode := old.Mode().Perm()
	sameGroup := copyOwner(draft, old)
	if !sameGroup {
		// Users now move between "group" and "others", so each gets only what both had.
		common := mode & (mode >> 3) & 0o7
		mode = mode&ownerBits | common<<3 | common
	}
	// A list was written for the old group, so it is copied only along with that.
	if !sameGroup && hasACL(path) || copyACL(draft, path) != nil {
		// The list may have withheld rights that the mode alone would grant.
		mode &= ownerBits
	}
	_ = draft.Chmod(mode) // Some file systems have no modes.
}
