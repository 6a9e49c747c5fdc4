package residue

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

func oddModulus(r *rand.Rand, n int) []big.Word {
	m := operand.Structured(r, n)
	m[0] |= 3
	return m
}

// checkRing runs a chain of operations, each on the results of those before.
func checkRing(t *testing.T, e *mul.Engine, r *rand.Rand, modulus []big.Word) {
	var ring Ring
	ring.Init(e, modulus, 4)
	defer ring.Release()
	m, n := operand.Int(modulus), len(modulus)
	x, y, c, spare := ring.New(), ring.New(), ring.New(), ring.New()
	wantX, wantY, wantC := operand.Int(operand.Structured(r, 2*n)), operand.Int(operand.Structured(r, n)), big.NewInt(-r.Int64N(3))
	ring.Set(x, wantX.Bits())
	ring.Set(y, wantY.Bits())
	ring.SetSmall(c, int(wantC.Int64()))
	expect := func(what string, want *big.Int) {
		t.Helper()
		testkit.Equal(t, want.Mod(want, m), operand.Int(ring.Value(x)), fmt.Sprintf("%s modulo %d limbs", what, n))
	}
	expect("the way in and out", wantX)
	ring.Mul(x, x, y)
	expect("a product", wantX.Mul(wantX, wantY))
	ring.MulAdd(x, y, x, c)
	expect("a product and a sum", wantX.Mul(wantX, wantY).Add(wantX, wantC))
	ring.Square(x, 2)
	expect("two squarings", wantX.Exp(wantX, big.NewInt(4), m))
	ring.Set(spare, wantX.Bits())
	require.True(t, ring.Equal(x, spare))
	require.Equal(t, wantX.Sign() == 0, ring.IsZero(x))
	ring.Set(spare, wantX.Add(wantX, big.NewInt(1)).Bits())
	require.False(t, ring.Equal(x, spare))
	exponent := big.NewInt(1 + r.Int64N(1<<16))
	ring.PowOfTwo(x, exponent.Bits())
	expect("a power of two", wantX.Exp(big.NewInt(2), exponent, m))
}

func TestOperationsMatchBigInt(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		r := operand.Source(uint64(e.Backend))
		for i := range testkit.Rounds(200) {
			switch n := 1 + i%11 + i%3*i%4*i/8; i % 7 {
			case 0:
				checkRing(t, e, r, append(make([]big.Word, n), 1<<r.IntN(limb.Bits)))
			case 1:
				checkRing(t, e, r, append([]big.Word{0}, operand.Structured(r, n)...))
			default:
				checkRing(t, e, r, oddModulus(r, n))
			}
		}
	}
	testkit.EachEngine(t, test)
	testkit.EachForcedEngine(t, test)
}

func TestSpecialModuli(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		r := operand.Source(uint64(e.Backend))
		for i := range testkit.Rounds(100) {
			n := max(e.Tuning.Modular.Special*7/4, 5) + i%5 + i%3*i/2
			m := operand.Special(r, n).Bits()
			var ring Ring
			ring.Init(e, m, 0)
			ring.Release()
			require.Equal(t, bySpecialDivision, ring.form)
			checkRing(t, e, r, m)
			checkRing(t, e, r, operand.NearlySpecial(r, n).Bits())
		}
	}
	testkit.EachEngine(t, test)
	testkit.EachForcedEngine(t, test)
}

