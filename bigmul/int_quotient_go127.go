//go:build go1.27

package bigmul

import "math/big"

const mathBigHasDivide = true

func divideByMathBig(z, x, y, r *big.Int, mode RoundingMode) { z.Divide(x, y, r, mode) }
