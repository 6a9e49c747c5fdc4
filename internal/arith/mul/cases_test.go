package mul_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/tuning"
)

func twoTo(n int, plus int64) *big.Int {
	x := new(big.Int).Lsh(big.NewInt(1), uint(n))
	return x.Add(x, big.NewInt(plus))
}

func TestAllOnesAtEveryThreshold(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		m := e.Tuning.Mul
		for _, threshold := range []int{m.Vector, m.Karatsuba, 2 * m.Karatsuba, m.KaratsubaSqr, m.FFTThin, m.FFT, m.FFTSqr, m.NTT, m.NTTShared} {
			if testing.Short() && threshold > 3000 {
				continue
			}
			for n := threshold - 1; n <= threshold+1; n++ {
				testkit.OnesProduct(t, e.Mul, n, n, true)
				for _, long := range []int{n, n + 1, 2*n - 1, 2*n + 1, max(n, mul.PiecewiseLimbs-1), max(n, mul.PiecewiseLimbs)} {
					testkit.OnesProduct(t, e.Mul, long, n, false)
				}
			}
		}
	})
}

func TestLongCarries(t *testing.T) {
	bothTunings(t, func(t *testing.T, e *mul.Engine) {
		x := twoTo(132048, -4).Bits()
		testkit.Product(t, e.Mul, x, x)
		testkit.Product(t, e.Mul, x, slices.Clone(x))
		for i := 1; i <= 19; i++ {
			x := twoTo(1<<i, -1)
			want := twoTo(2<<i, 1)
			testkit.Equal(t, want.Sub(want, twoTo(1<<i+1, 0)), e.MulInt(x, x, x), "the square of all ones")
		}
	})
}

func TestSparseOperands(t *testing.T) {
	bothTunings(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(5)
		testkit.Equal(t, twoTo(200000, 0), e.MulInt(new(big.Int), twoTo(100000, 0), twoTo(100000, 0)), "powers of two")
		testkit.Product(t, e.Mul, operand.Random(r, 3000), twoTo(5000, 7).Bits())
		for _, n := range []int{16, 150, 2400} {
			for zeroed := range 16 {
				x := operand.Random(r, n)
				for quarter := range 4 {
					if zeroed>>quarter&1 == 1 {
						clear(x[quarter*n/4 : (quarter+1)*n/4])
					}
				}
				testkit.Product(t, e.Mul, x, x)
				testkit.Product(t, e.Mul, x, operand.Random(r, n))
			}
		}
	})
}

func TestVeryUnequalOperands(t *testing.T) {
	bothTunings(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(6)
		for _, n := range []int{1, 2, 7, 64, 209, 1000} {
			testkit.Product(t, e.Mul, operand.Structured(r, n), operand.Structured(r, 2*n+1))
			testkit.Product(t, e.Mul, operand.Structured(r, n), operand.Structured(r, 3*mul.PiecewiseLimbs+n))
			testkit.OnesProduct(t, e.Mul, 3*mul.PiecewiseLimbs+n, n, false)
		}
	})
}

func TestSignsAndAliasing(t *testing.T) {
	bothTunings(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(7)
		for _, n := range []int{0, 1, 3, 16, 17, 200, 700, 2500} {
			// roomy returns x with spare capacity that holds junk.
			roomy := func(x *big.Int) *big.Int { return operand.Int(operand.Ones(2*n + 9)).Set(x) }
			tight := func(x *big.Int) *big.Int { return new(big.Int).Set(x) }
			for _, clone := range []func(*big.Int) *big.Int{roomy, tight} {
				a, b := operand.Signed(r, n), operand.Signed(r, n/2+1)
				want, square := new(big.Int).Mul(a, b), new(big.Int).Mul(a, a)
				x, y := clone(a), clone(b)
				testkit.Equal(t, want, e.MulInt(clone(b), x, y), "z apart")
				testkit.Equal(t, a, x, "x afterwards")
				testkit.Equal(t, b, y, "y afterwards")
				testkit.Equal(t, want, e.MulInt(x, x, y), "z = x")
				testkit.Equal(t, want, e.MulInt(y, a, y), "z = y")
				x = clone(a)
				testkit.Equal(t, square, e.MulInt(x, x, x), "z = x = y")

				positive := clone(a)
				negative := operand.Int(positive.Abs(positive).Bits())
				negative.Neg(negative)
				testkit.Equal(t, square, e.MulInt(new(big.Int), negative, negative), "(-a)·(-a)")
				testkit.Equal(t, new(big.Int).Neg(square), e.MulInt(new(big.Int), negative, positive), "(-a)·a on one array")
				testkit.Equal(t, new(big.Int).Neg(square), e.MulInt(operand.Int(positive.Bits()), negative, positive), "z on that array too")
				require.Equal(t, 0, e.MulInt(clone(b), new(big.Int), tight(b).Neg(b)).Cmp(new(big.Int)), "zero has no sign")
			}
		}
	})
}

