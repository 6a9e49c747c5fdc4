package layout

import (
	"io/fs"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// One call more would cost the shortest products a tenth of their time, and an operand that
// escapes would cost its owner an allocation. A small edit can bring either about in silence.
func TestShortcutsInlineAndLetNothingEscape(t *testing.T) {
	build := exec.Command("go", "build", "-tags=", "-gcflags=-m", module+"internal/arith/mul")
	build.Dir, build.Env = "../../arith/mul", append(os.Environ(), "GOARCH=amd64", "GOFLAGS=")
	report, err := build.CombinedOutput()
	require.NoError(t, err, string(report))

	shortcuts := remarksOn(t, string(report), "TryMulInt")
	for _, callee := range []string{
		"(*Engine).IsShort", "(*Engine).suitsDigits", "eitherMayHaveZeros",
		"cpu.Backend.HasRowKernels",
		"schoolbook.FixedOnDigits", "schoolbook.OnDigits", "schoolbook.IsOneStrip", "(*Engine).chooseShort",
		"schoolbook.MulFixed", "schoolbook.MulFixedOnDigits", "schoolbook.MulOnDigits", "schoolbook.MulOneStrip",
		"limb.Room", "limb.Overlap", "limb.Straddles",
	} {
		assert.Contains(t, shortcuts, "inlining call to "+callee)
	}
	assert.Contains(t, remarksOn(t, string(report), "MulShort"), "inlining call to (*Engine).chooseShort")

	for _, function := range []string{"TryMulInt", "MulShort", "TryMulThin"} {
		assert.Subset(t, remarksOn(t, string(report), function), []string{"x does not escape", "y does not escape"}, function)
	}
}

// remarksOn returns what the compiler's report says about one method in the file of shortcuts.
func remarksOn(t *testing.T, report, method string) (remarks []string) {
	source, err := fs.ReadFile(root, "internal/arith/mul/shortcuts.go")
	require.NoError(t, err)
	before, rest, found := strings.Cut(string(source), "func (e *Engine) "+method+"(")
	require.True(t, found, method)
	body, _, _ := strings.Cut(rest, "\n}")
	first := 1 + strings.Count(before, "\n")
	for _, match := range regexp.MustCompile(`shortcuts\.go:(\d+):\d+: (.*)`).FindAllStringSubmatch(report, -1) {
		if line, _ := strconv.Atoi(match[1]); first <= line && line <= first+strings.Count(body, "\n") {
			remarks = append(remarks, match[2])
		}
	}
	return remarks
}
