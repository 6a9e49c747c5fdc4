package div

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

func twoTo(k int, plus int64) *big.Int {
	z := new(big.Int).Lsh(big.NewInt(1), uint(k))
	return z.Add(z, big.NewInt(plus))
}

// checkBuilt divides q·d + r, so that no second division is needed as an oracle.
func checkBuilt(t *testing.T, e *mul.Engine, q, d, r *big.Int) {
	t.Helper()
	x := new(big.Int).Mul(q, d)
	x.Add(x, r)
	what := fmt.Sprintf("%d by %d limbs", len(x.Bits()), len(d.Bits()))
	gotQ, gotR := QuoRem(e, x, d)
	testkit.Equal(t, q, gotQ, "quotient of "+what)
	testkit.Equal(t, r, gotR, "remainder of "+what)
	testkit.Equal(t, q, Quo(e, x, d), "lone quotient of "+what)
}

// checkEdges covers the remainders at which an estimate needs its correction.
func checkEdges(t *testing.T, e *mul.Engine, m, n int) {
	random := operand.Source(uint64(m + n))
	top := n*limb.Bits - 1
	divisors := []*big.Int{
		twoTo(top, 0), twoTo(top, 1), twoTo(top+1, -1), twoTo(top+1-limb.Bits, 0), twoTo(top+1-limb.Bits, 1),
		operand.Int(operand.Random(random, n)),
	}
	for _, d := range divisors {
		for _, q := range []*big.Int{twoTo(m*limb.Bits, 0), twoTo(m*limb.Bits, -1), operand.Int(operand.Random(random, m))} {
			for _, r := range []*big.Int{new(big.Int), big.NewInt(1), new(big.Int).Sub(d, big.NewInt(1))} {
				checkBuilt(t, e, q, d, r)
			}
		}
	}
}

func TestEdgesAtSmallSizes(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		for _, m := range []int{1, 2, 3, 15, 16, 17, 70} {
			for _, n := range []int{2, 3, 9, 33} {
				checkEdges(t, e, m, n)
			}
		}
	})
}

func TestEdgesAtThresholds(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		limits := e.Tuning.Quotient
		if limits.Div > 1000 {
			// Where the transform starts this late, the oracle is too slow for more.
			n := testkit.Rounds(limits.Div + 1)
			checkBuilt(t, e, operand.Int(operand.Ones(n)), twoTo(n*limb.Bits, 1), new(big.Int))
			return
		}
		for delta := -1; delta <= 1; delta++ {
			area := limits.Div * limits.Div
			checkEdges(t, e, limits.Div+delta, limits.Div)
			checkEdges(t, e, limits.DivShort+delta, area/limits.DivShort+1)
			checkEdges(t, e, area/limits.Barrett+1, limits.Barrett+delta)
		}
		if !testing.Short() {
			checkEdges(t, e, 1100, e.WrapFrom(900).Limbs)
		}
	})
}

func TestTopBlockEqualsDivisor(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		checkBuilt(t, e, twoTo(8192, 0), twoTo(4159, 1), big.NewInt(42))
		checkBuilt(t, e, twoTo(1<<19, 0), twoTo(1<<18+63, 1), big.NewInt(42))
	})
}

// A long operand is kept from math/big even when the divisor or quotient is short.
func TestLopsidedDivisions(t *testing.T) {
	e, random := mul.Serial, operand.Source(4)
	shapes := [][2]int{
		{briefLimbs, 1}, {briefLimbs - 1, 3}, {briefLimbs + 1, 3}, {2 * briefLimbs, 2},
		{0, briefLimbs}, {1, briefLimbs}, {7, briefLimbs - 1}, {7, briefLimbs},
	}
	for _, shape := range shapes[:testkit.Rounds(len(shapes))] {
		for _, draw := range []func(int) []big.Word{operand.Ones, func(n int) []big.Word { return operand.Structured(random, n) }} {
			q, d := operand.Int(draw(shape[0])), operand.Int(draw(shape[1]))
			checkBuilt(t, e, q, d, new(big.Int))
			checkBuilt(t, e, q, d, new(big.Int).Sub(d, big.NewInt(1)))
		}
	}
}

func checkRandom(t *testing.T, e *mul.Engine, rounds, longest int) {
	random := operand.Source(uint64(longest))
	for range testkit.Rounds(rounds) {
		y := operand.Signed(random, 1+random.IntN(longest))
		x := operand.Signed(random, random.IntN(3*longest))
		xBefore, yBefore := new(big.Int).Set(x), new(big.Int).Set(y)
		wantQ, wantR := new(big.Int).QuoRem(x, y, new(big.Int))
		q, r := QuoRem(e, x, y)
		testkit.Equal(t, wantQ, q, "quotient")
		testkit.Equal(t, wantR, r, "remainder")
		testkit.Equal(t, wantQ, Quo(e, x, y), "lone quotient")
		testkit.Equal(t, xBefore, x, "dividend afterwards")
		testkit.Equal(t, yBefore, y, "divisor afterwards")
	}
}

