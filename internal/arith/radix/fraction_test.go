package radix

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

// Tails close in on 0 and 1 past the point where they can be proved, under digits
// with long runs, and with the greatest error in the fraction either way.
func TestTryFractionProvesOnlyTrueDigits(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		random := operand.Source(9)
		for i := range testkit.Rounds(150) {
			base := []int{10, 7, 60}[i%3]
			digits := withRuns(random, 1+random.IntN(1+i*i/2), base)
			limbs := FractionLimbs(len(digits), base)

			// The number is (digits + 2^-nearness)/power, or as far below the next.
			nearness := uint(1 + random.IntN(guardBits+8))
			number, _ := new(big.Int).SetString(string(digits), base)
			below := random.Int64N(2)
			number.Add(number, big.NewInt(below)).Lsh(number, nearness).Add(number, big.NewInt(1-2*below))
			number.Lsh(number, uint(limbs)*limb.Bits-nearness).Div(number, powerOf(base, len(digits)))
			off := operand.Int([]big.Word{^big.Word(0) - 1})
			if random.IntN(2) == 0 {
				off.Neg(off)
			}
			number.Add(number, off).Mod(number, new(big.Int).Lsh(big.NewInt(1), uint(limbs)*limb.Bits))

			s := Stream{fewest: 1 + len(digits)>>(i%6)}
			y := natOf(number, limbs)
			if s.TryFraction(e, &y, len(digits), base, nil) {
				requireDigits(t, string(digits), joined(&s), base)
			} else {
				require.Greater(t, nearness, uint(guardBits-10), "a tail this clear can be proved")
			}
			s.Release()
		}
	}
	testkit.EachForcedEngine(t, test)
	testkit.EachEngine(t, test)
}

// Real errors stay far below their bound, so only this test reaches it.
func TestTailMustBeBeyondItsErrors(t *testing.T) {
	const errors, one = 5, 1 << guardBits
	for value, want := range map[big.Word]bool{errors: false, errors + 1: true, one - errors - 2: true, one - errors - 1: false} {
		require.Equal(t, want, tail{value, errors}.keptClear(), "%d units", value)
	}
}
