package bigmul

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/floatmode"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

// eachRoundingMode leaves out the mode in which Go's own runtime cannot allocate.
func eachRoundingMode(t *testing.T, test func(*testing.T, floatmode.Mode)) {
	floatmode.Each(t, func(t *testing.T, m floatmode.Mode) {
		if !m.Traps {
			test(t, m)
		}
	})
}

func TestProductsIgnoreTheFloatMode(t *testing.T) {
	x, y := operand.Random(operand.Source(1), 1500), operand.Ones(1400)
	want := new(big.Int).Mul(operand.Int(x), operand.Int(y))
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		eachRoundingMode(t, func(t *testing.T, m floatmode.Mode) {
			z := make([]big.Word, len(x)+len(y))
			m.Run(t, func() { e.Mul(z, x, y) })
			testkit.Equal(t, want, operand.Int(z), "product")
		})
	})
}

// Roots start from a float64, and texts take their length from a logarithm. Exact
// powers and their neighbours are where a rounding the other way would show.
func TestEstimatesIgnoreTheFloatMode(t *testing.T) {
	pi := Pi(1000)
	eachRoundingMode(t, func(t *testing.T, m floatmode.Mode) {
		var text string
		m.Run(t, func() { text = Pi(1000) })
		require.Equal(t, pi, text)
		for _, base := range []int{3, 4, 10, 62} {
			for exponent := int64(2); exponent < 1500; exponent += exponent/8*2 + 2 {
				power := new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(exponent), nil)
				for _, x := range []*big.Int{power, new(big.Int).Sub(power, big.NewInt(1))} {
					var root, parsed Int
					m.Run(t, func() {
						root.Sqrt((*Int)(x))
						text = (*Int)(x).Text(base)
						parsed.SetString(text, base)
					})
					testkit.Equal(t, new(big.Int).Sqrt(x), (*big.Int)(&root), "root")
					require.Equal(t, x.Text(base), text)
					testkit.Equal(t, x, (*big.Int)(&parsed), "parsed text")
				}
			}
		}
	})
}
