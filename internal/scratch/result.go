package scratch

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/spread"
	"github.com/bigmul/bigmul/internal/work"
)

// Result is limb.Room for a value that may be large and must not overlap x or y.
func Result(z *big.Int, n int, x, y []big.Word) []big.Word {
	if own := z.Bits(); cap(own) >= n && !limb.Overlap(own[:n], x) && !limb.Overlap(own[:n], y) {
		return own[:n]
	}
	return Lasting[big.Word](n + limb.Headroom)[:n]
}

// ShiftedInt returns x·2^shift on the Go heap.
func ShiftedInt(team *work.Team, x []big.Word, shift uint64) *big.Int {
	whole := int(shift / limb.Bits)
	z := make([]big.Word, whole+len(x)+1)
	preferHugePages(bytesOf(z[whole:])) // The zeros below need no pages yet.
	z[len(z)-1] = spread.ShiftLeft(team, z[whole:len(z)-1], x, uint(shift%limb.Bits))
	return new(big.Int).SetBits(z)
}
