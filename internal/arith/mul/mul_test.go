package mul_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/tuning"
)

func product(x, y []big.Word) *big.Int { return new(big.Int).Mul(operand.Int(x), operand.Int(y)) }

func bothTunings(t *testing.T, test func(*testing.T, *mul.Engine)) {
	t.Run("measured", func(t *testing.T) { testkit.EachEngine(t, test) })
	t.Run("forced", func(t *testing.T) { testkit.EachForcedEngine(t, test) })
}

func TestEverySmallShape(t *testing.T) {
	bothTunings(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(1)
		for m := range 10 + testkit.Rounds(40) {
			x := operand.Structured(r, m)
			testkit.Product(t, e.Mul, x, x)
			for n := range m + 1 {
				testkit.Product(t, e.Mul, x, operand.Structured(r, n))
				testkit.Product(t, e.Mul, operand.Ones(n), operand.Ones(m))
			}
		}
	})
}

func TestRandomShapes(t *testing.T) {
	bothTunings(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(2)
		for range testkit.Rounds(300) {
			x, y := operand.Structured(r, r.IntN(2<<r.IntN(16))), operand.Structured(r, r.IntN(2<<r.IntN(13)))
			testkit.Product(t, e.Mul, x, y)
			testkit.Product(t, e.Mul, y, y)
			testkit.Product(t, e.Mul, x, x[:min(len(x), len(y))])
		}
	})
}

// checkWrapped tries a wrapped product with y prepared and not.
func checkWrapped(t *testing.T, e *mul.Engine, x, y []big.Word, w mul.Wrap) {
	modulus := twoTo(w.Limbs*limb.Bits, -1)
	if w.PlusOne() {
		modulus = twoTo(w.Limbs*limb.Bits, 1)
	}
	want, prepared := product(x, y), e.PrepareWrap(y, w)
	defer prepared.Release()
	want.Mod(want, modulus)
	for _, multiply := range []func([]big.Word) big.Word{
		func(z []big.Word) big.Word { return e.MulWrap(z, x, y, w) },
		func(z []big.Word) big.Word { return e.MulPrepared(z, x, prepared) },
	} {
		got := testkit.Guarded(t, w.Limbs+1, func(z []big.Word) { z[w.Limbs] = multiply(z[:w.Limbs]) })
		if !w.PlusOne() && got.Cmp(modulus) == 0 {
			got.SetInt64(0)
		}
		testkit.Equal(t, want, got, fmt.Sprint("wrapped at ", w.Limbs))
	}
}

func TestWrappedProducts(t *testing.T) {
	bothTunings(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(3)
		for i := range testkit.Rounds(200) {
			least := 1 + r.IntN(2<<r.IntN(13))
			w := e.WrapFrom(least)
			n := w.Limbs
			require.GreaterOrEqual(t, n, least)
			x, y := operand.Structured(r, n-r.IntN(n+1)*r.IntN(2)), operand.Structured(r, n-r.IntN(n+1)*r.IntN(2))
			switch i % 5 {
			case 0:
				x, y = operand.Ones(n), operand.Ones(n)
				y[0] -= big.Word(r.IntN(2))
				x[0] -= big.Word(r.IntN(2))
			case 1:
				y = x
			case 2: // The product is B^n.
				x, y = twoTo(n*limb.Bits/2, 0).Bits(), twoTo(n*limb.Bits/2, 0).Bits()
			}
			checkWrapped(t, e, x, y, w)
		}
	})
}

// Such operands fail the FFT's bound at the width that it tries first.
func TestExtremeDigitsGoAnotherWay(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		e.Tuning.Mul = tuning.Mul{Vector: 8, Karatsuba: 30, KaratsubaSqr: 49, FFT: 50, FFTSqr: 50, FFTThin: 20, NTT: 1 << 20, NTTShared: 1 << 20}
		for width := 17; width <= 20; width++ {
			extreme := func(n int) []big.Word { return operand.ExtremeDigits(n, width, 1) }
			for n := 100; n < 100+testkit.Rounds(4000); n += n / 9 {
				x, y, w := extreme(n), extreme(n), e.WrapFrom(n)
				testkit.Product(t, e.Mul, x, y)
				testkit.Product(t, e.Mul, x, x)
				testkit.Product(t, e.Mul, extreme(9*n), y)
				checkWrapped(t, e, extreme(w.Limbs), extreme(w.Limbs), w)
				p := e.Prepare(y, n)
				testkit.Product(t, func(z, x, _ []big.Word) { e.MulPrepared(z, x, p) }, x, y)
				p.Release()
			}
		}
	})
}