func TestNoAllocationBelowTheTransform(t *testing.T) {
	testkit.SkipUnderRace(t)
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(8)
		for n := 1; n < min(e.Tuning.Mul.FFT, e.Tuning.Mul.FFTSqr, 3000); n += 1 + n/2 {
			x, y, z := operand.Signed(r, n), operand.Signed(r, n), operand.Signed(r, 2*n)
			require.Zero(t, testing.AllocsPerRun(10, func() { e.MulInt(z, x, y); e.MulInt(z, x, x) }), "%d limbs", n)
		}
	})
}

func TestRingLaws(t *testing.T) {
	bothTunings(t, func(t *testing.T, e *mul.Engine) {
		testkit.Property(t, func(t *rapid.T) {
			r := operand.Source(rapid.Uint64().Draw(t, "seed"))
			draw := func() *big.Int { return operand.Signed(r, rapid.IntRange(0, 1500).Draw(t, "limbs")) }
			times := func(x, y *big.Int) *big.Int { return e.MulInt(new(big.Int), x, y) }
			a, b, c := draw(), draw(), draw()
			require.Zero(t, times(times(a, b), c).Cmp(times(a, times(c, b))))
			require.Zero(t, times(a, new(big.Int).Add(b, c)).Cmp(new(big.Int).Add(times(a, b), times(a, c))))
		})
	})
}

// FuzzMul repeats the fuzzer's bytes out to a length, so that short inputs reach
// the transform.
func FuzzMul(f *testing.F) {
	f.Add([]byte{0xff}, []byte{0xff}, uint16(300), uint16(300))
	f.Add([]byte{1, 0, 0}, []byte("bigmul"), uint16(5000), uint16(17))
	f.Fuzz(func(t *testing.T, a, b []byte, m, n uint16) {
		stretch := func(pattern []byte, limbs uint16) []big.Word {
			bytes := int(limbs) % 6000 * limb.Bits / 8
			return new(big.Int).SetBytes(slices.Repeat(pattern, bytes/max(len(pattern), 1))).Bits()
		}
		x, y := stretch(a, m), stretch(b, n)
		for _, backend := range cpu.Available() {
			for _, thresholds := range []tuning.Thresholds{tuning.For(backend), tuning.Smallest()} {
				e := &mul.Engine{Backend: backend, Tuning: &thresholds}
				testkit.Product(t, e.Mul, x, y)
				testkit.Product(t, e.Mul, y, y)
			}
		}
	})
}

// Each of these lengths has a shortcut of its own on some back end.
func TestEverySmallShapeOfInts(t *testing.T) {
	bothTunings(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(14)
		for m := range 10 + testkit.Rounds(30) {
			for n := range m + 1 {
				for _, draw := range []func(*rand.Rand, int) []big.Word{operand.Random, operand.Structured} {
					x, y := operand.Int(draw(r, m)), operand.Int(draw(r, n))
					testkit.Equal(t, new(big.Int).Mul(x, y), e.MulInt(operand.Int(operand.Ones(m+n)), x, y), fmt.Sprintf("%d × %d limbs", m, n))
				}
			}
		}
	})
}
