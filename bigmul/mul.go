package bigmul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/mul"
)

// Mul sets z = x*y and returns z. Any of the three may be the same Int. Large
// products use up to GOMAXPROCS threads.
func Mul(z, x, y *big.Int) *big.Int { return mul.Serial.MulInt(z, x, y) }