// Whatever the thresholds say, the NTT takes what is too long for the FFT.
func TestProductsBeyondTheFFT(t *testing.T) {
	const n = 300000 * 64 / limb.Bits
	e := testkit.Forced(mul.Serial)
	e.Tuning.Mul.NTT, e.Tuning.Mul.NTTShared = 8*n, 8*n
	testkit.OnesProduct(t, e.Mul, n, n, false)
	if !testing.Short() {
		testkit.OnesProduct(t, e.Mul, 4*n, n, false)
	}
	testkit.OnesProduct(t, func(z, x, y []big.Word) { e.MulPrepared(z, x, e.PrepareLasting(y, 4*n)) }, 100, 100, false)
	require.Equal(t, mul.Wrap{Limbs: 2 * n}, e.WrapFrom(2*n))
}

func TestPreparedTakesOperandsOfAnyLength(t *testing.T) {
	bothTunings(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(4)
		for i := range testkit.Rounds(40) {
			y, n := operand.Structured(r, r.IntN(2<<r.IntN(12))), r.IntN(2<<r.IntN(12))
			prepare := []func([]big.Word, int) *mul.Prepared{e.Prepare, e.PrepareLasting}[i%2]
			f := prepare(y, n)
			for _, m := range []int{0, 1, n / 2, max(n-1, 0), n, n + 1, 2 * n, 9*n + 1} {
				x := operand.Structured(r, m)
				got := testkit.Guarded(t, m+len(y), func(z []big.Word) { e.MulPrepared(z, x, f) })
				testkit.Equal(t, product(x, y), got, fmt.Sprintf("%d × %d limbs, prepared for %d", m, len(y), n))
			}
			f.Release()
		}
	})
}

// Just past a power of two, a prepared product is made in two steps. These lengths cross two.
func TestPreparedProductsAroundPowersOfTwo(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(12)
		for n := 250; n < 1000; n += n / 40 {
			require.True(t, e.PaysToPrepare(n, n))
			for _, y := range [][]big.Word{operand.Ones(n), operand.Random(r, n)} {
				p := e.Prepare(y, n)
				for _, m := range []int{n * 3 / 4, n, 2*n - 1} {
					testkit.Product(t, func(z, x, _ []big.Word) { e.MulPrepared(z, x, p) }, operand.Ones(m), y)
				}
				p.Release()
			}
		}
	})
}

func TestPreparingForOperandsPastEveryTransform(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		y := operand.Ones(100)
		p := e.Prepare(y, limb.MaxCount/8)
		defer p.Release()
		testkit.Product(t, func(z, x, _ []big.Word) { e.MulPrepared(z, x, p) }, operand.Ones(300), y)
	})
}

func TestPaddedProductsAndNats(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		x, y := append(operand.Ones(30), 0, 0), []big.Word{1, 0}
		for _, n := range []int{31, 40} {
			testkit.Equal(t, product(x, y), testkit.Guarded(t, n, func(z []big.Word) { e.MulPadded(z, x, y) }), "padded")
		}
		var z scratch.Nat
		defer z.Release()
		e.MulNat(&z, x, y)
		require.Equal(t, product(x, y).Bits(), z.Limbs)
		e.MulNat(&z, z.Limbs, z.Limbs)
		require.Equal(t, product(x, x).Bits(), z.Limbs)
	})
}

func TestProductByOneLimbIntoAShiftedArray(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		array := operand.Random(operand.Source(13), 4)
		z, x, y := new(big.Int).SetBits(array[1:1]), new(big.Int).SetBits(array[:2]), big.NewInt(-3)
		want := new(big.Int).Mul(x, y)
		testkit.Equal(t, want, e.MulInt(z, x, y), "z one limb above x")
	})
}
