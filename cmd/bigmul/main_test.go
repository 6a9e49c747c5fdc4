package main

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/process"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/cpu"
)

// An outcome is all that a user sees of one run.
type outcome struct {
	code           int
	stdout, stderr string
}

// invoke runs a command line in this process.
func invoke(t *testing.T, stdin string, args ...string) outcome {
	var stdout, stderr strings.Builder
	code := run(t.Context(), args, streams{strings.NewReader(stdin), &stdout, &stderr})
	return outcome{code, stdout.String(), stderr.String()}
}

func invokeLine(t *testing.T, line string) outcome { return invoke(t, "", strings.Fields(line)...) }

// assertFails expects an exit code, no result, and one short line that holds cause.
func (o outcome) assertFails(t *testing.T, code int, cause string) {
	t.Helper()
	assert.Equal(t, code, o.code, o.stderr)
	assert.Empty(t, o.stdout, cause)
	assert.Regexp(t, `^bigmul: .{1,300}\n$`, o.stderr)
	assert.Contains(t, o.stderr, cause)
}

// inNewDir moves the test to an empty directory and writes the given files there.
func inNewDir(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o666))
	}
}

func TestResults(t *testing.T) {
	for line, want := range map[string]string{
		"mul 6 7":                       "42",
		"mul -6 7 -2 -1":                "-84",
		"mul -0 5":                      "0",
		"mul 1,000 2.5e3 0x10 2^3":      "320000000",
		"mul -255 --base 16 -q 1":       "-ff",
		"mul --threads 1 -2 --base=2 3": "-110",
		"mul -qo - -2 -- -3":            "6",
		"-q --base 62 mul -61 1":        "-Z",
		"--wrapped mul -2 3":            "-6",
		"--centered crt 2 3":            "-1",
		"mul --base 010 3 3":            "9",
		"pi 0":                          "3",
		"pi 4":                          "3.1415",
		"pi 8 --base 16":                "3.243f6a88",
		"factorial 0":                   "1",
		"factorial 21":                  "51090942171709440000",
		"fib 0":                         "0",
		"fib 1e2":                       "354224848179261915075",
		"pow -3 3":                      "-27",
		"pow 0 0":                       "1",
		"pow -1 1e18":                   "1",
		"pow -1 2^63+1":                 "-1",
		"pow 2^5 2":                     "1024",
	} {
		assert.Equal(t, outcome{0, want + "\n", ""}, invokeLine(t, line), line)
		assert.Equal(t, outcome{0, want + "\n", ""}, invokeLine(t, "--verify --quiet "+line), line)
	}
	assert.Equal(t, outcome{0, "3.14\n", "bigmul: verified\n"}, invokeLine(t, "pi 2 --verify"))
}

func TestPiIsTruncatedInARunOfNines(t *testing.T) {
	long := invokeLine(t, "pi 800").stdout
	require.Equal(t, "49999998", long[2+760:2+768])
	for digits := 760; digits <= 768; digits++ {
		assert.Equal(t, long[:2+digits]+"\n", invoke(t, "", "pi", fmt.Sprint(digits)).stdout)
	}
}

func assertHash(t *testing.T, line, want string) {
	hash := sha256.New()
	var stderr strings.Builder
	require.Zero(t, run(t.Context(), strings.Fields(line), streams{nil, hash, &stderr}), stderr.String())
	assert.Equal(t, want, fmt.Sprintf("%x", hash.Sum(nil)), line)
}

const hashOfPi1000 = "e898fea26734a6d3af5396b9f4c60ae5dcc88fc40944d835911a9ee8a672ea1b"

func TestKnownHashes(t *testing.T) {
	assertHash(t, "pi 1000", hashOfPi1000)
	assertHash(t, "factorial 1000", "0161aca5eff2c941f66b69e57ac24bfff76cd2e8209ec10de2216ede9d223121")
	if testing.Short() {
		t.Skip("a million digits take too long for -short")
	}
	assertHash(t, "pi 1M --verify", "b50ea720602439dcb8a56265b75fadfa4d0a0fbd46d9705693dde14b8a053fb0")
	assertHash(t, "factorial 1M --verify", "5e7f9ce04ad7ee6c05c94484d1b0bb6736b9514aa7135d8b3aea85ade71f2fed")
}

