package output

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func whole(text string) Pieces {
	return func(yield func([]byte) bool) error {
		yield([]byte(text))
		return nil
	}
}

func TestInterruptedWritingLeavesTheOldFile(t *testing.T) {
	for when := range 2 { // before the first piece, and before the last
		t.Chdir(t.TempDir())
		require.NoError(t, os.WriteFile("out", []byte("old"), 0o666))
		var d Destination
		require.NoError(t, d.Open("out", nil))
		err := d.Write(t.Context(), func(yield func([]byte) bool) error {
			for i := 0; i < 2; i++ {
				if i == when {
					d.Abandon()
				}
				if !yield(make([]byte, writeBytes+1)) {
					break
				}
			}
			return nil
		})
		assert.Error(t, err)
		assert.ErrorIs(t, d.Write(t.Context(), whole("late")), context.Canceled)
		entries, err := os.ReadDir(".")
		require.NoError(t, err)
		assert.Len(t, entries, 1)
		text, err := os.ReadFile("out")
		require.NoError(t, err)
		assert.Equal(t, "old", string(text))
	}
}

func TestOnWindowsOnlyARegularFileIsTakenForStandardOutput(t *testing.T) {
	for path, want := range map[string]bool{os.DevNull: false, filepath.Join(t.TempDir(), "out"): true} {
		file, err := os.Create(path)
		require.NoError(t, err)
		defer file.Close()
		info, err := file.Stat()
		require.NoError(t, err)
		assert.Equal(t, want, writesTo(file, info, "windows"), path)
		assert.True(t, writesTo(file, info, "linux"), path)
	}
}

func TestWindowsDeviceNames(t *testing.T) {
	for name, want := range map[string]bool{
		`\\.\NUL`: true, `\\.\con`: true, `\\.\pipe\digits`: true, `\\server\PIPE\a\b`: true,
		`C:\pipe\a.txt`: false, `\\.\C:\a.txt`: false, `\\?\C:\a.txt`: false, `\\server\share\a.txt`: false,
	} {
		assert.Equal(t, want, windowsDevice.MatchString(name), name)
	}
}
