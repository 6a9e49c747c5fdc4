package bigmul

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/dev/operand"
)

func TestProbablyPrimeOfSmallNumbers(t *testing.T) {
	for x := int64(-8); x < 200; x++ {
		require.Equal(t, big.NewInt(x).ProbablyPrime(1), NewInt(x).ProbablyPrime(1), "%d", x)
	}
}

func TestJacobiMatchesBigInt(t *testing.T) {
	r := operand.Source(1)
	for i := range 200 {
		x, y := operand.Signed(r, i%5), operand.Signed(r, 1+i%4)
		y.Rsh(y, y.TrailingZeroBits())
		require.Equal(t, big.Jacobi(x, y), Jacobi(FromBig(x), FromBig(y)), "(%v/%v)", x, y)
	}
	for _, even := range []int64{0, 2, -6} {
		require.Panics(t, func() { Jacobi(NewInt(3), NewInt(even)) })
		require.Panics(t, func() { new(Int).ModSqrt(NewInt(3), NewInt(even)) })
	}
}

// math/big never returns from some of these.
func TestModSqrtWithoutAPrime(t *testing.T) {
	require.Equal(t, "0", new(Int).ModSqrt(NewInt(5), NewInt(1)).String())
	require.Equal(t, "1", new(Int).ModSqrt(NewInt(1), NewInt(9)).String())
	z := NewInt(77)
	for _, c := range [][2]int64{{4, 9}, {3, 9}, {2, 15}, {5, 21}} {
		require.Nil(t, z.ModSqrt(NewInt(c[0]), NewInt(c[1])), "%v", c)
	}
	require.Equal(t, "77", z.String())
}

func TestNextPrimeTakesBothTypes(t *testing.T) {
	x := big.NewInt(89)
	require.Same(t, x, NextPrime(x, x))
	require.Equal(t, "97", x.String())
	start := twoToThe(200)
	require.Equal(t, "235", new(Int).Sub(NextPrime(new(Int), start), twoToThe(200)).String())
	require.Zero(t, start.Cmp(twoToThe(200)))
	require.Equal(t, "2", NextPrime(new(Int), NewInt(-7)).String())
}

// A receiver made by copying an Int, or by SetBits, shares that Int's array.
func TestModularMethodsSpareASharedArray(t *testing.T) {
	// No back end leaves so short a modulus to math/big, which would overwrite it.
	p := new(Int).Sub(twoToThe(127), NewInt(1))
	for name, call := range map[string]func(z, a, b *Int){
		"Exp":        func(z, a, b *Int) { z.Exp(a, a, b) },
		"GCD":        func(z, a, b *Int) { z.GCD(nil, nil, a, b) },
		"cofactors":  func(z, a, b *Int) { new(Int).GCD(z, nil, a, b) },
		"ModInverse": func(z, a, b *Int) { z.ModInverse(a, b) },
		"ModSqrt":    func(z, a, b *Int) { z.ModSqrt(a, b) },
		"NextPrime":  func(z, a, b *Int) { NextPrime(z, a) },
	} {
		for shared := range 2 {
			operands := [2]*Int{new(Int).Exp(NewInt(3), NewInt(400), p), new(Int).Set(p)}
			before, want, z := fmt.Sprint(operands), new(Int), new(Int).SetBits(operands[shared].Bits())
			if name == "NextPrime" && shared == 1 {
				continue // It has only one operand.
			}
			call(want, operands[0], operands[1])
			call(z, operands[0], operands[1])
			require.Zero(t, want.Cmp(z), name)
			require.Equal(t, before, fmt.Sprint(operands), name)
		}
	}
}
