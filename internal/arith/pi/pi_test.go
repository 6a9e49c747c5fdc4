package pi

import (
	"fmt"
	"math/big"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/constant"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/series"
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

// audited returns the text that comes by way of a Witness.
func audited(e *mul.Engine, digits, base int, p work.Progress) []byte {
	var text radix.Stream
	defer text.Release()
	_ = Constant.Expand(e, &text, digits, base, func(constant.Witness) error { return nil }, p)
	return text.Append(nil)
}

func byMachin(digits, base int) string {
	want := new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(digits)), nil)
	want.Mul(want, reference()).Rsh(want, referenceBits)
	return strings.TrimSuffix("3."+want.Text(base)[1:], ".")
}

func TestAgainstMachin(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		for digits := 0; digits < 4900; digits += 1 + digits/testkit.Rounds(20) {
			for _, base := range []int{10, 16} {
				want := byMachin(digits, base)
				require.Equal(t, want, string(Constant.Text(e, digits, base, nil)))
				require.Equal(t, want, string(audited(e, digits, base, nil)))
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
			require.Equal(t, byMachin(digits, 10), string(audited(mul.Serial, digits, 10, p)))
		}))
	}
}

// The same nines are too near a change in the last digit for the quick way.
func TestDigitsFallBackBeforeSixNines(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		for digits, want := range map[int]int{760: 1, 761: 2, 767: 1} {
			require.Equal(t, want, attempts(func(p work.Progress) {
				require.Equal(t, byMachin(digits, 10), string(Constant.Text(e, digits, 10, p)))
			}), "%d digits", digits)
		}
	})
}

func TestDenominatorAtLargeIndices(t *testing.T) {
	for i := uint64(1); i < min(1<<40, uint64(^big.Word(0))/7); i = i*3 + 1 {
		j := i + 1 + i%series.MostLeafTerms
		want := big.NewInt(1)
		for k := i; k < j; k++ {
			factor := big.NewInt(int64(k) * 640320)
			want.Mul(want, factor.Exp(factor, big.NewInt(3), nil)).Quo(want, big.NewInt(24))
		}
		z := denominator(mul.Serial, i, j)
		testkit.Equal(t, want, new(big.Int).Lsh(operand.Int(z.Limbs), uint(z.Exponent)*limb.Bits), fmt.Sprint("from ", i))
		z.Release()
	}
}

func TestApproximationErrorBound(t *testing.T) {
	for places := 1; places < testkit.Rounds(300); places++ {
		var z scratch.Nat
		Approximate(mul.Serial, &z, places, nil)
		off := new(big.Int).Rsh(reference(), referenceBits-uint(places)*limb.Bits)
		require.LessOrEqual(t, off.Sub(off, operand.Int(z.Limbs)).BitLen(), 10, "%d places", places)
		z.Release()
	}
}

func TestKnownHashes(t *testing.T) {
	hashes := map[int]string{1000: "e898fea26734a6d3af5396b9f4c60ae5dcc88fc40944d835911a9ee8a672ea1b"}
	if !testing.Short() {
		hashes[1000000] = "b50ea720602439dcb8a56265b75fadfa4d0a0fbd46d9705693dde14b8a053fb0"
	}
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		for digits, want := range hashes {
			require.Equal(t, want, testkit.LineHash(Constant.Text(e, digits, 10, nil)))
		}
	})
}

func TestProgressAndCancellation(t *testing.T) {
	job := func(e *mul.Engine, p work.Progress) { audited(e, 40000, 10, p) }
	testkit.Smooth(t, []string{SeriesPhase, QuotientPhase, constant.ScalingPhase, radix.Phase}, job)
	testkit.Cancelled(t, func(e *mul.Engine) { audited(e, 20000, 10, nil) })

	job = func(e *mul.Engine, p work.Progress) { Constant.Text(e, 40000, 10, p) }
	testkit.Smooth(t, []string{SeriesPhase, QuotientPhase, radix.Phase}, job)
	testkit.Cancelled(t, func(e *mul.Engine) { Constant.Text(e, 20000, 10, nil) })
}

func BenchmarkPi(b *testing.B) {
	for digits := 1000; digits <= 1e7; digits *= 10 {
		b.Run(fmt.Sprintf("digits=%d", digits), func(b *testing.B) {
			for b.Loop() {
				Constant.Text(mul.Serial, digits, 10, nil)
			}
		})
	}
}
