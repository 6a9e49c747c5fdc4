package ntt_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/machine"
	"github.com/bigmul/bigmul/internal/work"
	"github.com/bigmul/bigmul/ntt"
)

func eachMultiplier(t *testing.T, test func(*testing.T, ntt.Engine)) {
	testkit.EachBackend(t, func(t *testing.T, backend cpu.Backend) {
		test(t, ntt.NewEngine(backend, work.NewTeam(t.Context(), 0)))
	})
}

// largest bounds the limbs of operands in a test, less under -short.
func largest(limbs int) int {
	if testing.Short() {
		return min(limbs, 5000)
	}
	return limbs
}

var bounds = kernel.CRT

func TestPlainProductAgainstMathBig(t *testing.T) {
	plain := func(z, x, y []big.Word) {
		product, err := ntt.PlainProduct(x, y)
		require.NoError(t, err)
		limb.Set(z, product)
	}
	r := operand.Source(4)
	for _, n := range []int{0, 1, 2, 31, 32, 200} {
		testkit.Product(t, plain, operand.Structured(r, n), operand.Structured(r, n/2+1))
		testkit.OnesProduct(t, plain, n+1, n+1, true)
	}
}

// The lengths reach a whole small grid, a truncated one, pieces, and a schedule.
func TestFastProductAgreesWithThePlainOne(t *testing.T) {
	r := operand.Source(5)
	shapes := [][2]int{{1, 1}, {70, 70}, {400, 310}, {900, 60}, {3000, 2000}, {40000, 34000}}
	if testing.Short() {
		shapes = shapes[:4]
	}
	for _, shape := range shapes {
		x, y := operand.Random(r, shape[0]), operand.Structured(r, shape[1])
		want, err := ntt.PlainProduct(x, y)
		require.NoError(t, err)
		eachMultiplier(t, func(t *testing.T, m ntt.Engine) {
			got := testkit.Guarded(t, len(x)+len(y), func(z []big.Word) { m.MulAny(z, x, y) })
			testkit.Equal(t, operand.Int(want), got, fmt.Sprint(shape))
		})
	}
}

// Some of these products are too short to hold half a grid and its padding.
func TestHalfOfYMayWaitInTheResult(t *testing.T) {
	if runtime.GOMAXPROCS(0) < 2 {
		t.Skip("on one processor, these products have no halves")
	}
	testkit.EachBackend(t, func(t *testing.T, backend cpu.Backend) {
		m, lent := ntt.NewEngine(backend, work.NewTeam(t.Context(), 2)), map[bool]int{}
		multiply := func(z, x, y []big.Word) { lent[m.MulThriftily(z, x, y)]++ }
		for _, n := range []int{17700, 130001} {
			testkit.OnesProduct(t, multiply, n*limb.Per64, (n-2)*limb.Per64, false)
		}
		require.Equal(t, map[bool]int{false: 1, true: 1}, lent)
	})
}

func onesAtWidthLimit(t *testing.T, m ntt.Engine, width int) {
	for extra := range 2 {
		n := (bounds.WidthLimit(width) + extra) * limb.Per64
		testkit.OnesProduct(t, m.MulAny, n, n, extra == 0)
	}
}

func TestAllOnesAtEachWidthLimit(t *testing.T) {
	eachMultiplier(t, func(t *testing.T, m ntt.Engine) {
		most := 1 << 21 // the build tag long goes further
		if m.Backend() == cpu.Active() {
			most *= 2
		}
		for width := kernel.MaxWidth; bounds.WidthLimit(width) <= largest(most); width-- {
			onesAtWidthLimit(t, m, width)
		}
	})
}

// Each sixty-fourth of a power of two, and its neighbours, covers the first and
// last size of every count of rows.
func TestAllOnesAtEachTransformLength(t *testing.T) {
	eachMultiplier(t, func(t *testing.T, m ntt.Engine) {
		m = ntt.NewEngine(m.Backend(), nil)
		for lanes := 128; lanes <= largest(1<<16); lanes *= 2 {
			for length := lanes / 2; length < lanes; length += max(lanes/32, kernel.Group) {
				centre := length / 2 * bounds.WidthFor(length/2) / 64
				for n := centre - 1; n <= centre+1; n++ {
					words := n * limb.Per64
					testkit.OnesProduct(t, m.MulAny, words, words, n == centre)
					testkit.OnesProduct(t, m.MulAny, words+1, words, false)
				}
			}
		}
	})
}

