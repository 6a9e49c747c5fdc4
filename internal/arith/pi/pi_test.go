package pi

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

const referenceBits = 20000

// reference is π·2^referenceBits by Machin's formula, good to all but 20 bits.
var reference = sync.OnceValue(func() *big.Int {
	z := new(big.Int).Lsh(arccot(5), 2)
	return z.Lsh(z.Sub(z, arccot(239)), 2)
})

func arccot(x int64) *big.Int {
	sum, power := new(big.Int), new(big.Int).Lsh(big.NewInt(x), referenceBits)
	for k := int64(1); power.Sign() != 0; k += 2 {
		power.Quo(power, big.NewInt(-x*x))
		sum.Sub(sum, new(big.Int).Quo(power, big.NewInt(k)))
	}
	return sum
}

func check(t *testing.T, e *mul.Engine, r Result, digits, base int) {
	t.Helper()
	what := fmt.Sprintf(" at %d digits in base %d", digits, base)
	power := new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(digits)), nil)
	want := new(big.Int).Mul(reference(), power)
	testkit.Equal(t, want.Rsh(want, referenceBits), r.Scaled, "Scaled"+what)

	off := new(big.Int).Lsh(r.Fixed, referenceBits-r.Bits)
	require.Negative(t, off.Sub(off, reference()).CmpAbs(new(big.Int).Lsh(big.NewInt(Slack), referenceBits-r.Bits)), what)
	whole := new(big.Int).Lsh(r.Scaled, r.Bits)
	testkit.Equal(t, new(big.Int).Mul(r.Fixed, power), whole.Add(whole, r.Rest), "Scaled and Rest"+what)
	require.Equal(t, strings.TrimSuffix("3."+want.Text(base)[1:], "."), string(Text(e, r, base, nil)), what)
}

func TestAgainstMachin(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		for digits := 0; digits < 4900; digits += 1 + digits/testkit.Rounds(20) {
			for _, base := range []int{10, 16} {
				r := Compute(e, digits, base, nil)
				check(t, e, r, digits, base)
				require.Equal(t, string(Text(e, r, base, nil)), string(Digits(e, digits, base, nil)))
			}
		}
	}
	testkit.EachForcedEngine(t, test)
	testkit.EachEngine(t, test)
}

// attempts counts the summations of one job.
func attempts(job func(work.Progress)) (n int) {
	job(func(phase string, done float64) {
		if phase == SeriesPhase && done == 0 {
			n++
		}
	})
	return n
}

// Decimals 762 to 767 are nines, which take 20 bits to see past.
func TestGuardBitsSeePastSixNines(t *testing.T) {
	for digits := 759; digits <= 769; digits++ {
		require.Equal(t, 1, attempts(func(p work.Progress) {
			check(t, mul.Serial, Compute(mul.Serial, digits, 10, p), digits, 10)
		}))
	}
}

// The same nines are too near a change in the last digit for the quick way.
func TestDigitsFallBackBeforeSixNines(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		for digits, want := range map[int]int{760: 1, 761: 2, 767: 1} {
			require.Equal(t, want, attempts(func(p work.Progress) {
				require.Equal(t, Text(e, Compute(e, digits, 10, nil), 10, nil), Digits(e, digits, 10, p))
			}), "%d digits", digits)
		}
	})
}

func TestTooFewGuardBitsAreRetried(t *testing.T) {
	require.Equal(t, 2, attempts(func(p work.Progress) {
		check(t, mul.Serial, compute(mul.Serial, 761, 10, 16, p), 761, 10)
	}))
	// One guard bit would leave many of these last digits wrong.
	for digits := range testkit.Rounds(800) {
		check(t, mul.Serial, compute(mul.Serial, digits, 10, 1, nil), digits, 10)
	}
}

