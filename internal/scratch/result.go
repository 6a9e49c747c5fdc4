package scratch

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/spread"
	"github.com/bigmul/bigmul/internal/work"
)

// Result returns n limbs of arbitrary contents for a new value of z. They are z's own, if it has
// enough and they overlap neither x nor y. It is limb.Room for results that may be large.
func Result(z *big.Int, n int, x, y []big.Word) []big.Word {
	if own := z.Bits(); cap(own) >= n && !limb.Overlap(own[:n], x) && !limb.Overlap(own[:n], y) {
		return own[:n]
	}
	return Lasting[big.Word](n + limb.Headroom)[:n]
}

// ShiftedInt returns x·2^shift on the Go heap.
func ShiftedInt(team *work.Team, x []big.Word, shift uint64) *big.Int {
	return ShiftedInto(team, nil, x, shift)
}

// ShiftedInto is ShiftedInt with memory for the result. It uses room, which must be all zeros, if
// that is long enough.
func ShiftedInto(team *work.Team, room, x []big.Word, shift uint64) *big.Int {
	whole := int(shift / limb.Bits)
	n := whole + len(x) + 1
	if len(room) < n {
		room = make([]big.Word, n)
	}
	preferHugePages(bytesOf(room[whole:n])) // The zeros below need no pages yet.
	room[n-1] = spread.ShiftLeft(team, room[whole:n-1], x, uint(shift%limb.Bits))
	return new(big.Int).SetBits(room[:n])
}