func TestEveryWidthAtSmallSizes(t *testing.T) {
	eachMultiplier(t, func(t *testing.T, m ntt.Engine) {
		r := operand.Source(1)
		for width := kernel.MinWidth; width <= kernel.MaxWidth; width++ {
			multiply := func(z, x, y []big.Word) { m.MulAtWidth(z, x, y, width) }
			for range largest(50000) / 2500 {
				short, long := 1+r.IntN(min(bounds.WidthLimit(width), 400)), 1+r.IntN(2000)
				testkit.Product(t, multiply, operand.Structured(r, long), operand.Structured(r, short))
				testkit.OnesProduct(t, multiply, short+long, short, false)
			}
		}
	})
}

// B^n - 2 is -1, and has nearly the largest coefficients.
func TestWrappedSquareOfMinusOne(t *testing.T) {
	eachMultiplier(t, func(t *testing.T, m ntt.Engine) {
		for n := m.WrapLen(1); n <= largest(1<<17); n = m.WrapLen(n + 1) {
			x, z := operand.Ones(n), make([]big.Word, n)
			x[0]--
			m.MulWrap(z, x, x)
			require.True(t, slices.Equal([]big.Word{1}, limb.Trim(z)), n)
		}
	})
}

func TestHalvesForOperandsPastOneTransform(t *testing.T) {
	eachMultiplier(t, func(t *testing.T, m ntt.Engine) {
		r := operand.Source(2)
		testkit.Product(t, m.MulHalves, operand.Structured(r, 1001), operand.Structured(r, 1000))
		testkit.OnesProduct(t, m.MulHalves, 1001, 1001, true)
	})
	const longest = min(math.MaxInt32, math.MaxInt/(limb.Bits/8))
	require.False(t, machine.Serial.NTT().Fits(longest, longest))
}

// The shape depends on the number of threads, so pretend to have many. A prepared
// operand keeps the shape of the team that made it, whichever uses it.
func TestAnyNumberOfThreadsAgrees(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(40))
	eachMultiplier(t, func(t *testing.T, m ntt.Engine) {
		r := operand.Source(3)
		for _, threads := range []int{2, 3, 4, 7, 17, 40} {
			if testing.Short() && threads > 3 {
				break
			}
			n := (10000*threads + r.IntN(5000*threads)) * limb.Per64
			x, y := operand.Random(r, n), operand.Structured(r, n-r.IntN(n/3))
			wrap := m.WrapLen(n)
			var results [2][]big.Word
			teams := []*work.Team{nil, work.NewTeam(context.Background(), threads)}
			for i, team := range teams {
				m = ntt.NewEngine(m.Backend(), team)
				z, viaPrepared, wrapped := make([]big.Word, n+len(y)), make([]big.Word, n+len(y)), make([]big.Word, wrap)
				m.MulAny(z, x, y)
				f := m.Prepare(y, n, false)
				f.Mul(teams[1-i], viaPrepared, x)
				f.Release()
				m.MulWrap(wrapped, x, y)
				require.True(t, slices.Equal(z, viaPrepared))
				unbalanced := make([]big.Word, n+500)
				m.MulAny(unbalanced, x, y[:500])
				results[i] = slices.Concat(z, wrapped, unbalanced)
			}
			require.True(t, slices.Equal(results[0], results[1]), "%d threads", threads)
		}
	})
}

func TestFirstCallsAtOnce(t *testing.T) {
	eachMultiplier(t, func(t *testing.T, m ntt.Engine) {
		ntt.ForgetTables(m.Backend())
		var group sync.WaitGroup
		for i := range 16 {
			group.Go(func() {
				t.Run("goroutine", func(t *testing.T) { testkit.OnesProduct(t, m.MulAny, 1+largest(40000)>>i, 1+largest(30000)>>i, false) })
			})
		}
		group.Wait()
	})
}

func TestASmallProductMakesNoGarbage(t *testing.T) {
	testkit.SkipUnderRace(t)
	if limb.Per64 > 1 {
		t.Skip("a 32-bit machine converts the operands to 64-bit limbs")
	}
	eachMultiplier(t, func(t *testing.T, m ntt.Engine) {
		for _, n := range []int{50, 700} {
			x, z := operand.Ones(n), make([]big.Word, 2*n)
			f := m.Prepare(x, n, true)
			require.Zero(t, testing.AllocsPerRun(5, func() { m.Mul(z, x, x); m.Mul(z[1:], x, x[1:]); f.Mul(nil, z, x) }), "%d limbs", n)
		}
	})
}
