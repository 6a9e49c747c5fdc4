//go:build !go1.27

package bigmul

// divideByMathBig reports that math/big has no Divide yet.
func divideByMathBig(_, _, _, _ *Int, _ RoundingMode) bool { return false }
