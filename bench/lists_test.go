package bench

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

var peakLine = regexp.MustCompile(`memory peak: +([\d.]+) ([MG])B`)

// BenchmarkCommandLists runs the command, on all threads, on a file of the numbers
// from one to ten million, and reports its peak memory beside the time.
func BenchmarkCommandLists(b *testing.B) {
	program, list := filepath.Join(b.TempDir(), "bigmul.exe"), filepath.Join(b.TempDir(), "list.txt")
	messages, err := exec.Command("go", "build", "-o", program, "../cmd/bigmul").CombinedOutput()
	require.NoError(b, err, string(messages))
	var text []byte
	for i := range int64(1e7) {
		text = append(strconv.AppendInt(text, i+1, 10), '\n')
	}
	require.NoError(b, os.WriteFile(list, text, 0o666))

	for _, c := range []struct{ name, line string }{
		{"mul", "mul --list LIST"},
		{"polymul/m=998244353", "poly mul LIST LIST --mod 998244353"},
		{"polymul/m=1000000007", "poly mul LIST LIST --mod 1000000007"},
	} {
		b.Run(c.name, func(b *testing.B) {
			args := append(strings.Fields(c.line), "--stats", "-o", os.DevNull)
			for i := range args {
				args[i] = strings.Replace(args[i], "LIST", "@"+list, 1)
			}
			for b.Loop() {
				messages, err = exec.CommandContext(b.Context(), program, args...).CombinedOutput()
				require.NoError(b, err, string(messages))
			}
			if peak := peakLine.FindStringSubmatch(string(messages)); peak != nil {
				size, _ := strconv.ParseFloat(peak[1], 64)
				b.ReportMetric(size*map[string]float64{"M": 1, "G": 1000}[peak[2]], "peak-MB")
			}
		})
	}
}
