package polyint

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

func naiveProduct(a, b []*big.Int) []*big.Int {
	z, term := limb.Ints(len(a)+len(b)), new(big.Int)
	for i, x := range a {
		for j, y := range b {
			z[i+j].Add(z[i+j], term.Mul(x, y))
		}
	}
	return Trim(z)
}

func naiveValue(p []*big.Int, x *big.Int) *big.Int {
	z := new(big.Int)
	for _, c := range slices.Backward(p) {
		z.Mul(z, x).Add(z, c)
	}
	return z
}

func clone(p []*big.Int) []*big.Int {
	z := limb.Ints(len(p))
	for i, c := range p {
		z[i].Set(c)
	}
	return z
}

func equal(t *testing.T, want, got []*big.Int, what string) {
	t.Helper()
	require.Equal(t, len(want), len(got), "length of %s", what)
	for i := range want {
		if want[i].Cmp(got[i]) != 0 {
			testkit.Equal(t, want[i], got[i], fmt.Sprintf("coefficient %d of %s", i, what))
		}
	}
}

// spoil writes over all the memory of p, to show if any is shared.
func spoil(p []*big.Int) {
	for _, c := range p {
		limbs := c.Bits()
		copy(limbs[:cap(limbs)], operand.Ones(cap(limbs)))
	}
}

// draw returns a polynomial with some zeros, and now and then a much wider coefficient.
func draw(random *rand.Rand, longest int) []*big.Int {
	p := make([]*big.Int, random.IntN(longest+1))
	limbs, shift := 1+random.IntN(3), random.UintN(limb.Bits)
	for i := range p {
		if p[i] = operand.Signed(random, random.IntN(limbs+1)); random.IntN(2*len(p)) == 0 {
			p[i] = operand.Signed(random, random.IntN(300))
		}
		p[i].Rsh(p[i], shift)
	}
	return p
}

func TestSumsAndProducts(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		random := operand.Source(uint64(e.Backend))
		for range testkit.Rounds(200) {
			a, b := draw(random, 1<<random.IntN(9)), draw(random, 40)
			aBefore, bBefore, one := clone(a), clone(b), big.NewInt(1)
			sum, product, square := Add(a, b), Mul(e, a, b), Mul(e, b, b)
			x := new(big.Int).Lsh(one, 70)
			testkit.Equal(t, new(big.Int).Add(naiveValue(a, x), naiveValue(b, x)), naiveValue(sum, x), "value of the sum")
			equal(t, naiveProduct(a, b), product, "the product")
			equal(t, naiveProduct(b, b), square, "the square")
			require.Nil(t, Add(a, Mul(e, a, []*big.Int{big.NewInt(-1)})))
			spoil(slices.Concat(sum, product, Mul(e, a, []*big.Int{one})))
			equal(t, slices.Concat(aBefore, bBefore), slices.Concat(a, b), "the operands afterwards")
		}
	}
	testkit.EachForcedEngine(t, test)
	testkit.EachEngine(t, test)
}

func TestEveryPlanGivesTheProduct(t *testing.T) {
	random := operand.Source(1)
	for range testkit.Rounds(500) {
		a, b := append(draw(random, 12), big.NewInt(1)), append(draw(random, 12), big.NewInt(-1))
		if random.IntN(4) == 0 {
			b = a
		}
		z := limb.Ints(len(a) + len(b) - 1)
		plan{float64(1 + random.IntN(130)), float64(1 + random.IntN(130))}.addProduct(mul.Serial, z, a, b)
		equal(t, naiveProduct(a, b), z, "the product")
	}
}

// Equal magnitudes, 2^k - 1 above all, and 2^j terms fill the slots to the brim.
func TestCoefficientsAroundPowersOfTwo(t *testing.T) {
	pattern := func(k uint, plus int64, n int, signs [2]int64) []*big.Int {
		p := limb.Ints(n)
		for i, c := range p {
			c.Lsh(big.NewInt(1), k).Add(c, big.NewInt(plus)).Mul(c, big.NewInt(signs[i%2]))
		}
		return p
	}
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		for _, k := range []uint{30, 1, 2, 13, 14, 15, 29, 31, 32, 33, 61, 62, 63, 64, 65, 128, 4000}[:testkit.Rounds(17)] {
			for _, n := range []int{1, 2, 8, 9} {
				for plus := int64(-1); plus <= 1; plus++ {
					for _, signs := range [][2]int64{{1, 1}, {-1, -1}, {1, -1}, {-1, 1}} {
						a, b := pattern(k, plus, n, signs), pattern(k+uint(n%2), plus, n+3, [2]int64{1, signs[0] * signs[1]})
						z := limb.Ints(len(a) + len(b) - 1)
						plan{float64(a[0].BitLen()), float64(b[0].BitLen())}.addProduct(e, z, a, b)
						equal(t, naiveProduct(a, b), z, "the packed product")
						equal(t, z, Mul(e, a, b), "the product")
					}
				}
			}
		}
	})
}

// Packing any of these whole would take a gigabyte.
func TestHugeCoefficientsAmongManySmall(t *testing.T) {
	const n, hugeBits, saneBytes = 8000, 1 << 19, 50 << 20
	small := func(n int) []*big.Int { return slices.Repeat([]*big.Int{big.NewInt(-3)}, n) }
	sparse := limb.Ints(n)
	sparse[0], sparse[n-1] = big.NewInt(1), big.NewInt(1)
	a := small(n)
	a[n/3] = operand.Int(operand.Ones(hugeBits / limb.Bits))
	for _, b := range [][]*big.Int{small(2), small(40), sparse} {
		_, resultBits := ProductBits(mul.Serial.Tuning, profileOf(a), profileOf(b))
		require.Less(t, resultBits/8, float64(saneBytes))
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		product := Mul(mul.Serial, a, b)
		runtime.ReadMemStats(&after)
		require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(saneBytes))
		require.GreaterOrEqual(t, resultBits, profileOf(product).total().bits)
		for _, x := range []*big.Int{big.NewInt(1), big.NewInt(-2)} {
			testkit.Equal(t, new(big.Int).Mul(naiveValue(a, x), naiveValue(b, x)), naiveValue(product, x), "value")
		}
	}
}

func TestEval(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		random := operand.Source(2)
		for range testkit.Rounds(100) {
			p, x := draw(random, 1<<random.IntN(9)), operand.Signed(random, random.IntN(1<<random.IntN(6)))
			before := clone(append(p, x))
			value := Eval(e, p, x)
			testkit.Equal(t, naiveValue(p, x), value, "value")
			spoil([]*big.Int{value})
			equal(t, before, append(p, x), "the operands afterwards")
		}
	})
}

func TestCancellation(t *testing.T) {
	p := slices.Repeat([]*big.Int{big.NewInt(12345)}, 20000)
	testkit.Cancelled(t, func(e *mul.Engine) { Mul(e, p, p) })
	testkit.Cancelled(t, func(e *mul.Engine) { Mul(e, p, p[:1]) })
	testkit.Cancelled(t, func(e *mul.Engine) { Eval(e, p, p[0]) })
}
