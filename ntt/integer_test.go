package ntt_test

import (
	"context"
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
	"github.com/bigmul/bigmul/internal/work"
	"github.com/bigmul/bigmul/ntt"
)

func eachMultiplier(t *testing.T, test func(*testing.T, ntt.Integers)) {
	testkit.EachBackend(t, func(t *testing.T, k cpu.Backend) {
		test(t, ntt.Integers{Backend: k, Team: work.NewTeam(t.Context(), 0)})
	})
}

// largest bounds the limbs of operands in a test, less under -short.
func largest(limbs int) int {
	if testing.Short() {
		return min(limbs, 5000)
	}
	return limbs
}

func TestWidthLimitsAreExact(t *testing.T) {
	modulus := big.NewInt(1)
	for _, p := range kernel.Primes {
		modulus.Mul(modulus, new(big.Int).SetUint64(p))
	}
	fits := func(limbs, width int) bool {
		top := new(big.Int).Lsh(big.NewInt(1), uint(width))
		top.Sub(top, big.NewInt(1))
		terms := big.NewInt((int64(limbs)*64 + int64(width) - 1) / int64(width))
		return top.Mul(top, top).Mul(top, terms).Cmp(modulus) < 0
	}
	for width := kernel.MinWidth; width <= kernel.MaxWidth; width++ {
		limit := ntt.WidthLimit(width)
		require.True(t, fits(limit, width), width)
		require.False(t, fits(limit+1, width), width)
		require.Equal(t, width, ntt.WidthFor(limit))
		require.Less(t, ntt.WidthFor(limit+1), width)
	}
	require.Equal(t, 4_193_456, ntt.WidthLimit(64))
}

func onesAtWidthLimit(t *testing.T, m ntt.Integers, width int) {
	for extra := range 2 {
		n := (ntt.WidthLimit(width) + extra) * ntt.WordsPerLimb
		testkit.OnesProduct(t, m.Mul, n, n, extra == 0)
	}
}

func TestAllOnesAtEachWidthLimit(t *testing.T) {
	eachMultiplier(t, func(t *testing.T, m ntt.Integers) {
		most := 1 << 21 // the build tag long goes further
		if m.Backend == cpu.Active() {
			most *= 2
		}
		for width := kernel.MaxWidth; ntt.WidthLimit(width) <= largest(most); width-- {
			onesAtWidthLimit(t, m, width)
		}
	})
}

// Each sixty-fourth of a power of two, and its neighbours, covers the first and
// last size of every count of rows.
func TestAllOnesAtEachTransformLength(t *testing.T) {
	eachMultiplier(t, func(t *testing.T, m ntt.Integers) {
		m.Team = nil
		for lanes := 128; lanes <= largest(1<<16); lanes *= 2 {
			for length := lanes / 2; length < lanes; length += max(lanes/32, kernel.Group) {
				centre := length / 2 * ntt.WidthFor(length/2) / 64
				for n := centre - 1; n <= centre+1; n++ {
					words := n * ntt.WordsPerLimb
					testkit.OnesProduct(t, m.Mul, words, words, n == centre)
					testkit.OnesProduct(t, m.Mul, words+1, words, false)
				}
			}
		}
	})
}

func TestEveryWidthAtSmallSizes(t *testing.T) {
	eachMultiplier(t, func(t *testing.T, m ntt.Integers) {
		r := operand.Source(1)
		for width := kernel.MinWidth; width <= kernel.MaxWidth; width++ {
			multiply := func(z, x, y []big.Word) { m.MulAtWidth(z, x, y, width) }
			for range largest(50000) / 2500 {
				short, long := 1+r.IntN(min(ntt.WidthLimit(width), 400)), 1+r.IntN(2000)
				testkit.Product(t, multiply, operand.Structured(r, long), operand.Structured(r, short))
				testkit.OnesProduct(t, multiply, short+long, short, false)
			}
		}
	})
}

// B^n - 2 is -1, and has nearly the largest coefficients.
func TestWrappedSquareOfMinusOne(t *testing.T) {
	eachMultiplier(t, func(t *testing.T, m ntt.Integers) {
		for n := ntt.WrapLen(1); n <= largest(1<<17); n = ntt.WrapLen(n + 1) {
			x, z := operand.Ones(n), make([]big.Word, n)
			x[0]--
			m.MulWrap(z, x, x)
			require.True(t, slices.Equal([]big.Word{1}, limb.Trim(z)), n)
		}
	})
}

func TestHalvesForOperandsPastOneTransform(t *testing.T) {
	eachMultiplier(t, func(t *testing.T, m ntt.Integers) {
		r := operand.Source(2)
		halves := func(z, x, y []big.Word) { ntt.MulHalves(m, z, x, y) }
		testkit.Product(t, halves, operand.Structured(r, 1001), operand.Structured(r, 1000))
		testkit.OnesProduct(t, halves, 1001, 1001, true)
	})
	const longest = min(math.MaxInt32, math.MaxInt/(limb.Bits/8))
	require.False(t, ntt.Fits(longest, longest))
}

// The shape depends on the number of threads, so pretend to have many. A Factor
// keeps the shape of the team that made it, whichever uses it.
func TestAnyNumberOfThreadsAgrees(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(40))
	eachMultiplier(t, func(t *testing.T, m ntt.Integers) {
		r := operand.Source(3)
		for _, threads := range []int{2, 3, 4, 7, 17, 40} {
			if testing.Short() && threads > 3 {
				break
			}
			n := (10000*threads + r.IntN(5000*threads)) * ntt.WordsPerLimb
			x, y := operand.Random(r, n), operand.Structured(r, n-r.IntN(n/3))
			wrap := ntt.WrapLen(n)
			var results [2][]big.Word
			teams := []*work.Team{nil, work.NewTeam(context.Background(), threads)}
			for i, team := range teams {
				m.Team = team
				z, viaFactor, wrapped := make([]big.Word, n+len(y)), make([]big.Word, n+len(y)), make([]big.Word, wrap)
				m.Mul(z, x, y)
				f := m.NewFactor(y, n, false)
				ntt.Integers{Backend: m.Backend, Team: teams[1-i]}.MulFactor(viaFactor, x, f)
				f.Release()
				m.MulWrap(wrapped, x, y)
				require.True(t, slices.Equal(z, viaFactor))
				unbalanced := make([]big.Word, n+500)
				m.Mul(unbalanced, x, y[:500])
				results[i] = slices.Concat(z, wrapped, unbalanced)
			}
			require.True(t, slices.Equal(results[0], results[1]), "%d threads", threads)
		}
	})
}

func TestFirstCallsAtOnce(t *testing.T) {
	eachMultiplier(t, func(t *testing.T, m ntt.Integers) {
		ntt.ForgetTables(m.Backend)
		var group sync.WaitGroup
		for i := range 16 {
			group.Go(func() {
				t.Run("goroutine", func(t *testing.T) { testkit.OnesProduct(t, m.Mul, 1+largest(40000)>>i, 1+largest(30000)>>i, false) })
			})
		}
		group.Wait()
	})
}
