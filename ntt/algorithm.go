// Package ntt offers the number-theoretic transform: the integer product that is
// built on it, and the transform itself and convolution modulo a prime.
//
// Large operations use up to GOMAXPROCS threads; a [Config] can limit that.
//
// To learn how it works, read algorithm.go, which has the five steps of every product.
// If the transform is new to you, start with textbook_test.go, which has the same
// mathematics with nothing done for speed.
package ntt

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
)

// An integer, cut into coefficients of some 64 bits, is a polynomial. So the product of
// two integers is the product of two polynomials, with the carries added afterwards. Its
// coefficients are too wide for a machine word, so they are found modulo three primes.
//
// Modulo each prime, the transform splits a polynomial modulo t^2m - w² into its remainders
// modulo t^m - w and t^m + w. It starts from t^n - 1, with n no less than the product's
// length, and splits the remainders in turn. They form a binary tree, whose leaves are short
// enough to multiply directly. Joining the leaves' products again gives the whole product.
//
// The coefficients lie in a grid, row after row (shape.go has a picture). The top levels
// of the tree combine only coefficients of the same column, and the levels below them only
// those of the same row. So a product x·y takes five steps:
//
//  1. loadY cuts y into coefficients, and splits the columns of its grid.
//  2. loadX does the same for x.
//  3. multiplyRows splits a row of each grid down to the leaves, multiplies those,
//     and joins the row again. The product's row takes the place of x's.
//  4. joinColumns joins the columns, which leaves the product modulo one prime.
//  5. recombine finds each coefficient from its three residues, and adds the carries.
//
// A call does its step for some rows, or for one strip of neighbouring columns, and so
// works on little enough to stay in cache. Its parameter worker numbers the calling thread.

// Mul sets z = x*y in one transform. The operands must fit one, and not be empty.
func (e engine) Mul(z, x, y []big.Word) {
	j := e.productJob(len(x), len(y))
	defer j.release()
	j.mulIntegers(z, x, y)
}

// mulIntegers sets z = x*y. If z is too short for that, the job must be a wrapJob, and the
// result is modulo B^len(z) - 1, where B is the limb base.
func (j *job) mulIntegers(z, x, y []big.Word) {
	result := limb.To64(z)
	j.sendToLimbs(result)
	j.multiply(operandsIn64(x, y))
	limb.WriteBack(z, result)
}

// multiply sends the coefficients of x·y to the job's sink. Products of polynomials start here.
func (j *job) multiply(x, y []uint64) {
	j.action, j.x.limbs, j.y.limbs = multiply, x, y
	if len(x) == len(y) && &x[0] == &y[0] {
		j.action = square
	}
	j.run()
}

// run takes the five steps. A small job takes them in order. A large one makes the same
// five calls many times, as tasks that threads can share (schedule.go).
func (j *job) run() {
	j.allocate()
	if j.small {
		j.runInOrder()
	} else {
		j.team.Run(j.workers, j.schedule())
	}
	if j.action != prepare {
		j.out.Finish()
	}
}

// runInOrder has one thread take each grid whole, as a single strip.
func (j *job) runInOrder() {
	const worker, strip = 0, 0
	j.team.Check()
	for prime := range j.primes {
		grid := part{prime, 0, j.rows}
		if j.action == multiply {
			j.loadY(worker, grid, strip, j.yRoom)
		}
		j.loadX(worker, grid, strip)
		j.multiplyRows(worker, grid, j.yRows(grid, j.yRoom))
		if j.action != prepare {
			j.joinColumns(worker, prime, strip)
		}
	}
	if j.action != prepare {
		j.recombine(strip)
	}
}

// loadY is step 1, for one strip. It puts the rows of p into room.
func (j *job) loadY(worker int, p part, strip int, room []uint64) {
	j.method.load(j.view(worker, p, strip, room), &j.y)
}

// loadX is step 2, for one strip.
func (j *job) loadX(worker int, p part, strip int) {
	j.method.load(j.view(worker, p, strip, j.xRows(p)), &j.x)
}

// multiplyRows is step 3, for the rows of p. The same rows of y start at y[0].
func (j *job) multiplyRows(worker int, p part, y []uint64) {
	w, x := walker{j.primes[p.prime], j.action, j.team, j.views[worker].workspace}, j.xRows(p)
	for row := p.first; row < p.end; {
		node, count := j.method.nodesAt(&j.shape, row)
		start, lanes := (row-p.first)*j.stride, node.size*j.columns
		w.visitAll(x[start:][:count*lanes], y[start:][:count*lanes], w.node(node.index()), lanes)
		row += count * node.size
	}
}

// joinColumns is step 4, for one strip.
func (j *job) joinColumns(worker, prime, strip int) {
	j.method.join(j.view(worker, part{prime, 0, j.rows}, strip, j.grids[prime]))
}

// recombine is step 5, for one strip of all the primes' grids. The sink, from package crt,
// does the arithmetic.
func (j *job) recombine(strip int) {
	if j.stride == j.columns { // the rows lie end to end, and the strip is all of them
		j.deliver(0, j.rows*j.columns)
		return
	}
	for start := strip * j.stripWidth; start < j.rows*j.columns; start += j.columns {
		j.deliver(start, start+j.stripWidth)
	}
}
