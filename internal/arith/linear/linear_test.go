package linear

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

func TestAgainstMathBig(t *testing.T) {
	r := operand.Source(1)
	for i := range testkit.Rounds(3000) {
		m := r.IntN(2 * unequalLimbs)
		if i%1000 == 0 {
			m = limb.ShortLimbs + 1
		}
		x, y, s := operand.Signed(r, m), operand.Signed(r, []int{m, r.IntN(2 * unequalLimbs)}[i%2]), r.UintN(4*limb.Bits)
		for name, op := range map[string][2]func(z, x, y *big.Int){
			"Add": {func(z, x, y *big.Int) { z.Add(x, y) }, func(z, x, y *big.Int) { Add(z, x, y, +1) }},
			"Sub": {func(z, x, y *big.Int) { z.Sub(x, y) }, func(z, x, y *big.Int) { Add(z, x, y, -1) }},
			"Lsh": {func(z, x, _ *big.Int) { z.Lsh(x, s) }, func(z, x, _ *big.Int) { Lsh(z, x, s) }},
			"Rsh": {func(z, x, _ *big.Int) { z.Rsh(x, s) }, func(z, x, _ *big.Int) { Rsh(z, x, s) }},
		} {
			want := new(big.Int)
			op[0](want, x, y)
			for place := range 3 {
				v := []*big.Int{new(big.Int).Set(x), new(big.Int).Set(y), operand.Int(operand.Ones(m + 5))}
				op[1](v[place], v[0], v[1])
				testkit.Equal(t, want, v[place], fmt.Sprint(name, " of ", m, " limbs into place ", place))
			}
		}
	}
}