func TestOperandsFromFilesAndStandardInput(t *testing.T) {
	inNewDir(t, map[string]string{"a.txt": "\xFF\xFE-\x001\x002\x00\r\x00\n\x00", "lines.txt": "12\n34\n", "empty.txt": ""})
	assert.Equal(t, "-60\n", invoke(t, "5\n", "mul", "@a.txt", "-").stdout)
	assert.Equal(t, "-12\n", invokeLine(t, "mul @a.txt").stdout)
	assert.Equal(t, "2468\n", invokeLine(t, "mul --wrapped @lines.txt 2").stdout)
	assert.Equal(t, "816\n", invokeLine(t, "mul --list 2 @lines.txt").stdout)
	assert.Equal(t, "1522756\n", invokeLine(t, "pow --wrapped @lines.txt 2").stdout)

	var oneToHundred strings.Builder
	for i := range 100 {
		fmt.Fprintln(&oneToHundred, i+1)
	}
	assert.Equal(t, invokeLine(t, "factorial 100"), invoke(t, oneToHundred.String(), "mul", "--list", "-"))
	invoke(t, oneToHundred.String(), "mul", "-").assertFails(t, exitFailure, "--wrapped if this is one number, or --list")
	invokeLine(t, "mul @empty.txt 2").assertFails(t, exitFailure, `file "empty.txt": empty`)
	invokeLine(t, "mul @missing.txt 2").assertFails(t, exitFailure, `file "missing.txt": `)
}

func TestErrorsOfferOnlyFlagsThatHelp(t *testing.T) {
	for _, text := range []string{"12 34", "12\t34", "12\n34 5"} {
		for line, want := range map[string][]string{
			"mul 2 X":              {"--wrapped", "--list"},
			"pow X 2":              {"--wrapped"},
			"crt --split X 7":      {"--split"},
			"pi X":                 nil,
			"poly mul 1 1 --mod X": nil,
		} {
			args := strings.Fields(line)
			args[slices.Index(args, "X")] = text
			got := invoke(t, "", args...)
			got.assertFails(t, exitUsage, "column")
			_, cause, _ := strings.Cut(got.stderr, "column")
			assert.Equal(t, want, regexp.MustCompile(`--\w+`).FindAllString(cause, -1), got.stderr)
		}
	}
}

func TestBadUsage(t *testing.T) {
	for line, cause := range map[string]string{
		"":                                   "name a command",
		"pie 3":                              `unknown command "pie": try e, fib, pi, pow`,
		"help pie":                           `unknown command "pie"`,
		"completion csh":                     `unknown command "csh"`,
		"info x":                             `unexpected argument "x"`,
		"pi":                                 "pi needs N",
		"pi 1 2":                             `unexpected argument "2"`,
		"pi -5":                              `count "-5", column 1: the number must not be negative`,
		"pi 1.5":                             `count "1.5", column 2`,
		"pi 5 --base 2":                      "10 or 16",
		"pow 2":                              "pow needs N",
		"pow 2 -1":                           `exponent "-1"`,
		"fib 1e20":                           "too large",
		"mul":                                "needs an operand",
		"mul 12,34 2":                        `operand "12,34", column 3`,
		"mul -.5 2":                          `operand "-.5"`,
		"mul 1 2 --wrapped --list":           "exclude each other",
		"mul 1 2 --base 63":                  "from 2 to 62",
		"mul -1 2 --threads -1":              "not negative",
		"mul -1 2 -o":                        "needs an argument",
		"mul 1 2 --output=":                  "empty",
		"mul 1 2 --fast":                     "unknown flag: --fast (see 'bigmul mul --help')",
		"mul 1 -" + strings.Repeat("x", 1e5): "unknown shorthand flag",
	} {
		invokeLine(t, line).assertFails(t, exitUsage, cause)
	}
	invoke(t, "1", "mul", "-", "-").assertFails(t, exitUsage, "only once")
}

func TestHelpVersionInfoAndCompletion(t *testing.T) {
	for line, want := range map[string]string{
		"--help": "Examples:", "help pi": "bigmul pi 50", "mul -1 -h": "--wrapped",
		"version": "bigmul version ", "--version": "bigmul version ",
		"completion bash": "complete ", "completion zsh": "#compdef", "completion fish": "complete ", "completion powershell": "Register-",
		"__complete fa": "factorial", "__complete pi --ve": "--verify",
		"info": "back end:        " + cpu.Active().String(),
	} {
		got := invokeLine(t, line)
		assert.Zero(t, got.code, line)
		assert.Contains(t, got.stdout, want, line)
	}
}

