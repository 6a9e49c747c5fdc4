package div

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

// hasSpecialForm tries both signs by the definition.
func hasSpecialForm(d *big.Int) bool {
	low := d.Bits()[0]
	for _, c := range []*big.Int{new(big.Int).Neg(operand.Int([]big.Word{low})), operand.Int([]big.Word{-low})} {
		top := new(big.Int).Add(d, c)
		if low != 0 && top.BitLen()-int(top.TrailingZeroBits()) <= limb.Bits {
			return true
		}
	}
	return false
}

func TestSpecialFormsAndEveryNearMiss(t *testing.T) {
	random := operand.Source(9)
	for i := range testkit.Rounds(200) {
		d := operand.Special(random, leastSpecialLimbs+i%7)
		require.True(t, IsSpecial(d.Bits()), "%#x", d)
		for bit := range d.BitLen() - 1 {
			near := new(big.Int).SetBit(d, bit, d.Bit(bit)^1)
			if ok := IsSpecial(near.Bits()); ok != hasSpecialForm(near) {
				t.Fatalf("IsSpecial(%#x) is %v", near, ok)
			}
		}
	}
}

// Quotients of all ones make the largest estimates, and remainders next to 0 and d need corrections.
func TestDivisionBySpecialForms(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		random := operand.Source(10)
		for i := range testkit.Rounds(300) {
			n := leastSpecialLimbs + i%13 + i%2*random.IntN(60)
			d := operand.Special(random, n)
			switch i % 8 {
			case 0:
				d = operand.NearlySpecial(random, n)
			case 1:
				d.Lsh(d, random.UintN(3)*limb.Bits)
			}
			m := []int{0, 1 + random.IntN(n), n - 2, n, n + 1, 5*n + random.IntN(n)}[random.IntN(6)]
			below := func(x []big.Word) *big.Int { return new(big.Int).Mod(operand.Int(x), d) }
			for _, q := range [][]big.Word{operand.Ones(m), runs(random, m), operand.Random(random, m), append(make([]big.Word, m), 1)} {
				for _, r := range []*big.Int{new(big.Int), new(big.Int).Sub(d, big.NewInt(1)), below(runs(random, n)), below(operand.Random(random, n))} {
					checkBuilt(t, e, operand.Int(q), d, r)
				}
			}
			x := operand.Ones(len(d.Bits()) + m)
			wantQ, wantR := new(big.Int).QuoRem(operand.Int(x), d, new(big.Int))
			q := operand.Ones(m + 1)
			Limbs(e, q, d.Bits(), x, d.Bits())
			what := fmt.Sprintf(" of all ones by %d limbs, over the divisor", n)
			testkit.Equal(t, wantQ, operand.Int(q), "quotient"+what)
			testkit.Equal(t, wantR, operand.Int(d.Bits()), "remainder"+what)
		}
	}
	testkit.EachEngine(t, test)
	testkit.EachForcedEngine(t, test)
}