func TestLimbKernelsMatchTheirTwin(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(1)
		for i := range max(testkit.Rounds(600), 200) {
			n := 1 + i%25
			if n > 23 {
				n += halvedLimbs - 24
			}
			m := oddModulus(r, n)
			below := func() Element {
				return operand.Int(nil).Mod(operand.Int(operand.Structured(r, n)), operand.Int(m)).Bits()
			}
			x, y := make(Element, n), make(Element, n)
			copy(x, below())
			copy(y, below())
			if i < 25 { // the largest product of all
				m = operand.Ones(n)
				limb.SubWord(x, m, 1)
				copy(y, x)
			}
			twin := Ring{e: e, m: m, wide: make([]big.Word, 2*n)}
			twin.k0, twin.k1 = negatedInverse(m)
			fast := twin
			fast.kernels = limbKernelsFor(e.Backend, n)
			twice := func(ring *Ring) *big.Int {
				return testkit.Guarded(t, n, func(z []big.Word) { ring.Square(z[:copy(z, x)], 2) })
			}
			testkit.Equal(t, twice(&twin), twice(&fast), fmt.Sprint("squares of ", n, " limbs"))
			if strips := fast.kernels.clear; strips != nil {
				want := operand.Structured(r, 2*n)
				got := slices.Clone(want)
				require.Equal(t, clearLowHalf(want, m, twin.k0), strips(got, m, twin.k0, twin.k1))
				require.Equal(t, want, got)
			}
			if fast.kernels.low != nil {
				want := testkit.Guarded(t, n, func(z []big.Word) { lowProductByRows(z, x, y) })
				got := testkit.Guarded(t, n, func(z []big.Word) { fast.kernels.low(&z[0], &x[0], &y[0], ^big.Word(0)) })
				testkit.Equal(t, want, got, fmt.Sprint("low product of ", n, " limbs"))
			}
			for _, factor := range []Element{x, y} {
				want := testkit.Guarded(t, n, func(z []big.Word) { twin.mulLimbs(z, x, factor) })
				testkit.Equal(t, want, testkit.Guarded(t, n, func(z []big.Word) { fast.mulLimbs(z, x, factor) }), fmt.Sprint(n, " limbs"))
				product := new(big.Int).Mul(operand.Int(x), operand.Int(factor))
				want.Lsh(want, uint(n*limb.Bits)).Sub(want, product)
				require.Zero(t, want.Mod(want, operand.Int(m)).Sign(), "the twin at %d limbs", n)
			}
		}
	})
}

func TestEveryWindowWidth(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(1)
		m := operand.Int(oddModulus(r, 3))
		var ring Ring
		ring.Init(e, m.Bits(), 1)
		defer ring.Release()
		var widths []int
		for z, length := ring.New(), 1; length < 3000; length += 1 + length/3 {
			x, y := operand.Int(operand.Random(r, 3)), operand.Int(operand.Structured(r, 3000/limb.Bits+2))
			y.Rsh(y, uint(y.BitLen()-length))
			widths = append(widths, windowWidth(y.Bits()))
			ring.Set(z, x.Bits())
			ring.Pow(z, z, y.Bits())
			testkit.Equal(t, x.Exp(x, y, m), operand.Int(ring.Value(z)), fmt.Sprintf("exponent %#x", y))
		}
		require.Equal(t, widestWindow, slices.Max(widths))
	})
}

// A reduction in two halves has a carry out of each, from the cleared limbs and from the
// product by the rest of m. Long runs of ones in m and in the product reach them all.
func TestEveryCarryOfAReduction(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(2)
		for i := range max(testkit.Rounds(600), 200) {
			n := []int{9, halvedLimbs - 1, halvedLimbs, halvedLimbs + 23}[i%4]
			m := oddModulus(r, n)
			if i%3 > 0 {
				m = operand.Ones(n)
			}
			ring := Ring{e: e, m: m, wide: make([]big.Word, 2*n), kernels: limbKernelsFor(e.Backend, n)}
			ring.k0, ring.k1 = negatedInverse(m)
			// The product is R·m less a gap of any length, and so within the bound.
			product := new(big.Int).Lsh(operand.Int(m), uint(n*limb.Bits))
			product.Sub(product, operand.Int(operand.Structured(r, 1+r.IntN(2*n-1))))
			limb.Set(ring.wide, product.Bits())
			got := testkit.Guarded(t, n, ring.reduceLimbs)
			require.Negative(t, got.Cmp(operand.Int(m)))
			got.Lsh(got, uint(n*limb.Bits)).Sub(got, product)
			require.Zero(t, got.Mod(got, operand.Int(m)).Sign(), "round %d, at %d limbs", i, n)
		}
	})
}

// Modulo all ones, the multiples of m in a Montgomery step make carries that run its whole length.
func TestPowersModuloAllOnes(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		m, seven := operand.Int(operand.Ones(8640/limb.Bits)), big.NewInt(7)
		var ring Ring
		ring.Init(e, m.Bits(), 1)
		defer ring.Release()
		z := ring.New()
		for _, k := range []uint{1, 3640, 4320, 8639} {
			x := new(big.Int).Lsh(big.NewInt(1), k)
			ring.Set(z, x.Sub(m, x).Bits())
			ring.Pow(z, z, seven.Bits())
			testkit.Equal(t, x.Exp(x, seven, m), operand.Int(ring.Value(z)), fmt.Sprint("(m - 2^", k, ")^7"))
		}
	})
}
