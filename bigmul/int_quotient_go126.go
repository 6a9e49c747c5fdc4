//go:build !go1.27

package bigmul

import "math/big"

const mathBigHasDivide = false

func divideByMathBig(_, _, _, _ *big.Int, _ RoundingMode) { panic("bigmul: math/big has no Divide") }