func TestSummary(t *testing.T) {
	want := `digits:          1000 after the point
first:           3.14159265358979323846264338327950288419
last:            1712268066130019278766111959092164201989
sha256:          ` + hashOfPi1000 + "\n"
	assert.Equal(t, outcome{0, want, ""}, invokeLine(t, "pi 1000 --summary"))
	assert.Contains(t, invokeLine(t, "mul -12 10 --summary").stdout, "digits:          3\nfirst:           -120\n")

	inNewDir(t, nil)
	assert.Equal(t, outcome{0, want, ""}, invokeLine(t, "pi 1000 --summary -o pi.txt"))
	assertDir(t, map[string]string{"pi.txt": invokeLine(t, "pi 1000").stdout})
}

func TestStats(t *testing.T) {
	got := invokeLine(t, "factorial 5 --stats --threads 1")
	assert.Equal(t, "120\n", got.stdout)
	assert.Regexp(t, `(?s)^back end: +\w+\nthreads: +1\n.*converting: +\d\.\d{3} s\n.*total: .*memory estimate: .* MB\nmemory peak: `, got.stderr)
}

// invokeJob runs a job with the given body, as a subcommand would be run.
func invokeJob(ctx context.Context, body jobBody, args ...string) outcome {
	var stdout, stderr strings.Builder
	cmd := asJob(&cobra.Command{SilenceErrors: true, SilenceUsage: true}, body, printsNumber)
	cmd.SetOut(&stdout)
	cmd.SetArgs(append([]string{}, args...))
	code := report(&stderr, cmd.ExecuteContext(ctx))
	return outcome{code, stdout.String(), stderr.String()}
}

func TestAWrongResultIsNeverWritten(t *testing.T) {
	inNewDir(t, map[string]string{"out": "old"})
	invokeJob(t.Context(), func(j *job, _ []string) error {
		wrong := big.NewInt(120 ^ 1)
		return j.printInteger(wrong, func(c *verify.Checker) error { return c.Factorial(5, wrong) })
	}, "--verify", "-o", "out").assertFails(t, exitFailure, "verification failed")
	assertDir(t, map[string]string{"out": "old"})
}

// The digits of a file are checked as they go into its draft, and those of a stream beforehand.
func TestAWrongTextIsNeverWritten(t *testing.T) {
	inNewDir(t, map[string]string{"out": "old"})
	for _, flags := range [][]string{{"-o", "out"}, {"-o", "out", "--summary"}, {"--summary"}, {}} {
		got := invokeJob(t.Context(), func(j *job, _ []string) error {
			x := new(big.Int).Exp(big.NewInt(3), big.NewInt(100_000), nil)
			var text radix.Stream
			defer text.Release()
			text.SetInt(j.engine, x, j.base, nil)
			return j.printNumber(&text, j.checker.Integer(new(big.Int).Add(x, big.NewInt(1)), j.base))
		}, append(flags, "--verify")...)
		got.assertFails(t, exitFailure, "verification failed")
		assert.Empty(t, got.stdout)
		assert.NotContains(t, got.stderr, "cannot write")
		assertDir(t, map[string]string{"out": "old"})
	}
}

func TestAPanicBecomesOneLine(t *testing.T) {
	invokeJob(t.Context(), func(j *job, _ []string) error {
		j.engine.Team.Fork(func() {}, func() { panic("broken") })
		return nil
	}).assertFails(t, exitFailure, "internal error: broken")
}

// A stuckStream interrupts the command, and then blocks until the test is over.
type stuckStream struct {
	interrupt func()
	testOver  <-chan struct{}
}

func (s stuckStream) Read([]byte) (int, error) {
	s.interrupt()
	<-s.testOver
	return 0, io.ErrClosedPipe
}

func (s stuckStream) Write(p []byte) (int, error) { return s.Read(p) }

func TestInterruptDoesNotWaitForAStream(t *testing.T) {
	for _, line := range []string{"mul - 2", "pi 10", "info"} {
		ctx, cancel := context.WithCancel(t.Context())
		stuck := stuckStream{cancel, t.Context().Done()}
		var stderr strings.Builder
		assert.Equal(t, process.Interrupt.Code, run(ctx, strings.Fields(line), streams{stuck, stuck, &stderr}), line)
		assert.Equal(t, "bigmul: interrupted\n", stderr.String())
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestEveryFailedWriteIsAFailure(t *testing.T) {
	for _, line := range []string{"--help", "help", "help poly mul", "pi -h", "--version", "version", "info", "completion bash", "pi 5", "pi 5 --summary"} {
		var stderr strings.Builder
		code := run(t.Context(), strings.Fields(line), streams{nil, fullDisk{}, &stderr})
		outcome{code, "", stderr.String()}.assertFails(t, exitFailure, "cannot write standard output: no space left")
	}
}
