package output

import (
	"encoding/binary"
	"io/fs"
	"os"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

const user, ownGroup, foreignGroup = 1234, 1234, 5678

// replaceAsUser replaces the file at path with the rights of an ordinary user. Only
// one thread takes on those rights, and it ends with the call.
func replaceAsUser(t *testing.T, path string) error {
	result := make(chan error)
	go func() {
		runtime.LockOSThread()
		assert.NoError(t, unix.Setfsgid(ownGroup))
		assert.NoError(t, unix.Setfsuid(user))
		var d Destination
		err := d.Open(path, nil)
		if err == nil {
			err = d.Write(t.Context(), whole("new"))
		}
		result <- err
	}()
	return <-result
}

// aclAgainstGroup returns, in the kernel's format, a list that lets everyone read but
// the file's group.
func aclAgainstGroup() []byte {
	const version, owner, group, mask, others = 2, 1, 4, 16, 32
	list := binary.LittleEndian.AppendUint32(nil, version)
	for _, entry := range [][2]uint64{{owner, 6}, {group, 0}, {mask, 4}, {others, 4}} {
		list = binary.LittleEndian.AppendUint64(list, entry[0]|entry[1]<<16)
	}
	return list
}

func TestNoGroupGainsRights(t *testing.T) {
	for name, c := range map[string]struct {
		group     int
		old, want fs.FileMode
		acl       []byte
	}{
		"group kept":          {ownGroup, 0o660, 0o660, nil},
		"group had more":      {foreignGroup, 0o660, 0o600, nil},
		"everyone could read": {foreignGroup, 0o664, 0o644, nil},
		"group had less":      {foreignGroup, 0o604, 0o600, nil},
		"list against group":  {foreignGroup, 0o644, 0o600, aclAgainstGroup()},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			require.NoError(t, os.Chmod(".", 0o777))
			require.NoError(t, os.WriteFile("out", []byte("old"), 0o600))
			if err := os.Chown("out", user, c.group); err != nil {
				t.Skip("only root can make a file for another user:", err)
			}
			require.NoError(t, os.Chmod("out", c.old))
			if c.acl != nil && unix.Setxattr("out", aclAttribute, c.acl, 0) != nil {
				t.Skip("this file system takes no access control list")
			}
			require.NoError(t, replaceAsUser(t, "out"))
			var now unix.Stat_t
			require.NoError(t, unix.Stat("out", &now))
			assert.EqualValues(t, ownGroup, now.Gid)
			assert.Equal(t, c.want, fs.FileMode(now.Mode).Perm())
		})
	}
}
