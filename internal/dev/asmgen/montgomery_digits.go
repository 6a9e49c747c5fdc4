package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() { outputs["internal/arith/residue/digits"] = digitMontgomery }

const (
	// spareBits of a limb lie above a digit.
	spareBits = 64 - digitBits
	// scalarDigits of the modulus are also multiplied in scalar registers. A
	// quotient digit needs some 30 cycles to pass through the vectors and come
	// back, and in that time the scalar side finds three more.
	scalarDigits = 3
	// From chainedVectors up, a row takes longer than four products and a shift in
	// a chain, so they can go straight into the sum.
	chainedVectors = 12
	// Below squaredVectors a row waits for its quotient digit, and a square would
	// gain nothing by its fewer products.
	squaredVectors = 7
)

// digitMontgomery writes Montgomery's method for IFMA. Its bounds are proved in
// package residue.
func digitMontgomery() {
	restrictTo(iceLake)
	for _, vectors := range []int{2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20} {
		digitProduct(vectors)
		if vectors >= squaredVectors {
			digitSquare(vectors)
		}
	}
	settleDigits()
}

// digitRows is the state of a product that takes one digit b of y in each row, and
// adds x·b + m·q for the q that cancels the lowest column. The low half of each
// product of digits is added in its own row, and the high half in the next, by
// when the columns have moved down a lane.
//
// The lowest vector is kept as two sums. lowest holds x's terms, which never wait
// for a quotient digit. sums[0] holds m's terms, and all that moves in from above.
// Its lane 3 has only terms of m's digits from the fourth up, and the scalar side
// adds those of the first three itself.
type digitRows struct {
	x, y, m, k         scalar
	sums               []vector
	lowest, zero       vector
	b, lastB, q, lastQ vector
	columns            [scalarDigits]scalar // the next columns, but for lowest's terms
	carry              scalar               // out of the column last cancelled
	spill              mem
}

func newDigitRows(vectors int, multiplier string) *digitRows {
	r := &digitRows{
		x: param("x"), y: param(multiplier), m: param("m"), k: param("k"),
		lowest: zZero(), zero: zZero(), b: zZero(), lastB: a.ZMM(), q: zZero(), lastQ: a.ZMM(),
		carry: a.GP64(), spill: at(alignedFrame(leafBytes), 0),
	}
	for range vectors {
		r.sums = append(r.sums, zZero())
	}
	copy(r.columns[:], mulx{}.zeros(scalarDigits))
	// With q at the top of a limb, a scalar product splits at the end of a digit.
	a.SHLQ(imm(spareBits), r.k)
	return r
}

func vectorAt(base scalar, j int) mem { return at(base, j*leafBytes) }

// each runs row for every digit of y, with its index.
func (r *digitRows) each(row func(i scalar)) {
	i, loop := zeroScalar(), newLabel("row")
	place(loop)
	a.VMOVDQA64(r.b, r.lastB)
	a.VMOVDQA64(r.q, r.lastQ)
	a.VPBROADCASTQ(indexed(r.y, i, laneBytes, 0), r.b)
	a.VALIGNQ(imm(1), r.lowest, r.zero, r.lowest)
	row(i)
	a.INCQ(i)
	a.CMPQ(i, paramAt("n"))
	a.JL(loop)
}

// moveDown moves vector j of the sum down a lane.
func (r *digitRows) moveDown(j int) {
	above := r.zero
	if j+1 < len(r.sums) {
		above = r.sums[j+1]
	}
	a.VALIGNQ(imm(1), r.sums[j], above, r.sums[j])
}

func (r *digitRows) addXTerms(sum vector, j int) vector {
	x := zCopy(vectorAt(r.x, j))
	return mulLow(mulHigh(sum, x, r.lastB), x, r.b)
}

func (r *digitRows) addMTerms(sum vector, j int) vector {
	m := zCopy(vectorAt(r.m, j))
	return mulLow(mulHigh(sum, m, r.lastQ), m, r.q)
}

// cancelColumn finds this row's q, and moves the lowest vector on to its end.
func (r *digitRows) cancelColumn() {
	c := r.columns
	a.VMOVQ(r.lowest.AsX(), r.carry)
	a.ADDQ(c[0], r.carry)
	a.MOVQ(r.carry, reg.RDX)
	a.IMULQ(r.k, reg.RDX)
	q := copyOf(reg.RDX)
	a.SHRQ(imm(spareBits), q)
	a.VPBROADCASTQ(q, r.q)
	// The low half of m[0]·q rounds the column up to a multiple of 2^52.
	a.ADDQ(copyOf(operand.U64(1<<digitBits-1)), r.carry)
	a.SHRQ(imm(digitBits), r.carry)
	a.ADDQ(r.carry, c[1])
	for j := range c {
		low := a.GP64()
		a.MULXQ(at(r.m, j*laneBytes), low, c[j])
		if j > 0 {
			a.SHRQ(imm(spareBits), low)
			a.ADDQ(low, c[j-1])
		}
		if j+1 < len(c) {
			a.ADDQ(c[j+1], c[j])
		}
	}
	r.moveDown(0)
	a.VPADDQ(r.addMTerms(zZero(), 0), r.sums[0], r.sums[0])
	a.VMOVDQA(r.sums[0].AsY(), r.spill)
	a.ADDQ(limbAt(r.spill, scalarDigits), c[scalarDigits-1])
}