// Late terms take paths that short series never reach: a(k), p(k) and q(k)
// spread over more words.
func TestSumTermsAtLargeIndices(t *testing.T) {
	for i := uint64(1); i < min(1<<40, uint64(^big.Word(0))/7); i = i*3 + 1 {
		var z span
		z.sumTerms(mul.Serial, i, i+leafTerms)
		sum, ratio := new(big.Rat), big.NewRat(1, 1)
		for k, sign := int64(i), int64(1); k < int64(i+leafTerms); k, sign = k+1, -sign {
			for _, factor := range []int64{6*k - 5, 2*k - 1, 6*k - 1} {
				ratio.Mul(ratio, big.NewRat(factor, k*640320))
			}
			ratio.Mul(ratio, big.NewRat(24, 1))
			a := new(big.Rat).Mul(big.NewRat(sign*545140134, 1), big.NewRat(k, 1))
			sum.Add(sum, a.Mul(a.Add(a, big.NewRat(sign*13591409, 1)), ratio))
		}
		require.Zero(t, sum.Cmp(new(big.Rat).SetFrac(z.t.value(), z.q.value())), "t/q from %d", i)
		require.Zero(t, ratio.Cmp(new(big.Rat).SetFrac(z.p.value(), z.q.value())), "p/q from %d", i)
		z.release()
	}
}

func TestAddMultipleCarriesIntoANewLimb(t *testing.T) {
	z, x := operand.Ones(4), operand.Ones(2)
	want := new(big.Int).Lsh(operand.Int(x), limb.Bits)
	want.Mul(want, big.NewInt(3)).Add(want, operand.Int(z))
	testkit.Equal(t, want, operand.Int(addMultiple(z, x, 1, 3, false)), "sum")
}

func TestSeriesErrorBound(t *testing.T) {
	sum := func(places int) (t, q *big.Int) {
		s := newSeries(mul.Serial, places, nil)
		var all span
		defer all.release()
		s.sum(&all, 1, s.end, 0)
		return all.t.value(), all.q.value()
	}
	const most = 300
	fineT, fineQ := sum(2 * most)
	for places := 1; places < testkit.Rounds(most); places++ {
		coarseT, coarseQ := sum(places)
		off := new(big.Int).Sub(coarseT.Mul(coarseT, fineQ), new(big.Int).Mul(fineT, coarseQ))
		require.Negative(t, off.Lsh(off, uint(places*limb.Bits)).CmpAbs(coarseQ.Mul(coarseQ, fineQ)), "%d places", places)
	}
}

func TestApproximationErrorBound(t *testing.T) {
	for places := 1; places < testkit.Rounds(300); places++ {
		var z scratch.Nat
		approximate(mul.Serial, &z, places, nil)
		off := new(big.Int).Rsh(reference(), referenceBits-uint(places)*limb.Bits)
		require.LessOrEqual(t, off.Sub(off, operand.Int(z.Limbs)).BitLen(), 10, "%d places", places)
		z.Release()
	}
}

func TestReducingKeepsTheRatios(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		random := operand.Source(1)
		for range testkit.Rounds(100) {
			i, terms := 1+random.Uint64N(1<<random.IntN(29)), 1+random.Uint64N(300)
			j := i + terms + random.Uint64N(3)
			s := &series{e: e, places: int(j*48/limb.Bits) + 2000, end: j + 1}
			var z span
			s.sum(&z, i, j, 0)
			before := []*big.Int{z.p.value(), z.q.value(), z.t.value()}
			factor := commonFactor(e, terms)
			require.GreaterOrEqual(t, factor.BitLen(), 8*(int(terms)-70), "worth removing")
			var r reducer
			r.prepare(e, terms, s.end)
			r.reduce(e, &z)
			for n, after := range []*big.Int{z.p.value(), z.q.value(), z.t.value()} {
				testkit.Equal(t, before[n], after.Mul(after, factor), fmt.Sprintf("%c from %d to %d", "pqt"[n], i, j))
			}
			r.release()
			z.release()
		}
	})
}

