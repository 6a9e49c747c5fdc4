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

func TestDividePanics(t *testing.T) {
	require.PanicsWithValue(t, "division by zero", func() { new(Int).Divide(NewInt(1), NewInt(0), nil, Round) })
	require.PanicsWithValue(t, "unsupported rounding mode", func() { new(Int).Divide(NewInt(1), NewInt(2), nil, AwayFromZero) })
}
