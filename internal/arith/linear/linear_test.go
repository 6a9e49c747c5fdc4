package linear

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

// operations pairs math/big's way with ours.
func operations(s uint) map[string][2]func(z, x, y *big.Int) {
	return map[string][2]func(z, x, y *big.Int){
		"Add": {func(z, x, y *big.Int) { z.Add(x, y) }, func(z, x, y *big.Int) { Add(z, x, y, +1) }},
		"Sub": {func(z, x, y *big.Int) { z.Sub(x, y) }, func(z, x, y *big.Int) { Add(z, x, y, -1) }},
		"Lsh": {func(z, x, _ *big.Int) { z.Lsh(x, s) }, func(z, x, _ *big.Int) { Lsh(z, x, s) }},
		"Rsh": {func(z, x, _ *big.Int) { z.Rsh(x, s) }, func(z, x, _ *big.Int) { Rsh(z, x, s) }},
	}
}

func TestAgainstMathBig(t *testing.T) {
	r := operand.Source(1)
	for i := range testkit.Rounds(3000) {
		m := r.IntN(2 * unequalLimbs)
		switch {
		case i%1000 == 0:
			m = limb.OneCallLimbs + 1
		case i%4 == 0:
			m %= loopedLimbs + 2
		}
		x, y, s := operand.Signed(r, m), operand.Signed(r, []int{m, r.IntN(2 * unequalLimbs), r.IntN(loopedLimbs + 2)}[i%3]), r.UintN(4*limb.Bits)
		for name, op := range operations(s) {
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

// What comes of windows that overlap at an offset is up to math/big, which may even panic.
func TestWindowsOfOneArray(t *testing.T) {
	const n = 2 * unequalLimbs
	y := operand.Int(operand.Random(operand.Source(2), n))
	outcome := func(f func(z, x, y *big.Int), offset int) (text string) {
		defer func() {
			if r := recover(); r != nil {
				text = fmt.Sprint("panic: ", r)
			}
		}()
		array := operand.Random(operand.Source(3), n+9)
		z := operand.Int(array[offset:offset])
		f(z, operand.Int(array[2:n+2]), y)
		return z.Text(16)
	}
	for name, op := range operations(13) {
		for offset := range 5 {
			require.Equal(t, outcome(op[0], offset), outcome(op[1], offset), "%s at offset %d", name, offset)
		}
	}
}

func TestScaleBeyondAUint(t *testing.T) {
	require.Equal(t, "-1", Scale(new(big.Int), big.NewInt(-12), -1<<32-1).String())
	if limb.Bits == 32 {
		require.PanicsWithValue(t, "bigmul: a precision or an exponent too large for a 32-bit machine", func() { Scale(new(big.Int), big.NewInt(1), 1<<32) })
	}
}
