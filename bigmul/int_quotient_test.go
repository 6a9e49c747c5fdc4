package bigmul

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

// roundedQuotient is Divide's quotient by its definition, from floors alone.
func roundedQuotient(x, y *big.Int, mode RoundingMode) *big.Int {
	if y.Sign() < 0 {
		x, y = new(big.Int).Neg(x), new(big.Int).Neg(y)
	}
	floor, rest := new(big.Int).DivMod(x, y, new(big.Int))
	side := new(big.Int).Lsh(rest, 1).Cmp(y)
	up := map[RoundingMode]bool{Trunc: x.Sign() < 0, Ceil: true, Round: side > 0 || side == 0 && floor.Bit(0) == 1}[mode]
	if up && rest.Sign() != 0 {
		floor.Add(floor, big.NewInt(1))
	}
	return floor
}

func TestDivide(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		random := operand.Source(1)
		for i := range testkit.Rounds(300) {
			x, y := operand.Signed(random, i%13), operand.Signed(random, 1+i%5)
			if i%3 == 0 { // A tie, an exact quotient, or a neighbour of one.
				x.Mul(x, y).Add(x, big.NewInt(random.Int64N(3)-1))
				y.Lsh(y, 1)
			}
			for _, mode := range []RoundingMode{Trunc, Floor, Round, Ceil} {
				wantQ := roundedQuotient(x, y, mode)
				wantR := new(big.Int).Mul(wantQ, y)
				wantR.Sub(x, wantR)
				for places := range 5 * 5 {
					v := []*Int{clone(x), clone(y), NewInt(7), NewInt(-8), nil}
					q, r := v[places/5], v[places%5]
					if q == r && q != nil {
						continue
					}
					what := fmt.Sprint(x, " by ", y, " ", mode, ", places ", places/5, places%5)
					gotQ, gotR := q.divide(e, v[0], v[1], r, mode)
					require.True(t, gotQ == q && gotR == r)
					for j, want := range []*big.Int{wantQ, wantR} {
						if got := []*Int{q, r}[j]; got != nil {
							testkit.Equal(t, want, got.Big(), what)
						}
					}
				}
			}
		}
	})
}

// Each modulus is used often enough to be kept, and is then changed in place.
func TestModuliOfLoops(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		random := operand.Source(2)
		for i := range max(testkit.Rounds(24), 4) {
			n := 5 + random.IntN(70)
			m := []*big.Int{operand.Special(random, n), operand.NearlySpecial(random, n), operand.Signed(random, n), twoToThe(uint(61 * n)).Big()}[i%4]
			for turn := range 50 {
				if turn == 45 {
					m.Bits()[1] ^= 4
				}
				x := new(big.Int).Mul(m, operand.Signed(random, []int{0, 1, n, n, n + 1, 4 * n}[random.IntN(6)]))
				x.Add(x, []*big.Int{big.NewInt(-1), new(big.Int), m, operand.Signed(random, n)}[random.IntN(4)])
				wantQ, wantR := new(big.Int).DivMod(x, m, new(big.Int))
				what := fmt.Sprintf(" of %d by %d limbs, in turn %d", len(x.Bits()), n, turn)
				z := clone(x)
				testkit.Equal(t, wantR, z.mod(e, z, FromBig(m)).Big(), "remainder"+what)
				q, r := clone(m), clone(x)
				q.divMod(e, r, q, r)
				testkit.Equal(t, wantQ, q.Big(), "quotient over the modulus"+what)
				testkit.Equal(t, wantR, r.Big(), "remainder over the dividend"+what)
			}
		}
	}
	testkit.EachEngine(t, test)
	testkit.EachForcedEngine(t, test)
}

func TestDividePanics(t *testing.T) {
	require.PanicsWithValue(t, "division by zero", func() { new(Int).Divide(NewInt(1), NewInt(0), nil, Round) })
	require.PanicsWithValue(t, "unsupported rounding mode", func() { new(Int).Divide(NewInt(1), NewInt(2), nil, AwayFromZero) })
}
