package reference

import "math/big"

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
