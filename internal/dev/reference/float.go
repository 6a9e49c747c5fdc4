package reference

import (
	"math/big"
	"strings"
)

// FloatSqrt sets z to the correctly rounded square root of x, which math/big's own
// method often misses, and returns z.
func FloatSqrt(z, x *big.Float) *big.Float {
	if x.Sign() <= 0 || x.IsInf() {
		return z.Sqrt(x)
	}
	if z.Prec() == 0 {
		z.SetPrec(x.Prec())
	}
	// Scaled by a power of 4, x is a whole number whose root is longer than z.
	var scaled big.Float
	exp := x.MantExp(&scaled)
	half := int(z.Prec()+x.MinPrec()) + 2
	square, _ := scaled.SetMantExp(&scaled, 2*half+exp&1).Int(nil)
	root := new(big.Int).Sqrt(square)
	if new(big.Int).Mul(root, root).Cmp(square) != 0 {
		root.SetBit(root, 0, 1)
	}
	wide := new(big.Float).SetInt(root)
	return z.Set(wide.SetMantExp(wide, exp>>1-half))
}

// FloatParse is z.Parse with the correctly rounded value and its Acc, and with nil after
// any error.
func FloatParse(z *big.Float, s string, base int) (*big.Float, int, error) {
	_, b, err := z.Parse(s, base)
	if err != nil {
		return nil, b, err
	}
	digits := strings.TrimLeft(s, "+-")
	if base != 0 {
		digits = map[int]string{2: "0b", 8: "0o", 16: "0x"}[b] + digits
	}
	mantissa := strings.FieldsFunc(strings.ToLower(digits), func(r rune) bool { return r == 'p' || r == 'e' && b != 16 })[0]
	if m, isNumber := new(big.Rat).SetString(mantissa); !isNumber || m.Sign() == 0 {
		return z, b, nil
	}

	wide, _, _ := big.ParseFloat(s, base, z.Prec()+8*uint(len(s))+256, big.ToNearestEven)
	sign, exp := 1.0, wide.MantExp(nil)
	if wide.Signbit() {
		sign = -1
	}
	switch {
	case wide.IsInf():
		z.SetMantExp(z.SetFloat64(sign), big.MaxExp)
	case wide.Sign() == 0:
		z.SetMantExp(z.SetFloat64(sign/4), big.MinExp)
	case exp < -1<<19 || exp > 1<<19:
		// A Rat would take too long, and a text would need luck to come within the error of wide.
		z.Set(wide)
	default:
		exact, _ := new(big.Rat).SetString(s[:len(s)-len(strings.TrimLeft(s, "+-"))] + digits)
		z.Quo(new(big.Float).SetInt(exact.Num()), new(big.Float).SetInt(exact.Denom()))
	}
	return z, b, nil
}

// HasTrueShortest reports whether math/big's shortest text of x can be trusted. It cannot
// at a power of two, nor where it is not the nearest text of its length.
func HasTrueShortest(x *big.Float) bool {
	shortest := x.Text('e', -1)
	_, fraction, _ := strings.Cut(shortest, ".")
	return x.MinPrec() != 1 && shortest == x.Text('e', max(strings.IndexByte(fraction, 'e'), 0))
}
