// Package pieces multiplies a long operand by a short one, a piece at a time.
package pieces

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// A Multiplier sets z to a piece times the short operand, whose length is
// len(z) - len(piece).
type Multiplier func(z, piece []big.Word)

// Serial sets z to x times the short operand, in pieces of `step` limbs. saved
// is scratch as long as the short operand.
func Serial(z, x []big.Word, step int, saved []big.Word, multiply Multiplier) {
	for start := 0; start < len(x); start += step {
		piece := x[start:min(start+step, len(x))]
		product := z[start : start+len(piece)+len(saved)]
		if start == 0 {
			multiply(product, piece)
			continue
		}
		limb.Set(saved, product[:len(saved)])
		multiply(product, piece)
		limb.Add(product, product, saved)
	}
}

// Parallel is Serial on the team's spare threads.
func Parallel(team *work.Team, z, x []big.Word, step int, multiply Multiplier) {
	share(team, team.Threads(), z, x, step, multiply)
}

const (
	// A run is worth a thread from this many limbs and this many pieces.
	minRunLimbs  = 1 << 13
	minRunPieces = 4
)

// share leaves one piece out between two runs, so that their products do not
// meet, and adds that piece's product afterwards.
func share(team *work.Team, threads int, z, x []big.Word, step int, multiply Multiplier) {
	short, count := len(z)-len(x), len(x)/step
	if threads < 2 || step < short || count < 2*minRunPieces || len(x) < 2*minRunLimbs {
		block := scratch.Get(short)
		defer block.Release()
		Serial(z, x, step, block.Words(short), func(z, piece []big.Word) {
			team.Check()
			multiply(z, piece)
		})
		return
	}
	gap := min(max(count/threads*(threads/2), 1), count-2) * step
	team.Fork(
		func() { share(team, threads/2, z[:gap+short], x[:gap], step, multiply) },
		func() { share(team, threads-threads/2, z[gap+step:], x[gap+step:], step, multiply) })
	block := scratch.Get(step + short)
	defer block.Release()
	product := block.Words(step + short)
	multiply(product, x[gap:gap+step])
	limb.Set(z[gap+short:gap+step], nil)
	limb.Add(z[gap:], z[gap:], product)
}
