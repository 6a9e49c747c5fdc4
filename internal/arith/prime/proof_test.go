package prime

import (
	"math/big"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

// examined holds a finding against math/big, and its factor against n.
func examined(t *testing.T, e *mul.Engine, n *big.Int) Finding {
	t.Helper()
	found := Examine(e, n)
	require.Equal(t, n.ProbablyPrime(0), found.Passed, "%v", n)
	factor := new(big.Int).SetUint64(found.Factor)
	switch {
	case found.Method == CompositeExponent:
		factor = form(1, uint(found.Factor), -1)
	case found.Method != TrialDivision || found.Passed:
		require.Zero(t, found.Factor)
		return found
	}
	require.True(t, factor.BitLen() > 1 && factor.Cmp(n) < 0 && new(big.Int).Mod(n, factor).Sign() == 0, "%v has no factor %v", n, factor)
	return found
}

func TestEveryShortNumberIsProved(t *testing.T) {
	for i := range int64(4000) {
		for _, n := range []*big.Int{big.NewInt(2 + i), form(1, 32, i-2000), form(1, 64, -1-i)} {
			require.True(t, examined(t, mul.Serial, n).IsProof(), "%v", n)
		}
	}
	// This is a strong pseudoprime to every prime base up to 31.
	require.Equal(t, Finding{Method: ShortBailliePSW}, Examine(mul.Serial, big.NewInt(3825123056546413051)))
	require.False(t, examined(t, mul.Serial, form(1, 64, 13)).IsProof())
}

func TestMersenneNumbers(t *testing.T) {
	var primes []uint
	seen := map[Method]bool{}
	for p := uint(65); p <= 700; p++ {
		found := examined(t, mul.Serial, form(1, p, -1))
		seen[found.Method] = seen[found.Method] || !found.Passed
		if found.Passed {
			require.Equal(t, LucasLehmer, found.Method)
			primes = append(primes, p)
		}
	}
	require.Equal(t, []uint{89, 107, 127, 521, 607}, primes)
	require.Equal(t, map[Method]bool{TrialDivision: true, CompositeExponent: true, LucasLehmer: true}, seen)
	// Plain trial division of so short a number stops long before this factor.
	require.Equal(t, Finding{Method: TrialDivision, Factor: 3391}, Examine(mul.Serial, form(1, 113, -1)))
}

func TestProthNumbersUpToTheEndOfTheTheorem(t *testing.T) {
	var outcomes []Finding
	for _, twos := range []uint{33, 64, 65, 100} {
		for offset := int64(-599); offset < 600; offset += 2 {
			n := form(1, twos, offset)
			found := examined(t, mul.Serial, n.Lsh(n, twos).SetBit(n, 0, 1))
			if found.Method != TrialDivision {
				require.Equal(t, offset < 0, found.Method == Proth, "%v", n)
				outcomes = append(outcomes, found)
			}
		}
	}
	for _, want := range []Finding{{Passed: true, Method: Proth}, {Method: Proth}, {Passed: true, Method: BailliePSW}, {Method: BailliePSW}} {
		require.True(t, slices.Contains(outcomes, want), "%v", want)
	}
	// This square has Proth's form, but no base for the theorem.
	require.Equal(t, Finding{Method: BailliePSW}, Examine(mul.Serial, product(form(1, 61, -1), form(1, 61, -1))))
}

func TestProofsInEveryFormOfRing(t *testing.T) {
	eachEngine(t, func(t *testing.T, e *mul.Engine) {
		for n, want := range map[*big.Int]Finding{
			form(1, 521, -1):  {Passed: true, Method: LucasLehmer},
			form(1, 2203, -1): {Passed: true, Method: LucasLehmer},
			form(1, 1277, -1): {Method: LucasLehmer},
			form(3, 534, 1):   {Passed: true, Method: Proth},
			form(3, 2208, 1):  {Passed: true, Method: Proth},
			form(1, 1024, 1):  {Method: Proth}, // Fermat's numbers all pass the strong test to base 2.
		} {
			require.Equal(t, want, Examine(e, n), "%d bits", n.BitLen())
		}
	})
}

func TestExamineCountsItsStepsAndCanBeCancelled(t *testing.T) {
	for _, n := range []*big.Int{form(1, 521, -1), form(3, 534, 1), form(1, 255, -19), form(3, 306, -1)} {
		job := func(e *mul.Engine) { require.True(t, Examine(testkit.Forced(e), n).Passed) }
		testkit.CountsSteadily(t, job)
		testkit.Cancelled(t, job)
	}
}

// BenchmarkLucasLehmer proves 2^86243 - 1 prime, and gives its time in 86,243 squares of that size.
func BenchmarkLucasLehmer(b *testing.B) {
	const p = 86243
	n, e := form(1, p, -1), mul.New(b.Context(), 1)
	x := operand.Random(operand.Source(1), limb.CeilDiv(p, limb.Bits))
	square := make([]big.Word, 2*len(x))
	var squaring time.Duration
	for b.Loop() {
		require.Equal(b, Finding{Passed: true, Method: LucasLehmer}, Examine(e, n))
		b.StopTimer()
		start := time.Now()
		for range p {
			e.Mul(square, x, x)
		}
		squaring += time.Since(start)
		b.StartTimer()
	}
	b.ReportMetric(float64(b.Elapsed())/float64(squaring), "×squares")
}