// The bound is met exactly, by counting from every start modulo r.
func TestFewestMultiples(t *testing.T) {
	for _, r := range []uint64{5, 7, 11, 13, 25, 49} {
		multiples := func(factors ...uint64) (n int) {
			for _, factor := range factors {
				if factor%r == 0 {
					n++
				}
			}
			return n
		}
		for terms := r; terms <= 3*r; terms++ {
			fewest := math.MaxInt
			for i := uint64(1); i <= r; i++ {
				count := 0
				for k := i; k < i+terms; k++ {
					count += multiples(k, k, k)
				}
				fewest = min(fewest, count)
				for k := i; k < i+terms; k++ {
					count += multiples(6*k-5, 2*k-1, 6*k-1) - multiples(k, k, k)
					fewest = min(fewest, count)
				}
			}
			require.EqualValues(t, fewest, fewestMultiples(r, terms), "multiples of %d in %d terms", r, terms)
		}
	}
}

// Seven halvings, each to an even count on the left, must leave no span too short to reduce.
func TestSpansToReduceAreLongEnough(t *testing.T) {
	require.Zero(t, termsToReduce(1<<17-1))
	for terms := uint64(1 << 17); terms < 1<<17+1<<9; terms++ {
		spans := []uint64{terms}
		for range 7 {
			var halves []uint64
			for _, n := range spans {
				left := (n/2 + 1) &^ 1
				halves = append(halves, left, n-left)
			}
			spans = halves
		}
		require.LessOrEqual(t, termsToReduce(terms), slices.Min(spans))
		require.Greater(t, 2*termsToReduce(terms), slices.Max(spans))
	}
}

// A span must not be reduced twice, nor one that is too short or was cut.
func TestReducingAtAnyLengthKeepsTheSum(t *testing.T) {
	quotient := func(reducedTerms uint64) *big.Int {
		s := newSeries(mul.Serial, 200, nil)
		var all span
		var z, x scratch.Nat
		defer z.Release()
		defer x.Release()
		s.sumAll(&all, reducedTerms)
		x.Set(operand.Ones(s.places))
		s.divide(&z, &x, &all, nil)
		return scratch.ShiftedInt(nil, z.Limbs[1:], 0)
	}
	testkit.NoLeaks(t)
	want := quotient(0)
	for terms := range uint64(testkit.Rounds(300)) {
		testkit.Equal(t, want, quotient(terms), fmt.Sprint("spans of ", terms))
	}
}

func TestCancelledReductionReleasesItsScratch(t *testing.T) {
	testkit.Cancelled(t, func(e *mul.Engine) {
		var all span
		defer all.release()
		newSeries(e, 3000, nil).sumAll(&all, 900)
	})
}

func (z *float) value() *big.Int {
	return new(big.Int).SetBits(append(make([]big.Word, z.exponent), z.Limbs...))
}

func TestKnownHashes(t *testing.T) {
	hashes := map[int]string{1000: "e898fea26734a6d3af5396b9f4c60ae5dcc88fc40944d835911a9ee8a672ea1b"}
	if !testing.Short() {
		hashes[1000000] = "b50ea720602439dcb8a56265b75fadfa4d0a0fbd46d9705693dde14b8a053fb0"
	}
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		for digits, want := range hashes {
			require.Equal(t, want, testkit.LineHash(Digits(e, digits, 10, nil)))
		}
	})
}

func TestProgressAndCancellation(t *testing.T) {
	job := func(e *mul.Engine, p work.Progress) { Text(e, Compute(e, 40000, 10, p), 10, p) }
	testkit.Smooth(t, []string{SeriesPhase, QuotientPhase, ScalingPhase, radix.Phase}, job)
	testkit.Cancelled(t, func(e *mul.Engine) { Text(e, Compute(e, 20000, 10, nil), 10, nil) })

	job = func(e *mul.Engine, p work.Progress) { Digits(e, 40000, 10, p) }
	testkit.Smooth(t, []string{SeriesPhase, QuotientPhase, radix.Phase}, job)
	testkit.Cancelled(t, func(e *mul.Engine) { Digits(e, 20000, 10, nil) })
}

func BenchmarkPi(b *testing.B) {
	for digits := 1000; digits <= 1e7; digits *= 10 {
		b.Run(fmt.Sprintf("digits=%d", digits), func(b *testing.B) {
			for b.Loop() {
				Digits(mul.Serial, digits, 10, nil)
			}
		})
	}
}
