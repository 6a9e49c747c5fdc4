package bigmul

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

func twoToThe(k uint) *Int { return new(Int).Lsh(NewInt(1), k) }

func TestNegativePowerOfNegativeBase(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		require.Equal(t, "4", new(Int).exp(e, NewInt(-2), NewInt(-3), NewInt(11)).String())
		require.Equal(t, "4", new(Int).exp(e, NewInt(-2), NewInt(-3), NewInt(-11)).String())
		for _, k := range []uint{10, 100, 1000, 10000} {
			m := twoToThe(k)
			m.Add(m, NewInt(1))
			for _, x := range []*Int{NewInt(-2), new(Int).Neg(twoToThe(k - 1))} {
				product := new(Int).exp(e, x, NewInt(-3), m).Big()
				product.Mul(product, new(big.Int).Exp(x.Big(), big.NewInt(3), nil))
				require.Equal(t, "1", product.Mod(product, m.Big()).String(), "modulo 2^%d + 1", k)
			}
		}
	}
	testkit.EachEngine(t, test)
	testkit.EachForcedEngine(t, test)
}

func TestImpossiblePowerPanicsAtOnce(t *testing.T) {
	for _, c := range [][2]*Int{
		{NewInt(7), twoToThe(133)}, {NewInt(-2), twoToThe(64)}, {NewInt(2), twoToThe(49)}, {NewInt(3), NewInt(3 << 46)},
		{twoToThe(5000), twoToThe(40)}, {NewInt(7), twoToThe(5000)},
	} {
		for _, m := range []*Int{nil, new(Int)} {
			func() {
				defer func() {
					err, _ := recover().(error)
					require.ErrorContains(t, err, "bigmul: result of Exp too large")
				}()
				new(Int).Exp(c[0], c[1], m)
			}()
		}
	}
}

func TestHugePowersThatExist(t *testing.T) {
	for _, k := range []uint{60, 133} {
		even := twoToThe(k)
		odd := new(Int).Add(even, NewInt(1))
		for x := int64(-1); x <= 1; x++ {
			require.Equal(t, x*x, new(Int).Exp(NewInt(x), even, nil).Int64())
			require.Equal(t, x, new(Int).Exp(NewInt(x), odd, nil).Int64())
		}
		require.Equal(t, "1", new(Int).Exp(NewInt(7), odd.Neg(odd), nil).String())
	}
}

// The first power just fails to vanish, and the second has carries that run the whole length.
func TestPowersAtTheEdge(t *testing.T) {
	ones := new(Int).Sub(twoToThe(8640), NewInt(1))
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		got := new(Int).exp(e, new(Int).Add(twoToThe(448), NewInt(2)), NewInt(447), twoToThe(448))
		testkit.Equal(t, twoToThe(447).Big(), got.Big(), "(2^448 + 2)^447")
		got.exp(e, new(Int).Sub(ones, twoToThe(3640)), NewInt(7), ones)
		testkit.Equal(t, new(Int).Sub(ones, twoToThe(7*3640%8640)).Big(), got.Big(), "(m - 2^3640)^7")
	})
}

func TestPowersBelowTheModulus(t *testing.T) {
	for _, m := range []*Int{twoToThe(4000), new(Int).Sub(NewInt(1), twoToThe(4000))} {
		for _, x := range []*Int{twoToThe(399), new(Int).Sub(NewInt(1), twoToThe(400))} {
			for y := int64(8); y <= 11; y++ {
				want := new(big.Int).Exp(x.Big(), big.NewInt(y), m.Big())
				testkit.Equal(t, want, new(Int).Exp(x, NewInt(y), m).Big(), "a power near the modulus")
			}
		}
	}
}
