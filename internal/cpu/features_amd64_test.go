//go:build !purego

package cpu

import (
	"fmt"
	"os"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/require"
)

// GODEBUG is read once at start, so each setting needs a process of its own.
func TestGODEBUGTurnsFeaturesOff(t *testing.T) {
	const childVariable = "BIGMUL_TEST_PRINT_FEATURES"
	report := func(b Backend, mulx bool) string { return fmt.Sprintf("runs %v, MULX %t.", b, mulx) }
	if os.Getenv(childVariable) != "" {
		fmt.Println(report(Active(), Active().Uses(MULX)))
		return
	}
	if !IFMA.Supported() {
		t.Skip("this CPU lacks some of the features to turn off")
	}
	for want, flags := range map[string][]string{
		report(IFMA, true):      {"aes"},
		report(AVX2, true):      {"avx512", "avx512f", "avx512bw", "avx512dq", "avx512vl"},
		report(AVX512, true):    {"avx512ifma", "avx512vbmi"},
		report(AVX512, false):   {"adx", "bmi1"},
		report(Portable, false): {"all", "osxsave", "avx", "avx2", "fma", "bmi2"},
	} {
		for _, flag := range flags {
			child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
			child.Env = append(os.Environ(), childVariable+"=1", Variable+"=", "GODEBUG=cpu."+flag+"=off", "GORACE=atexit_sleep_ms=0")
			output, err := child.Output()
			require.NoError(t, err)
			require.Contains(t, string(output), want, flag)
		}
	}
}
