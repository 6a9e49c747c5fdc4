package mul_test

import (
	"math/big"
	"testing"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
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
