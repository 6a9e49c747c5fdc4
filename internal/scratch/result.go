package scratch

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
)

// Result is limb.Room for a value that may be large and must not overlap x or y.
func Result(z *big.Int, n int, x, y []big.Word) []big.Word {
	if own := z.Bits(); cap(own) >= n && !limb.Overlap(own[:n], x) && !limb.Overlap(own[:n], y) {
		return own[:n]
	}
	return Lasting[big.Word](n + limb.Headroom)[:n]
}
