//go:build unix

package output

import (
	"io/fs"
	"os"
	"syscall"
)

// copyOwner gives f the owner and the group of old, as far as this user may.
func copyOwner(f *os.File, old fs.FileInfo) {
	if stat, ok := old.Sys().(*syscall.Stat_t); ok && f.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = f.Chown(-1, int(stat.Gid))
	}
}
