package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// assertDir expects the current directory to hold exactly the given files.
func assertDir(t *testing.T, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(".")
	require.NoError(t, err)
	got := map[string]string{}
	for _, entry := range entries {
		text, err := os.ReadFile(entry.Name())
		require.NoError(t, err)
		got[entry.Name()] = string(text)
	}
	assert.Equal(t, want, got)
}

func TestOutputCreatesAndReplaces(t *testing.T) {
	inNewDir(t, map[string]string{"a": "1000000"})
	assert.Equal(t, outcome{}, invokeLine(t, "mul -2 3 -o -6.txt"))
	assert.Equal(t, outcome{}, invokeLine(t, "mul @a 0 -o a"))
	assertDir(t, map[string]string{"-6.txt": "-6\n", "a": "0\n"})
}

func TestOutputIsCheckedBeforeTheWork(t *testing.T) {
	inNewDir(t, map[string]string{"file": "old"})
	for _, path := range []string{"missing/out", ".", "new/", "file/out"} {
		invokeJob(t.Context(), func(*job, []string) error {
			t.Errorf("the work started with -o %s", path)
			return nil
		}, "-o", path).assertFails(t, exitFailure, `cannot write "`+path+`"`)
	}
	invokeLine(t, "mul 1 x -o file").assertFails(t, exitUsage, "unexpected 'x'")
	invokeLine(t, "pi 1e15 -o new").assertFails(t, exitFailure, "needs about")
	assertDir(t, map[string]string{"file": "old"})
}
