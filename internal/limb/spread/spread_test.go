package spread

import (
	"math/big"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/work"
)

func TestAgreesWithOneThread(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	const n = 3*runLimbs + 1
	random := operand.Source(1)
	one := append([]big.Word{1}, make([]big.Word, n-1)...)
	pairs := [][2][]big.Word{
		{operand.Ones(n), one},     // The sum carries through every run.
		{make([]big.Word, n), one}, // The difference borrows through every run.
		{operand.Random(random, n), operand.Random(random, 2*runLimbs)},
		{operand.Ones(n), operand.Ones(n)},
		{operand.Random(random, 9), operand.Random(random, 5)},
	}
	if testing.Short() {
		pairs = pairs[:2]
	}
	type operation func(z, x, y []big.Word) big.Word
	team := work.NewTeam(t.Context(), 3)
	for name, both := range map[string][2]operation{
		"Add": {limb.Add, func(z, x, y []big.Word) big.Word { return Add(team, z, x, y) }},
		"Sub": {limb.Sub, func(z, x, y []big.Word) big.Word { return Sub(team, z, x, y) }},
		"Set": {
			func(z, _, y []big.Word) big.Word { limb.Set(z, y); return 0 },
			func(z, _, y []big.Word) big.Word { Set(team, z, y); return 0 },
		},
		"Complement": {
			func(z, x, _ []big.Word) big.Word { return limb.Sub(z, operand.Ones(len(x)), x) },
			func(z, x, _ []big.Word) big.Word { copy(z, x); Complement(team, z); return 0 },
		},
		"MulWord": {
			func(z, x, y []big.Word) big.Word { return limb.MulWord(z, x, y[0], 0) },
			func(z, x, y []big.Word) big.Word { return MulWord(team, z, x, y[0]) },
		},
		"ShiftLeft": {
			func(z, x, y []big.Word) big.Word { return limb.ShiftLeft(z, x, uint(y[1]%limb.Bits)) },
			func(z, x, y []big.Word) big.Word { return ShiftLeft(team, z, x, uint(y[1]%limb.Bits)) },
		},
	} {
		for i, pair := range pairs {
			x, y := pair[0], pair[1]
			want, apart, inPlace := make([]big.Word, len(x)), operand.Ones(len(x)), slices.Clone(x)
			out := both[0](want, x, y)
			require.Equal(t, out, both[1](apart, x, y), "%s of pair %d", name, i)
			require.Equal(t, out, both[1](inPlace, inPlace, y), "%s of pair %d, in place", name, i)
			require.True(t, slices.Equal(want, apart) && slices.Equal(want, inPlace), "%s of pair %d", name, i)
		}
	}
}
