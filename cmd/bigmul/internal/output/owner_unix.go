//go:build unix

package output

import (
	"io/fs"
	"os"
	"syscall"
)

// copyOwner gives f the owner and the group of old, as far as this user may, and
// reports whether f now has that group.
func copyOwner(f *os.File, old fs.FileInfo) (sameGroup bool) {
	want := old.Sys().(*syscall.Stat_t)
	if f.Chown(int(want.Uid), int(want.Gid)) == nil || f.Chown(-1, int(want.Gid)) == nil {
		return true
	}
	// Some file systems refuse every change, and give all their files one group.
	now, err := f.Stat()
	return err == nil && now.Sys().(*syscall.Stat_t).Gid == want.Gid
}