func TestRandomShapes(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		checkRandom(t, e, 1000, 8)
		checkRandom(t, e, 300, 150)
	})
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) { checkRandom(t, e, 20, 3000) })
}

func TestReciprocalBound(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		random := operand.Source(1)
		for i := range testkit.Rounds(1000) {
			d, p := operand.Structured(random, 1+random.IntN(50)), 1+random.IntN(50)
			if i%2 == 0 {
				d[len(d)-1] = 1 // the largest ρ magnifies every truncation most
			}
			v := operand.Ones(p + 1)
			reciprocal(e, v, d)
			short := twoTo((p+len(d))*limb.Bits, 0)
			short.Sub(short, new(big.Int).Mul(operand.Int(v), operand.Int(d)))
			require.Positive(t, short.Sign())
			require.Negative(t, short.Cmp(new(big.Int).Lsh(operand.Int(d), 2)))
		}
	})
}

func TestEstimateIsAtMostOneShort(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		random := operand.Source(2)
		for range testkit.Rounds(500) {
			d, x := operand.Structured(random, 1+random.IntN(40)), operand.Structured(random, random.IntN(40))
			shift := random.IntN(60)
			want := new(big.Int).Lsh(operand.Int(x), uint(shift*limb.Bits))
			want.Quo(want, operand.Int(d))
			q := operand.Ones(max(len(want.Bits())+random.IntN(3), 1))
			Estimate(e, q, x, shift, d)
			require.Contains(t, []string{"0", "1"}, want.Sub(want, operand.Int(q)).String())
		}
	})
}

func TestDivisorIsSharedByGoroutines(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		for _, n := range []int{1, 2, 7, 40, 300} {
			d := operand.Structured(operand.Source(uint64(n)), n)
			divisor := NewDivisor(e, d, n)
			var group sync.WaitGroup
			for seed := range uint64(3) {
				group.Go(func() { checkDivisor(t, e, divisor, d, seed) })
			}
			group.Wait()
			divisor.Release()
		}
	}
	testkit.EachForcedEngine(t, test)
	testkit.EachEngine(t, test)
}

func checkDivisor(t *testing.T, e *mul.Engine, divisor *Divisor, d []big.Word, seed uint64) {
	random, n := operand.Source(seed), len(d)
	for range testkit.Rounds(20) {
		x := operand.Structured(random, n+random.IntN(3*n))
		clear(x[len(x)-random.IntN(2)*random.IntN(len(x)+1):])
		wantQ, wantR := new(big.Int).QuoRem(operand.Int(x), operand.Int(d), new(big.Int))
		q, r := operand.Ones(len(x)-n+1), operand.Ones(n)
		divisor.QuoRem(e, q, r, x)
		assert.Zero(t, limb.Cmp(wantQ.Bits(), q), "quotient")
		assert.Zero(t, limb.Cmp(wantR.Bits(), r), "remainder")
		x = slices.Clone(x)
		divisor.QuoRem(e, nil, x[:n], x)
		assert.Zero(t, limb.Cmp(wantR.Bits(), x[:n]), "remainder in place")
	}
}

func TestCancellation(t *testing.T) {
	random := operand.Source(3)
	x, y := operand.Int(operand.Random(random, 3000)), operand.Int(operand.Random(random, 1000))
	testkit.Cancelled(t, func(e *mul.Engine) { QuoRem(testkit.Forced(e), x, y) })
}

func BenchmarkQuoRem(b *testing.B) {
	testkit.EachSize(b, func(b *testing.B, e *mul.Engine, n int) {
		random := operand.Source(1)
		x, y := operand.Int(operand.Random(random, 2*n)), operand.Int(operand.Random(random, n))
		for b.Loop() {
			QuoRem(e, x, y)
		}
	})
}

// runs returns n limbs that are each 0, all ones, or next to those or to B/2. Such
// operands reach the rare corrections, which random ones never do.
func runs(random *rand.Rand, n int) []big.Word {
	const ones, half = ^big.Word(0), 1 << (limb.Bits - 1)
	x := make([]big.Word, n)
	for i := range x {
		x[i] = []big.Word{0, 0, 1, ones, ones, ones - 1, half, half - 1}[random.IntN(8)]
	}
	return x
}

func TestRowsAtTheirRareCorrections(t *testing.T) {
	random := operand.Source(5)
	for i := range testkit.Rounds(20000) {
		d := operand.Int(append(runs(random, 1+i%15), max(runs(random, 1)[0], 1)))
		x, shift := operand.Int(runs(random, random.IntN(20))), i%3
		if i%2 == 0 {
			x.Mul(x, d).Add(x, big.NewInt(int64(i%6/2-1))).Abs(x)
		}
		wantQ, wantR := new(big.Int).QuoRem(new(big.Int).Lsh(x, uint(shift*limb.Bits)), d, new(big.Int))
		q, r := operand.Ones(len(wantQ.Bits())+1), operand.Ones(len(d.Bits()))
		byRows(nil, q, r, x.Bits(), shift, d.Bits(), exactly)
		testkit.Equal(t, wantQ, operand.Int(q), "quotient")
		testkit.Equal(t, wantR, operand.Int(r), "remainder")
		q = operand.Ones(len(q))
		quoByRows(nil, q, x.Bits(), shift, d.Bits())
		testkit.Equal(t, wantQ, operand.Int(q), "lone quotient")
		byRows(nil, q, nil, x.Bits(), shift, d.Bits(), nearly)
		if short := wantQ.Sub(wantQ, operand.Int(q)); short.Sign() < 0 || short.BitLen() > 1 {
			t.Fatalf("the estimate of %#x·B^%d / %#x is short by %v", x, shift, d, short)
		}
	}
}

