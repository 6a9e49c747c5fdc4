// Package mpfr is a thin binding to the MPFR library, which serves as the oracle and the peer of
// package floatmath. Like GMP, it is linked only under the build tag gmp. Without the tag,
// [Available] is false and [NewJob] panics.
//
// Numbers cross as hexadecimal text, so that none of our own code has a part in an answer.
package mpfr

import "math/big"

// A Function is one that both MPFR and package floatmath have.
type Function int

// The functions, in the order of the switch in linked.go.
const (
	Exp Function = iota
	Log
	Pow
	Sin
	Cos
	Atan
	Pi
	Count
)

func (f Function) String() string {
	return [Count]string{"Exp", "Log", "Pow", "Sin", "Cos", "Atan", "Pi"}[f]
}

// A Result is a rounded value, apart from its exponent, since MPFR's range is wider than a Float's.
type Result struct {
	Mantissa *big.Float // zero, infinite or in ±[1/2, 1); nil for NaN
	Exponent int64
	Acc      big.Accuracy
}
