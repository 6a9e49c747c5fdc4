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

// Open starts the product of one piece. It returns up to step limbs of x from start on, and the
// part of z that their product goes to. Pieces must be taken in order, and each product must be
// followed by Close.
//
// The products of neighbouring pieces overlap by the length of the short operand. Open copies that
// part of z to saved, which has that length, before the new product overwrites it:
//
//	earlier products  |-----------|-saved-|
//	this product                  |-------------------|
//	                              start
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
	// A run of pieces is worth a thread once it has both this many limbs and this many pieces.
	minRunLimbs  = 1 << 13
	minRunPieces = 4
)

// share is Parallel on the given number of threads. It cuts x into two runs of pieces, and shares
// the threads between those. One piece is left out between the runs, so that their products do not
// overlap in z, and its product is added afterwards.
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
