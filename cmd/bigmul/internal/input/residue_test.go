package input

import (
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/limb/field"
)

func TestResidueIsThatOfTheBuiltNumber(t *testing.T) {
	read := func() *List {
		numbers, err := new(Reader).List("0 -0 0^0 -1 18446744073709551615 5!-3*7^20 30! -7^99 2.5e60 3k 0o777 -0b101 0x" + strings.Repeat("fF", 40) + " " + strings.Repeat("9", 100))
		require.NoError(t, err)
		return numbers
	}
	for _, m := range []uint64{2, 7, 10, 1<<61 - 1, math.MaxUint64} {
		residues := read().IntoResidues(new(field.NewModulus(m)))
		for i, text := range strings.Fields(listValues(read())) {
			x, _ := new(big.Int).SetString(text, 10)
			require.Equal(t, x.Mod(x, new(big.Int).SetUint64(m)).Uint64(), residues[i], "item %d modulo %d", i, m)
		}
	}
}
