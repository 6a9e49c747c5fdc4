package bench

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/bench/compare"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// childVariable makes this binary multiply once or more and print its figures.
// It holds the limbs, the threads and the number of warm calls.
const childVariable = "BIGMUL_BENCH_CHILD"

func TestMain(m *testing.M) {
	if order := os.Getenv(childVariable); order != "" {
		child(order)
		return
	}
	m.Run()
}

// figures are those of a fresh process.
type figures struct {
	first, warm   time.Duration
	scratch, heap int64 // bytes taken by the first call
	initTrace     string
}

func child(order string) {
	var limbs, threads, warmCalls int
	if _, err := fmt.Sscan(order, &limbs, &threads, &warmCalls); err != nil {
		panic(err)
	}
	// The destination is the caller's memory, and is already in use for the first call too.
	x, y := compare.Operands(limbs, limbs)
	z := operand.Int(operand.Ones(2 * limbs))
	e := mul.New(context.Background(), threads)
	runtime.GC()

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f := figures{first: timeProduct(e, z, x, y), warm: math.MaxInt64, scratch: int64(scratch.Held())}
	runtime.ReadMemStats(&after)
	for range warmCalls {
		f.warm = min(f.warm, timeProduct(e, z, x, y))
	}
	fmt.Println(int64(f.first), int64(f.warm), f.scratch, after.TotalAlloc-before.TotalAlloc)
}

func timeProduct(e *mul.Engine, z, x, y *big.Int) time.Duration {
	start := time.Now()
	e.MulInt(z, x, y)
	return time.Since(start)
}

func inFreshProcess(b *testing.B, limbs, threads, warmCalls int) (f figures) {
	self, err := os.Executable()
	require.NoError(b, err)
	cmd := exec.CommandContext(b.Context(), self)
	cmd.Env = append(os.Environ(), "GODEBUG=inittrace=1", childVariable+"="+fmt.Sprint(limbs, threads, warmCalls))
	var trace strings.Builder
	cmd.Stderr = &trace
	out, err := cmd.Output()
	f.initTrace = trace.String()
	require.NoError(b, err, f.initTrace)
	_, err = fmt.Sscan(string(out), &f.first, &f.warm, &f.scratch, &f.heap)
	require.NoError(b, err)
	return f
}

// BenchmarkFirstCall sets the first product of a process, at 65,536 limbs,
// against a warm one: of each the best in several processes.
func BenchmarkFirstCall(b *testing.B) {
	const processes, warmCalls = 10, 20
	first, warm := math.Inf(1), math.Inf(1)
	for b.Loop() {
		for range processes {
			f := inFreshProcess(b, 1<<16, 1, warmCalls)
			first, warm = min(first, float64(f.first)), min(warm, float64(f.warm))
		}
	}
	b.ReportMetric(first, "ns/op")
	b.ReportMetric(first/warm, "first/warm")
}

var initLine = regexp.MustCompile(`(?m)^init github\.com/bigmul/bigmul/\S+ @\S+ ms, (\S+) ms clock, (\d+) bytes`)

// BenchmarkImport reports what this module's libraries spend before main starts.
func BenchmarkImport(b *testing.B) {
	least, bytes := math.Inf(1), 0.0
	for b.Loop() {
		lines := initLine.FindAllStringSubmatch(inFreshProcess(b, 1, 1, 0).initTrace, -1)
		lines = slices.DeleteFunc(lines, func(line []string) bool { return strings.Contains(line[0], "/bench") })
		require.NotEmpty(b, lines, "the runtime's trace of initialisation has changed its form")
		sum := func(column int) (total float64) {
			for _, line := range lines {
				value, err := strconv.ParseFloat(line[column], 64)
				require.NoError(b, err)
				total += value
			}
			return total
		}
		least, bytes = min(least, sum(1)*1e6), sum(2)
	}
	b.ReportMetric(least, "ns/op")
	b.ReportMetric(bytes, "init-B")
}

// BenchmarkMemory reports what a product of 2^24 limbs takes on all threads,
// over the size of its result: scratch, and all that it allocates on the heap,
// tables included.
func BenchmarkMemory(b *testing.B) {
	const limbs = 1 << 24
	const productBytes = 2 * limbs * limb.Bits / 8
	var f figures
	for b.Loop() {
		f = inFreshProcess(b, limbs, 0, 0)
	}
	b.ReportMetric(float64(f.first), "ns/op")
	b.ReportMetric(float64(f.scratch)/productBytes, "scratch/product")
	b.ReportMetric(float64(f.scratch+f.heap)/productBytes, "total/product")
}