// finish adds the last row's high halves, those of x's terms by xTerms, and stores
// the columns in z.
func (r *digitRows) finish(xTerms func(j int)) scalar {
	z, carry := param("z"), a.ZMM()
	a.VPADDQ(r.lowest, r.sums[0], r.sums[0])
	a.VMOVQ(r.carry, carry.AsX())
	for j, sum := range r.sums {
		r.moveDown(j)
		xTerms(j)
		if j == 0 {
			a.VPADDQ(carry, sum, sum)
		}
		zStore(mulHigh(sum, zCopy(vectorAt(r.m, j)), r.q), vectorAt(z, j))
	}
	return z
}

// digitProduct sets z to the columns of (x·y + m·q)/2^(52n), without their carries.
func digitProduct(vectors int) {
	function(fmt.Sprint("ifmaProduct", vectors), "(z, x, y, m *big.Word, k big.Word, n int)")
	r := newDigitRows(vectors, "y")
	r.each(func(scalar) {
		a.VPADDQ(r.addXTerms(zZero(), 0), r.lowest, r.lowest)
		r.cancelColumn()
		for j := 1; j < vectors; j++ {
			r.moveDown(j)
			if sum := r.sums[j]; vectors >= chainedVectors {
				r.addMTerms(r.addXTerms(sum, j), j)
			} else {
				a.VPADDQ(r.addMTerms(r.addXTerms(zZero(), j), j), sum, sum)
			}
		}
	})
	r.finish(func(j int) { mulHigh(r.sums[j], zCopy(vectorAt(r.x, j)), r.b) })
	endVectorKernel()
}

// digitSquare is digitProduct for y = x. A digit multiplies its own vector of x
// once, those above twice, and those below not at all.
func digitSquare(vectors int) {
	function(fmt.Sprint("ifmaSquare", vectors), "(z, x, m *big.Word, k big.Word, n int)")
	r := newDigitRows(vectors, "x")
	r.each(func(i scalar) {
		past := newLabel("past")
		a.CMPQ(i, imm(leaf))
		a.JG(past)
		x := zCopy(vectorAt(r.x, 0))
		mulHigh(r.lowest, x, r.lastB)
		a.JE(past)
		mulLow(r.lowest, x, r.b)
		place(past)
		r.cancelColumn()
		for j := 1; j < vectors; j++ {
			r.moveDown(j)
			r.addMTerms(r.sums[j], j)
		}
		r.addSquareTerms(i)
	})
	// The last digit has nothing above its own vector. Read that before z, which
	// may be x, is written.
	top := param("n")
	a.DECQ(top)
	a.ANDQ(imm(-leaf), top)
	last := mulHigh(zZero(), zCopy(indexed(r.x, top, laneBytes, 0)), r.b)
	own := indexed(r.finish(func(int) {}), top, laneBytes, 0)
	zStore(zAdd(last, own), own)
	endVectorKernel()
}

// addSquareTerms adds row i's terms to every vector but the lowest, from the top
// down to the row's own.
func (r *digitRows) addSquareTerms(i scalar) {
	done := newLabel("done")
	for j := len(r.sums) - 1; j > 0; j-- {
		above, sum := newLabel("above"), r.sums[j]
		a.CMPQ(i, imm(leaf*j))
		a.JL(above)
		r.addXTerms(sum, j)
		a.JG(done)
		// This is the vector's first row. The high halves belong to the row before,
		// which counts this vector twice and the one below once.
		mulHigh(sum, zCopy(vectorAt(r.x, j)), r.lastB)
		if j > 1 {
			mulHigh(r.sums[j-1], zCopy(vectorAt(r.x, j-1)), r.lastB)
		}
		a.JMP(done)
		place(above)
		terms := r.addXTerms(zZero(), j)
		a.VPADDQ(zAdd(terms, terms), sum, sum)
	}
	place(done)
}

// settleDigits sets z = x + y over n lanes, and moves the excess of each lane into
// the next. It returns 0 unless that leaves some lane too large, which by chance
// happens about once in 2^43 lanes.
func settleDigits() {
	function("ifmaSettle", "(z, x, y *big.Word, n int) int")
	z, x, y := param("z"), param("x"), param("y")
	digit, below, all := zConstant(1<<digitBits-1), zZero(), zZero()
	overLanes(leaf, func(i scalar) {
		sum := zAdd(zCopy(indexed(x, i, laneBytes, 0)), indexed(y, i, laneBytes, 0))
		excess := zShr(sum, digitBits)
		sum = zAdd(zAnd(sum, digit), zRaise(excess, below, 1))
		zStore(sum, indexed(z, i, laneBytes, 0))
		a.VPORQ(sum, all, all)
		a.VMOVDQA64(excess, below)
	})
	tooLarge := a.GP64()
	a.KMOVB(mask(a.VPTESTMQ, zShr(all, digitBits), digit), tooLarge.As32())
	a.Store(tooLarge, a.ReturnIndex(0))
	endVectorKernel()
}
