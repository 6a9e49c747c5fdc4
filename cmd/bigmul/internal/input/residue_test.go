package input

import (
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/field"
)

func TestResidueIsThatOfTheBuiltNumber(t *testing.T) {
	numbers, err := new(Reader).List("0 -0 0^0 -1 -7^99 2.5e60 3k 0o777 -0b101 0x" + strings.Repeat("fF", 40) + " " + strings.Repeat("9", 100))
	require.NoError(t, err)
	for _, m := range []uint64{2, 7, 10, 1<<61 - 1, math.MaxUint64} {
		for i, n := range numbers {
			x := n.Build(mul.Serial)
			require.Equal(t, x.Mod(x, new(big.Int).SetUint64(m)).Uint64(), n.Residue(new(field.NewModulus(m))), "item %d modulo %d", i, m)
		}
	}
}
