// Package pieces multiplies a long operand by a short one, a piece at a time.
package pieces

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// A Product sets z to a piece times the short operand, whose length is
// len(z) - len(piece).
type Product func(z, piece []big.Word)

// Open returns the piece of x from start, and the part of z that its product
// goes to. Pieces are taken in order, and each product is followed by Close.
// saved, as long as the short operand, keeps what the product overwrites.
//
// These are two calls instead of one with a Product, because slices passed
// to an unknown function escape to the heap.
func Open(z, x []big.Word, start, step int, saved []big.Word) (product, piece []big.Word) {
	piece = x[start:min(start+step, len(x))]
	product = z[start : start+len(piece)+len(saved)]
	if start > 0 {
		limb.Set(saved, product[:len(saved)])
	}
	return product, piece
}

// Close adds back what Open saved.
func Close(product []big.Word, start int, saved []big.Word) {
	if start > 0 {
		limb.Add(product, product, saved)
	}
}

// Parallel sets z to x times the short operand, in pieces of `step` limbs, on
// the team's spare threads.
func Parallel(team *work.Team, z, x []big.Word, step int, multiply Product) {
	share(team, team.Threads(), z, x, step, multiply)
}

const (
	// A run is worth a thread from this many limbs and this many pieces.
	minRunLimbs  = 1 << 13
	minRunPieces = 4
)

// share leaves one piece out between two runs, so that their products do not
// meet, and adds that piece's product afterwards.
func share(team *work.Team, threads int, z, x []big.Word, step int, multiply Product) {
	short, count := len(z)-len(x), len(x)/step
	if threads < 2 || step < short || count < 2*minRunPieces || len(x) < 2*minRunLimbs {
		block := scratch.Get(short)
		defer block.Release()
		saved := block.Words(short)
		for start := 0; start < len(x); start += step {
			team.Check()
			product, piece := Open(z, x, start, step, saved)
			multiply(product, piece)
			Close(product, start, saved)
		}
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
