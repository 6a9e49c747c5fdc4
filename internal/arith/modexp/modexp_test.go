package modexp

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

func check(t *testing.T, e *mul.Engine, x, y, m *big.Int) {
	t.Helper()
	what := fmt.Sprintf("%d bits to the %d bits modulo %d bits", x.BitLen(), y.BitLen(), m.BitLen())
	inputs := fmt.Sprintf("%x %x %x", x, y, m)
	got := Exp(e, x, y, m)
	testkit.Equal(t, new(big.Int).Exp(x, y, m), got, what)
	clear(got.Bits()) // shows in an input whose limbs the result shares
	require.Equal(t, inputs, fmt.Sprintf("%x %x %x", x, y, m), what)
}

func TestTinyOperands(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		for i := range int64(11 * 10 * 12) {
			check(t, e, big.NewInt(i%11-4), big.NewInt(i/11%10), big.NewInt(1+i/110))
		}
	})
}

func checkShapes(t *testing.T, e *mul.Engine, rounds int, length func(i int) int) {
	r := operand.Source(uint64(e.Backend))
	for i := range testkit.Rounds(rounds) {
		n := length(i)
		m := operand.Int(operand.Structured(r, n))
		if i%4 == 0 {
			m.Lsh(m, r.UintN(uint(n)*limb.Bits))
		}
		y := operand.Int(operand.Structured(r, 1+r.IntN(3)))
		y.Rsh(y, r.UintN(limb.Bits))
		check(t, e, operand.Signed(r, r.IntN(2*n+2)), y, m)
	}
}

func TestForcedOntoSmallSizes(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		checkShapes(t, e, 200, func(i int) int { return 1 + i%17 })
	})
}

func TestAroundThreshold(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		checkShapes(t, e, 16, func(i int) int { return e.Tuning.Modular.Exp - 1 + i%3 })
		r := operand.Source(3)
		for n := e.Tuning.Modular.ExpShort - 1; n <= e.Tuning.Modular.ExpShort && !testing.Short(); n++ {
			check(t, e, operand.Signed(r, n), big.NewInt(5), operand.Int(operand.Random(r, n)))
		}
	})
}

func TestEveryWindowWidth(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(1)
		widths := map[int]bool{}
		for bits := uint(2); bits < 2000; bits += bits / 2 {
			y := operand.Int(operand.Random(r, 64))
			y.Rsh(y, uint(y.BitLen())-bits)
			widths[windowWidth(y.BitLen())] = true
			check(t, e, operand.Signed(r, 5), y, operand.Int(operand.Random(r, 5)))
		}
		require.Len(t, widths, widestWindow)
	})
}

// An even base vanishes modulo 2^k from the exponent k on, and an odd one repeats.
func TestPowerOfTwoModulus(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		for _, k := range []int64{63, 64, 65, 128, 200} {
			m := new(big.Int).Lsh(big.NewInt(1), uint(k))
			for _, y := range []*big.Int{big.NewInt(k - 1), big.NewInt(k), m, new(big.Int).Add(m, big.NewInt(5))} {
				for _, x := range []int64{-3, 2, 3, 6} {
					check(t, e, big.NewInt(x), y, m)
					check(t, e, big.NewInt(x), y, new(big.Int).Mul(m, big.NewInt(15)))
				}
			}
		}
	})
}

func TestLongExponentOfShortModulusCanBeCancelled(t *testing.T) {
	testkit.Cancelled(t, func(e *mul.Engine) {
		Exp(e, big.NewInt(3), operand.Int(operand.Ones(1<<18)), big.NewInt(1001))
	})
}

func BenchmarkExp(b *testing.B) {
	for _, n := range []int{16, 32, 64, 256, 4096} {
		r := operand.Source(2)
		x, y, m := operand.Int(operand.Random(r, n)), operand.Int(operand.Random(r, 4)), operand.Int(operand.Random(r, n))
		m.SetBit(m, 0, 1)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				Exp(mul.Serial, x, y, m)
			}
		})
	}
}
