package main

import (
	"encoding/binary"
	"fmt"
	"io/fs"
	"os"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func modeOf(t *testing.T, path string) fs.FileMode {
	info, err := os.Lstat(path)
	require.NoError(t, err)
	return info.Mode()
}

func TestOutputKeepsLinksAndPermissions(t *testing.T) {
	inNewDir(t, map[string]string{"target": "old"})
	require.NoError(t, os.Chmod("target", 0o662))
	require.NoError(t, os.Symlink("target", "link"))
	require.NoError(t, os.Symlink("link", "chain"))
	require.NoError(t, os.Symlink("new", "dangling"))
	assert.Equal(t, outcome{}, invokeLine(t, "fib 10 -o chain"))
	assert.Equal(t, outcome{}, invokeLine(t, "fib 11 -o dangling"))
	assertDir(t, map[string]string{"target": "55\n", "link": "55\n", "chain": "55\n", "dangling": "89\n", "new": "89\n"})
	assert.Equal(t, fs.FileMode(0o662), modeOf(t, "target"))
	assert.Equal(t, fs.ModeSymlink, modeOf(t, "chain").Type())

	require.NoError(t, os.Symlink("loop", "loop"))
	invokeLine(t, "fib 1 -o loop").assertFails(t, exitFailure, "too many levels")
}

func TestOutputResolvesParentsAfterLinks(t *testing.T) {
	inNewDir(t, nil)
	require.NoError(t, os.MkdirAll("a/b", 0o777))
	require.NoError(t, os.Symlink("a/b", "b"))
	require.NoError(t, os.Symlink("../second", "a/b/link"))
	assert.Equal(t, outcome{}, invokeLine(t, "fib 1 -o b/../first"))
	assert.Equal(t, outcome{}, invokeLine(t, "fib 1 -o b/link"))
	assert.FileExists(t, "a/first")
	assert.FileExists(t, "a/second")
}

func TestOutputRespectsAProtectedFile(t *testing.T) {
	if os.Geteuid() == 0 {
		t.Skip("root may write to any file")
	}
	inNewDir(t, map[string]string{"out": "old"})
	require.NoError(t, os.Chmod("out", 0o444))
	invokeLine(t, "fib 1 -o out").assertFails(t, exitFailure, "permission denied")
	assertDir(t, map[string]string{"out": "old"})
}

func TestPipesAndDescriptorsAreWrittenDirectly(t *testing.T) {
	inNewDir(t, map[string]string{"log": "old\n"})
	require.NoError(t, syscall.Mkfifo("pipe", 0o666))
	received := make(chan []byte)
	go func() {
		text, _ := os.ReadFile("pipe")
		received <- text
	}()
	assert.Equal(t, outcome{}, invokeLine(t, "fib 10 -o pipe"))
	assert.Equal(t, "55\n", string(<-received))
	assert.Equal(t, fs.ModeNamedPipe, modeOf(t, "pipe").Type())
	require.NoError(t, os.Remove("pipe"))

	log, err := os.OpenFile("log", os.O_WRONLY|os.O_APPEND, 0)
	require.NoError(t, err)
	defer log.Close()
	assert.Equal(t, outcome{}, invokeLine(t, fmt.Sprint("fib 10 -o /dev/fd/", log.Fd())))
	assertDir(t, map[string]string{"log": "old\n55\n"})
}

// aclFor returns, in the kernel's format, a list that lets the owner and one more
// user read and write, and the owning group do nothing.
func aclFor(user uint32) []byte {
	const version, owner, named, group, mask, others, noID = 2, 1, 2, 4, 16, 32, 1<<32 - 1
	list := binary.LittleEndian.AppendUint32(nil, version)
	for _, entry := range [][3]uint32{{owner, 6, noID}, {named, 6, user}, {group, 0, noID}, {mask, 6, noID}, {others, 0, noID}} {
		list = binary.LittleEndian.AppendUint32(list, entry[0]|entry[1]<<16)
		list = binary.LittleEndian.AppendUint32(list, entry[2])
	}
	return list
}

func TestOutputKeepsExactlyTheOldACL(t *testing.T) {
	const access, inherited = "system.posix_acl_access", "system.posix_acl_default"
	inNewDir(t, map[string]string{"with": "old", "without": "old"})
	if err := syscall.Setxattr("with", access, aclFor(1234), 0); err != nil {
		t.Skip("this file system takes no access control list:", err)
	}
	require.NoError(t, syscall.Setxattr(".", inherited, aclFor(5678), 0))
	assert.Equal(t, outcome{}, invokeLine(t, "fib 10 -o with"))
	assert.Equal(t, outcome{}, invokeLine(t, "fib 10 -o without"))

	list := make([]byte, 100)
	size, err := syscall.Getxattr("with", access, list)
	require.NoError(t, err)
	assert.Equal(t, aclFor(1234), list[:size])
	assert.Equal(t, fs.FileMode(0o660), modeOf(t, "with"))
	_, err = syscall.Getxattr("without", access, list)
	assert.ErrorIs(t, err, syscall.ENODATA)
}
