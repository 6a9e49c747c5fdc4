package bigmul

import (
	"context"
	"math/big"

	"github.com/bigmul/bigmul/internal/mul"
)

// Mul sets z = x*y and returns z. Any of the three may be the same Int. Large
// products use up to GOMAXPROCS threads; [Config.Mul] can limit that.
func Mul(z, x, y *big.Int) *big.Int {
	m, n := len(x.Bits()), len(y.Bits())
	switch {
	case mul.Serial.Forwards(m, n):
		return z.Mul(x, y)
	case m+n < mul.LongLimbs:
		return mul.Serial.MulInt(z, x, y)
	}
	return mul.New(context.Background(), 0).MulInt(z, x, y)
}
