package output

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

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
		path = target
		if !filepath.IsAbs(target) {
			path = dir + string(filepath.Separator) + target
		}
	}
	return "", errors.New("too many links")
}

// writesTo reports whether w is the file that info describes, on the given
// system. Windows gives all devices and pipes the same identity, so there only a
// regular file can be recognized.
func writesTo(w io.Writer, info fs.FileInfo, system string) bool {
	file, ok := w.(*os.File)
	if !ok || system == "windows" && !info.Mode().IsRegular() {
		return false
	}
	own, err := file.Stat()
	return err == nil && os.SameFile(own, info)
}

// windowsDevice matches the absolute names of Windows' devices and named pipes.
var windowsDevice = regexp.MustCompile(`(?i)^\\\\(\.\\[^\\]+$|[^\\]+\\pipe\\)`)

// isDeviceName reports whether the name alone shows that path is no regular file.
// Asking Windows about a named pipe would use up the connection that its server
// offers.
func isDeviceName(path string) bool {
	if runtime.GOOS != "windows" {
		return false
	}
	absolute, err := filepath.Abs(path) // turns NUL into \\.\NUL
	return err == nil && windowsDevice.MatchString(absolute)
}
