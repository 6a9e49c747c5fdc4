package mul_test

import (
	"math/big"
	"testing"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/stretchr/testify/require"
)

func TestSubProductRecoversTheDifference(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		random := operand.Source(1)
		for i := range testkit.Rounds(1500) {
			n := 2 + random.IntN(150)
			x, y := operand.Structured(random, random.IntN(2*n)), operand.Structured(random, 1+random.IntN(2*n))
			if i%5 == 0 {
				x = y
			}
			product := new(big.Int).Mul(operand.Int(x), operand.Int(y))

			// Odd rounds take a difference up to the limit, even ones a shifted a.
			a, shift := operand.Int(operand.Structured(random, random.IntN(2)*n)), 0
			a.Rsh(a, 1).Add(a, product)
			if i%2 == 0 {
				shift = random.IntN(n)
				a.Rsh(product, uint(shift*limb.Bits)).Add(a, big.NewInt(1))
			}
			want := new(big.Int).Lsh(a, uint(shift*limb.Bits))
			want.Sub(want, product)

			r := operand.Ones(n)
			e.SubProduct(r, a.Bits(), shift, x, y)
			testkit.Equal(t, want, operand.Int(r), "single difference")

			var m mul.Subtractor
			m.Prepare(e, y, n, n, i%7 > 0)
			r = operand.Ones(n)
			m.Sub(e, r, a.Bits(), shift, x)
			m.Release()
			testkit.Equal(t, want, operand.Int(r), "prepared difference")
		}
	})
}

// Modulo B^w + 1, a longer operand may fold to B^w, which w limbs cannot hold.
func TestSubProductOfOperandsThatFoldToMinusOne(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		e.Tuning.Mul.NTT, e.Tuning.Mul.NTTShared = 1000, 1000
		w, random := e.WrapFrom(200), operand.Source(2)
		require.True(t, w.PlusOne())
		minusOne := func() []big.Word { return twoTo(w.Limbs*limb.Bits, 0).Bits() }
		other, square := operand.Random(random, w.Limbs+5), minusOne()
		for _, pair := range [][2][]big.Word{{minusOne(), other}, {other, minusOne()}, {minusOne(), minusOne()}, {square, square}} {
			for _, want := range []*big.Int{new(big.Int), twoTo(w.Limbs*limb.Bits, 0), operand.Int(operand.Random(random, w.Limbs))} {
				for _, reused := range []bool{false, true} {
					a, r := product(pair[0], pair[1]), operand.Ones(w.Limbs+1)
					var m mul.Subtractor
					m.Prepare(e, pair[1], len(r), len(pair[0]), reused)
					m.Sub(e, r, a.Add(a, want).Bits(), 0, pair[0])
					m.Release()
					testkit.Equal(t, want, operand.Int(r), "difference")
				}
			}
		}
	})
}
