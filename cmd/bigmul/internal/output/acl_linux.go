package output

import (
	"os"

	"golang.org/x/sys/unix"
)

// aclAttribute is the extended attribute that holds a file's access control list.
const aclAttribute = "system.posix_acl_access"

// copyACL gives f the access control list of the file at path. If that has none,
// it removes the one that f may have inherited from its directory.
func copyACL(f *os.File, path string) error {
	const longestAttribute = 1 << 16
	list := make([]byte, longestAttribute)
	size, err := unix.Getxattr(path, aclAttribute, list)
	if err == nil {
		return unix.Fsetxattr(int(f.Fd()), aclAttribute, list[:size], 0)
	}
	if !isAbsent(err) {
		return err
	}
	// Removing needs more rights than looking, so look first.
	if _, err := unix.Fgetxattr(int(f.Fd()), aclAttribute, nil); isAbsent(err) {
		return nil
	}
	return unix.Fremovexattr(int(f.Fd()), aclAttribute)
}

// hasACL reports whether the file at path has an access control list, or may have one.
func hasACL(path string) bool {
	_, err := unix.Getxattr(path, aclAttribute, nil)
	return !isAbsent(err)
}

func isAbsent(err error) bool {
	return err == unix.ENODATA || err == unix.ENOTSUP || err == unix.ENOSYS
}
