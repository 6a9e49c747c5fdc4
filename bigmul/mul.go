package bigmul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
)

// Mul sets z = x*y and returns z. Any of the three may be the same Int. Large
// products use up to GOMAXPROCS threads; [Config.Mul] can limit that.
func Mul(z, x, y *big.Int) *big.Int {
	m, n := len(x.Bits()), len(y.Bits())
	switch e := mul.Serial; {
	case m+n < tinyProduct:
		return z.Mul(x, y)
	case e.IsShort(m, n):
		return e.MulShortInt(z, x, y)
	default:
		return threaded(e, m+n).MulInt(z, x, y)
	}
}

// tinyProduct is the length below which even choosing a method would show.
const tinyProduct = 6
