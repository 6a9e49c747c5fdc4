package series

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// geometric returns the Decay of terms that start under 2^first and lose so many bits each.
func geometric(first int64, bits float64) func(uint64) int64 {
	return func(k uint64) int64 { return int64(float64(k-1)*bits) - first }
}

// overFactorial returns the Decay of x^k/k!, for x <= 2^log. The terms from k on add up to under
// e^x times the first of them.
func overFactorial(log float64) func(uint64) int64 {
	return func(k uint64) int64 {
		x := math.Exp2(log)
		n := max(float64(k), math.Floor(x))
		logFactorial, _ := math.Lgamma(n + 1)
		return int64(math.Floor((logFactorial-2*x)/math.Ln2-n*log)) - 2
	}
}

var examples = map[string]*Series{
	"e":                    {Q: []Progression{{1, 1}}, Decay: overFactorial(0)},
	"exp of 100":           {Q: []Progression{{1, 1}}, X: []big.Word{100}, Decay: overFactorial(math.Log2(100))},
	"exp of long":          {Q: []Progression{{1, 1}}, X: operand.Ones(40), Shift: 41*limb.Bits + 5, Decay: overFactorial(-limb.Bits - 5)},
	"atanh of 1/3":         {P: []Progression{{1, 2}}, Q: []Progression{{3, 2}, {9, 0}}, Decay: geometric(-2, 3.16)},
	"atan of 5/16":         {P: []Progression{{1, 2}}, Q: []Progression{{3, 2}}, X: []big.Word{25}, Shift: 8, Alternates: true, Decay: geometric(-2, 3.35)},
	"weights of two words": {A: Progression{^big.Word(0), ^big.Word(0)}, Shift: 7, Alternates: true, Decay: geometric(limb.Bits, 6)},
	"steps with primes": {
		P: []Progression{{1, 6}, {1, 2}, {5, 15}}, Q: []Progression{{1, 1}, {2, 7}, {1, 1}, {1 << 30, 0}},
		A: Progression{3, 1}, Alternates: true, Decay: geometric(0, 24),
	},
}

// byDefinition returns the sum times B^places, to within 1 + 2^-20.
func byDefinition(s *Series, places int) *big.Int {
	const guard = 400 // bits, which cover the growth of early terms and a(k)
	word := func(w big.Word) *big.Int { return new(big.Int).SetUint64(uint64(w)) }
	sum, ratio := new(big.Int), new(big.Int).Lsh(word(1), uint(places*limb.Bits+guard))
	for k := uint64(1); ratio.Sign() > 0; k++ {
		if s.X != nil {
			ratio.Mul(ratio, operand.Int(s.X))
		}
		for _, a := range s.P {
			ratio.Mul(ratio, word(a.at(k)))
		}
		for _, a := range s.Q {
			ratio.Quo(ratio, word(a.at(k)))
		}
		ratio.Rsh(ratio, s.Shift)
		term := word(s.A.Step)
		term.Mul(term, word(big.Word(k-1))).Add(term, word(max(s.A.First, 1))).Mul(term, ratio)
		if s.Alternates && k%2 == 0 {
			term.Neg(term)
		}
		sum.Add(sum, term)
	}
	return sum.Rsh(sum, guard)
}

// sumBy sums with the lean way and the cancelling brought within reach of a test.
func sumBy(e *mul.Engine, z *span, series *Series, places, leanLimbs int, fewestToCancel uint64) {
	s := newSummation(e, series, places, nil)
	s.leanLimbs = leanLimbs
	defer s.releaseFactors()
	s.prepareFactors(fewestToCancel)
	s.sumTail(z, 1, 1)
}

func TestErrorBound(t *testing.T) {
	const most = 400
	for name, s := range examples {
		want := byDefinition(s, most+1)
		t.Run(name, func(t *testing.T) {
			testkit.NoLeaks(t)
			random := operand.Source(1)
			for places := 0; places <= most; places += 1 + places/testkit.Rounds(20) {
				var z span
				sumBy(mul.Serial, &z, s, places, random.IntN(2*places+1), 1+random.Uint64N(50))
				z.t.Quo(mul.Serial, &z.q, -most-1)
				off := new(big.Int).Sub(operand.Int(z.t.Limbs), want)
				require.LessOrEqual(t, off.BitLen(), (most+1-places)*limb.Bits, "%d places", places)
				z.release()
			}
		})
	}
}

func TestFixed(t *testing.T) {
	wanted := map[int]map[string]*big.Int{0: {}, 1: {}, 7: {}, 300: {}}
	for places, sums := range wanted {
		for name, s := range examples {
			sums[name] = byDefinition(s, places)
		}
	}
	test := func(t *testing.T, e *mul.Engine) {
		for places, sums := range wanted {
			for name, want := range sums {
				var z scratch.Nat
				examples[name].Fixed(e, &z, places, nil)
				require.InDelta(t, 0, new(big.Int).Sub(operand.Int(z.Limbs), want).Int64(), 3, "%s to %d places", name, places)
				require.LessOrEqual(t, new(big.Int).Sub(operand.Int(z.Limbs), want).BitLen(), 2)
				z.Release()
			}
		}
	}
	testkit.EachForcedEngine(t, test)
	testkit.EachEngine(t, test)
}

func (z *Float) value() *big.Int {
	return new(big.Int).SetBits(append(make([]big.Word, z.Exponent), z.Limbs...))
}

func TestCancellingShortensABlockAndKeepsItsRatios(t *testing.T) {
	const level = 6
	for _, name := range []string{"atanh of 1/3", "steps with primes"} {
		for i := uint64(1); i < 1<<24; i = 31*i + 2 {
			what := fmt.Sprint(name, " from ", i)
			s := newSummation(mul.Serial, examples[name], 1, nil)
			s.end, s.places, s.termBits = 1<<25, 1<<28, s.ratioBits(1<<25) // Nothing is cut.
			var plain, short span
			s.sumBlock(&plain, i, level, 0)
			s.end = fewestBlocks * s.leafTerms << (level - 1)
			s.prepareFactors(1)
			s.end = 1 << 25
			s.sumBlock(&short, i, level, 0)
			factor := new(big.Int).Quo(plain.q.value(), short.q.value())
			require.Greater(t, factor.BitLen(), 2*int(s.leafTerms<<level), what)
			for n, pair := range [][2]*Float{{&plain.p, &short.p}, {&plain.q, &short.q}, {&plain.t, &short.t}} {
				testkit.Equal(t, pair[0].value(), new(big.Int).Mul(pair[1].value(), factor), fmt.Sprintf("%c of %s", "pqt"[n], what))
			}
			s.releaseFactors()
			plain.release()
			short.release()
		}
	}
}

func TestAddMultipleCarriesIntoANewLimb(t *testing.T) {
	z, x := operand.Ones(4), operand.Ones(2)
	want := new(big.Int).Lsh(operand.Int(x), limb.Bits)
	want.Mul(want, big.NewInt(3)).Add(want, operand.Int(z))
	testkit.Equal(t, want, operand.Int(addMultiple(z, x, 1, 3, false)), "sum")
}

func TestCancelledSumReleasesItsScratch(t *testing.T) {
	testkit.Cancelled(t, func(e *mul.Engine) {
		var all span
		defer all.release()
		sumBy(e, &all, examples["steps with primes"], 2000, 1500, 48)
	})
}
