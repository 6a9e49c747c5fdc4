//go:build go1.27

package bigmul

// divideByMathBig reports whether math/big has Divide, and calls it if so. That rounds wrongly
// if r overwrites y.
func divideByMathBig(z, x, y, r *Int, mode RoundingMode) bool {
	z.Big().Divide(x.Big(), y.Big(), r.Big(), mode)
	return true
}
