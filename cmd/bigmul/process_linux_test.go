package main

import (
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/process"
)

// shell runs a script, for which TestBuiltCommand has put bigmul on the path.
func shell(t *testing.T, script string) outcome {
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), "sh", "-c", script)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		require.NoError(t, err)
	}
	return outcome{cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

func TestBuiltCommand(t *testing.T) {
	if testing.Short() {
		t.Skip("-short starts no processes: an emulator could not run them")
	}
	dir := t.TempDir()
	messages, err := exec.Command("go", "build", "-buildvcs=false", "-o", filepath.Join(dir, "bigmul"), ".").CombinedOutput()
	require.NoError(t, err, string(messages))
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))

	t.Run("pipeline", func(t *testing.T) {
		assert.Equal(t, outcome{0, "-7257600\n", ""}, shell(t, "seq 10 | bigmul mul --list - | bigmul mul - -2"))
	})
	t.Run("head", func(t *testing.T) {
		assert.Equal(t, outcome{0, "1000", "0\n"}, shell(t, "{ bigmul pow 2 4M --base 2; echo $? >&2; } | head -c 4"))
	})
	t.Run("back end", func(t *testing.T) {
		assert.Regexp(t, "back end: +portable", shell(t, "BIGMUL_BACKEND=portable bigmul info").stdout)
		shell(t, "BIGMUL_BACKEND=fast bigmul pi 5").assertFails(t, exitUsage, `BIGMUL_BACKEND: unknown back end "fast"`)
	})
	t.Run("full disk", func(t *testing.T) {
		inNewDir(t, map[string]string{"out": "old"})
		shell(t, "ulimit -f 1; bigmul pi 5000 -o out").assertFails(t, exitFailure, `cannot write "out": file too large`)
		assertDir(t, map[string]string{"out": "old"})
		shell(t, "bigmul pi 5 >/dev/full").assertFails(t, exitFailure, "cannot write standard output: no space left")
		shell(t, "bigmul --help >/dev/full").assertFails(t, exitFailure, "no space left")
	})
	t.Run("standard output by name", func(t *testing.T) {
		inNewDir(t, nil)
		assert.Equal(t, outcome{}, shell(t, "{ echo a; bigmul pi 2 -o /dev/fd/1; echo b; } >out"))
		assertDir(t, map[string]string{"out": "a\n3.14\nb\n"})
	})
	t.Run("ulimit", testUlimits)
	t.Run("processor time", func(t *testing.T) {
		shell(t, "ulimit -t 1; bigmul pi 1e8 --"+overrideFlag).assertFails(t, exitFailure, "ulimit -t is 1 s")
	})
	t.Run("signals", testSignals)
}

func testUlimits(t *testing.T) {
	inNewDir(t, map[string]string{"a": "21"})
	t.Setenv("GOMAXPROCS", "2") // the stack of each thread counts
	shell(t, "ulimit -v 3000000; bigmul pi 1e9").assertFails(t, exitFailure, "but ulimit -v is 3.07 GB")
	const limited = "ulimit -d 400000; "
	shell(t, limited+"bigmul pi 1e8").assertFails(t, exitFailure, "but ulimit -d is 410 MB")
	shell(t, limited+"yes 2>/dev/null | bigmul mul -").assertFails(t, exitFailure, "the input so far needs about")
	shell(t, limited+"bigmul pi x").assertFails(t, exitUsage, "unexpected 'x'")
	shell(t, limited+"bigmul pow 2 8e9 -o a --"+overrideFlag).assertFails(t, exitFailure, "out of memory")
	assert.Equal(t, outcome{0, "42\n", ""}, shell(t, limited+"echo 2 | bigmul mul - @/dev/fd/3 3<a"))
	assertDir(t, map[string]string{"a": "21"})
}

func testSignals(t *testing.T) {
	inNewDir(t, map[string]string{"out": "old"})
	for _, stop := range process.Stops {
		if signal.Ignored(stop.Signal) {
			t.Logf("not trying %v, which this test inherited as ignored", stop.Signal)
			continue
		}
		for _, c := range []struct {
			line     string
			endInput bool
		}{
			{"mul - 2 -o out", false},
			{"mul - 2 -o out --" + overrideFlag, false},
			{"pow - 2e8 -o out", true},
		} {
			var stderr strings.Builder
			cmd := exec.CommandContext(t.Context(), "bigmul", strings.Fields(c.line)...)
			cmd.Stderr = &stderr
			stdin, err := cmd.StdinPipe()
			require.NoError(t, err)
			require.NoError(t, cmd.Start())
			// More than a pipe holds: once it is written, the command is under way.
			_, err = io.WriteString(stdin, strings.Repeat(" ", 2<<20)+"3")
			require.NoError(t, err)
			if c.endInput {
				require.NoError(t, stdin.Close())
			}
			require.NoError(t, cmd.Process.Signal(stop.Signal))
			require.Error(t, cmd.Wait())
			assert.Equal(t, "bigmul: interrupted\n", stderr.String())
			if status := cmd.ProcessState.Sys().(syscall.WaitStatus); stop.Signal == syscall.SIGQUIT {
				assert.Equal(t, stop.Code, status.ExitStatus())
			} else {
				assert.Equal(t, stop.Signal, status.Signal(), "a shell stops its script only after a death by the signal")
			}
			assertDir(t, map[string]string{"out": "old"})
		}
	}
}
