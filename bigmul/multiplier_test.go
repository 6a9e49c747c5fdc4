package bigmul

import (
	"fmt"
	"math/big"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

func TestMultiplierAtAnySizeAndSign(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		r := operand.Source(1)
		unit := min(e.Tuning.Mul.FFT, testkit.Rounds(3000))
		for _, yLimbs := range []int{0, unit - 1, unit, 3 * unit} {
			y := operand.Signed(r, yLimbs)
			m, z := NewMultiplier(y), new(big.Int)
			for range testkit.Rounds(8) {
				xLimbs := r.IntN(unit << r.IntN(5))
				for _, inPlace := range []bool{false, true} {
					x := operand.Signed(r, xLimbs)
					want := new(big.Int).Mul(x, y)
					if inPlace {
						x = z.Set(x)
					}
					m.fixed.mul(e, z, x)
					testkit.Equal(t, want, z, fmt.Sprintf("%d by %d limbs", xLimbs, yLimbs))
				}
			}
		}
	}
	testkit.EachEngine(t, test)
	testkit.EachForcedEngine(t, test)
}

func TestMultiplierKeepsItsOwnOperand(t *testing.T) {
	y := NewInt(6)
	m := NewMultiplier(y)
	y.SetInt64(1)
	require.EqualValues(t, -42, m.Mul(y, NewInt(-7)).Int64())
	require.Zero(t, new(Multiplier[*Int]).Mul(y, y).Sign())
}

func TestMultiplierKeepsRecentTransforms(t *testing.T) {
	e := forcedEngine()
	f := &NewMultiplier(operand.Int(operand.Ones(16))).fixed
	first, second := f.prepared(e, 16), f.prepared(e, 17)
	for class := range keptTransforms - 2 {
		require.NotNil(t, f.prepared(e, 18+class))
	}
	require.Same(t, first, f.prepared(e, 16))
	require.Nil(t, f.prepared(e, 40), "one miss displaces nothing")
	require.NotNil(t, f.prepared(e, 40))
	require.Same(t, first, f.prepared(e, 16))
	require.NotSame(t, second, f.prepared(e, 17), "the least recently used went")
	require.Len(t, f.transforms, keptTransforms)
}

func TestMultiplierKeepsToItsThreads(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	if runtime.GOMAXPROCS(0) < 2 {
		t.Skip("this system has no second thread")
	}
	// A collection would start goroutines of its own.
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	created := func() uint64 {
		sample := []metrics.Sample{{Name: "/sched/goroutines-created:goroutines"}}
		metrics.Read(sample)
		return sample[0].Value.Uint64()
	}
	xLimbs := max(1<<15, 2*mul.Serial.Tuning.Mul.FFT)
	x := operand.Int(operand.Ones(xLimbs))
	for _, yLimbs := range []int{8, xLimbs} {
		y := operand.Int(operand.Ones(yLimbs))
		startsGoroutines := func(c Config) bool {
			before := created()
			c.NewMultiplier(y).Mul(new(big.Int), x)
			return created() > before
		}
		require.True(t, startsGoroutines(Config{}), "%d limbs", yLimbs)
		for try := 1; startsGoroutines(Config{Threads: 1}); try++ {
			require.Less(t, try, 20, "only a timer may start one, now and then")
		}
	}
}

func BenchmarkMultiplier(b *testing.B) {
	r := operand.Source(2)
	for _, shape := range [][2]int{{1000, 1000}, {4096, 4096}, {300, 16384}, {100000, 1000}, {65536, 65536}} {
		x, y, z := operand.Int(operand.Random(r, shape[0])), operand.Int(operand.Random(r, shape[1])), new(big.Int)
		m := NewMultiplier(y)
		b.Run(fmt.Sprintf("%dx%d/by=Mul", shape[0], shape[1]), func(b *testing.B) {
			for b.Loop() {
				Mul(z, x, y)
			}
		})
		b.Run(fmt.Sprintf("%dx%d/by=Multiplier", shape[0], shape[1]), func(b *testing.B) {
			for b.Loop() {
				m.Mul(z, x)
			}
		})
	}
}
