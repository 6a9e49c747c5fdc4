package verify

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/bigmul/bigmul/internal/arith/mul"
)

func TestCombinedPassesOnlyTheOneSolution(t *testing.T) {
	c, lcm := newChecker(t), big.NewInt(60)
	for _, moduli := range [][]*big.Int{{big.NewInt(4), big.NewInt(15)}, {big.NewInt(20), big.NewInt(15)}} {
		assert.Error(t, c.Combined(mul.Serial, []*big.Int{lcm, lcm}, moduli, lcm, big.NewInt(120), false), "twice the lcm")
		for _, want := range []struct {
			x        int64
			centered bool
		}{{0, false}, {59, false}, {-29, true}, {30, true}} {
			residues := []*big.Int{big.NewInt(want.x - 400), big.NewInt(want.x + 15)}
			for x := int64(-70); x < 130; x++ {
				assert.Equal(t, x == want.x, c.Combined(mul.Serial, residues, moduli, big.NewInt(x), lcm, want.centered) == nil, x)
			}
		}
	}
}