// withShortcut returns a divisor with low zero limbs, a shifted multiple of a divisor, or a near miss.
func withShortcut(random *rand.Rand, kind int) (x, d []big.Word) {
	high := [][]big.Word{{1}, {1 << random.IntN(limb.Bits)}, operand.Structured(random, 1+random.IntN(40))}[kind%3]
	d = append(make([]big.Word, 1+random.IntN(9)), high...)
	if kind%2 == 0 {
		return operand.Structured(random, len(d)+random.IntN(60)), d
	}
	d = append(make([]big.Word, random.IntN(2)), operand.Random(random, gapLimbs+random.IntN(9))...)
	multiple := new(big.Int).Mul(operand.Int(d), operand.Int(operand.Structured(random, 1+random.IntN(factorLimbs))))
	multiple.Add(multiple, big.NewInt([]int64{0, 0, 1, -1}[random.IntN(4)]))
	multiple.Lsh(multiple, uint((gapLimbs+random.IntN(2*gapLimbs))*limb.Bits))
	low := operand.Structured(random, []int{0, 1, len(d) - 2, len(d) - 1, len(d)}[random.IntN(5)])
	return multiple.Add(multiple, operand.Int(low)).Bits(), d
}

// The remainder and the quotient each lie apart, on an operand, or across one at an offset.
func TestShortcuts(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		random := operand.Source(6)
		for i := range testkit.Rounds(400) {
			x, d := withShortcut(random, i)
			wantQ, wantR := new(big.Int).QuoRem(operand.Int(x), operand.Int(d), new(big.Int))
			for place := range 6 {
				xArray, dArray := slices.Concat([]big.Word{7}, x, []big.Word{7}), slices.Concat([]big.Word{7}, d, []big.Word{7})
				x, d, q := xArray[1:][:len(x)], dArray[1:][:len(d)], operand.Ones(len(x)-len(d)+1)
				r := [][]big.Word{operand.Ones(len(d)), x, d, xArray[2:], xArray, dArray[2:]}[place][:len(d)]
				if place == 0 || place == 2 {
					q = x[:len(q)]
				}
				Limbs(e, q, r, x, d)
				what := fmt.Sprintf(" of %d by %d limbs, in place %d", len(x), len(d), place)
				testkit.Equal(t, wantQ, operand.Int(q), "quotient"+what)
				testkit.Equal(t, wantR, operand.Int(r), "remainder"+what)
			}
			q, r := operand.Ones(len(x)-len(d)+1), operand.Ones(len(d))
			Privately(e, nil, r, x, d)
			testkit.Equal(t, wantR, operand.Int(r), "private remainder")
			Privately(e, q, nil, x, d)
			testkit.Equal(t, wantQ, operand.Int(q), "private quotient")
			testkit.Equal(t, wantQ, Quo(e, operand.Int(x), operand.Int(d)), "lone quotient")
		}
	}
	testkit.EachEngine(t, test)
	testkit.EachForcedEngine(t, test)
}

func TestQuotientAcrossItsDividend(t *testing.T) {
	for offset := range 3 {
		array := operand.Random(operand.Source(7), 10)
		x, q := operand.Int(array[1:9]), operand.Int(array[offset:offset])
		want := new(big.Int).Quo(x, big.NewInt(10))
		Into(mul.Serial, q, nil, x, big.NewInt(10))
		testkit.Equal(t, want, q, fmt.Sprint("offset ", offset))
	}
}

func TestHugeDividends(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	random := operand.Source(8)
	x, d := operand.Int(operand.Random(random, hugeLimbs)), operand.Int(operand.Random(random, 3))
	wantQ, wantR := new(big.Int).QuoRem(x, d, new(big.Int))
	for name, divide := range map[string]func(q, r []big.Word){
		"by math/big in pieces": func(q, r []big.Word) { byMathBig(nil, q, r, x.Bits(), 0, d.Bits()) },
		"on two threads": func(q, r []big.Word) {
			divisor := NewDivisor(testkit.Forced(mul.Serial), d.Bits(), shortestStep)
			defer divisor.Release()
			divisor.divideUnseen(mul.New(t.Context(), 2), q, r, x.Bits(), 0)
		},
	} {
		q, r := operand.Ones(hugeLimbs-2), operand.Ones(3)
		divide(q, r)
		testkit.Equal(t, wantQ, operand.Int(q), "quotient "+name)
		testkit.Equal(t, wantR, operand.Int(r), "remainder "+name)
	}
}
