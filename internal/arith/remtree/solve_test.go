package remtree

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

func naiveLCM(moduli []*big.Int) *big.Int {
	lcm := big.NewInt(1)
	for _, m := range moduli {
		lcm.Mul(lcm, new(big.Int).Quo(m, new(big.Int).GCD(nil, nil, lcm, m)))
	}
	return lcm
}

// disguised returns residues of x that have any size and sign.
func disguised(random *rand.Rand, x *big.Int, moduli []*big.Int) []*big.Int {
	residues := make([]*big.Int, len(moduli))
	for i, m := range moduli {
		residues[i] = operand.Signed(random, random.IntN(2))
		residues[i].Mul(residues[i], m).Add(residues[i], new(big.Int).Mod(x, m))
	}
	return residues
}

func requireConflict(t *testing.T, c *Conflict, residues, moduli []*big.Int) {
	t.Helper()
	require.NotNil(t, c)
	require.Less(t, c.I, c.J)
	testkit.Equal(t, new(big.Int).GCD(nil, nil, moduli[c.I], moduli[c.J]), c.Factor, "the common factor")
	difference := new(big.Int).Sub(residues[c.I], residues[c.J])
	require.NotZero(t, difference.Mod(difference, c.Factor).Sign(), "the two congruences agree")
}

func TestSolve(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		random := operand.Source(1)
		for range testkit.Rounds(15) {
			limbs := 1 + random.IntN(60)
			moduli, _ := drawModuli(random, limbs, random.IntN(2) == 0)
			if random.IntN(3) > 0 {
				moduli = append(moduli, new(big.Int).Mul(pickFrom(random, moduli), pickFrom(random, moduli)))
			}
			want, wantLCM := operand.Signed(random, limbs+1), naiveLCM(moduli)
			residues := disguised(random, want, moduli)
			x, lcm, conflict := Solve(e, residues, moduli)
			require.Nil(t, conflict)
			testkit.Equal(t, wantLCM, lcm, "the lcm")
			testkit.Equal(t, want.Mod(want, wantLCM), x, "the solution")

			residues = append(residues, new(big.Int).Add(want, one))
			moduli = append(moduli, pickFrom(random, moduli))
			_, _, conflict = Solve(e, residues, moduli)
			requireConflict(t, conflict, residues, moduli)
		}
	})
}

func pickFrom(random *rand.Rand, numbers []*big.Int) *big.Int {
	return numbers[random.IntN(len(numbers))]
}

func TestSolveWithEveryModulusUpToALimit(t *testing.T) {
	var moduli []*big.Int
	for m := range int64(2 * forkCongruences) {
		moduli = append(moduli, big.NewInt(m+2))
	}
	random, e := operand.Source(2), mul.New(t.Context(), 2)
	residues := disguised(random, big.NewInt(-1), moduli)
	x, lcm, conflict := Solve(e, residues, moduli)
	require.Nil(t, conflict)
	testkit.Equal(t, naiveLCM(moduli), lcm, "the lcm")
	testkit.Equal(t, lcm, x.Add(x, one), "the solution plus one")

	// 251 divides only itself and 502, which lie in different halves.
	residues[251-2].Add(residues[251-2], one)
	_, _, conflict = Solve(e, residues, moduli)
	require.Equal(t, &Conflict{251 - 2, 502 - 2, big.NewInt(251)}, conflict)
	testkit.Cancelled(t, func(e *mul.Engine) { Solve(e, residues[:40], moduli[:40]) })
}

func TestSplitAndSolveCountTheirSteps(t *testing.T) {
	moduli := operand.Coprimes(10 * forkLimbs)
	x := operand.Int(operand.Random(operand.Source(1), len(moduli)))
	var residues []*big.Int
	testkit.CountsSteadily(t, func(e *mul.Engine) { residues = Split(e, x, moduli) })
	testkit.CountsSteadily(t, func(e *mul.Engine) { Solve(e, residues, moduli) })
	testkit.CountsSteadily(t, func(e *mul.Engine) {
		const repeated = 1000
		Solve(e, slices.Concat(residues, residues[:repeated]), slices.Concat(moduli, moduli[:repeated]))
	})
}
