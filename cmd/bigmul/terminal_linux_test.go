package main

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

func TestReadingATerminalIsAnnounced(t *testing.T) {
	keyboard, err := os.OpenFile("/dev/ptmx", os.O_RDWR, 0)
	if err != nil {
		t.Skip("this system has no pseudo-terminals:", err)
	}
	defer keyboard.Close()
	require.NoError(t, unix.IoctlSetPointerInt(int(keyboard.Fd()), unix.TIOCSPTLCK, 0))
	number, err := unix.IoctlGetUint32(int(keyboard.Fd()), unix.TIOCGPTN)
	require.NoError(t, err)
	terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	require.NoError(t, err)
	defer terminal.Close()

	_, err = keyboard.WriteString("5\n\x04") // Ctrl-D ends the input.
	require.NoError(t, err)
	var stdout, stderr strings.Builder
	assert.Zero(t, run(t.Context(), strings.Fields("mul -q 2^7 - 1"), streams{terminal, &stdout, &stderr}))
	assert.Equal(t, "640\n", stdout.String())
	assert.Regexp(t, "^bigmul: reading standard input .* put quotes .*\n$", stderr.String())
}
