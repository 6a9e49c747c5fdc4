package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
)

// shifts writes limb.funnelUpGo and funnelDownGo for both widths of vector.
func shifts() {
	for _, width := range []funnel{{haswell, 4, a.YMM, a.VMOVUPD, a.VORPD}, {iceLake, 8, a.ZMM, a.VMOVDQU64, a.VPORQ}} {
		restrictTo(width.oldest)
		width.write("Up")
		width.write("Down")
	}
}

// A funnel shifts limbs with vectors of one width.
type funnel struct {
	oldest   processor
	lanes    int
	register func() vector
	move, or func(...op)
}

// write needs a whole vector of limbs. The last vector may overlap the one before,
// so it is computed first, while its limbs are intact even in place.
func (f funnel) write(direction string) {
	function(fmt.Sprint("funnel", direction, 64*f.lanes), "(z, x *big.Word, n int, s uint)")
	z, x, top, s := param("z"), param("x"), param("n"), param("s")
	a.SUBQ(imm(f.lanes), top)
	rest := copyOf(imm32(64))
	a.SUBQ(s, rest)
	right, left := f.count(s), f.count(rest)
	join := func(low, high op) vector {
		v, top := f.register(), f.register()
		a.VPSRLVQ(right, low, v)
		a.VPSLLVQ(left, high, top)
		f.or(top, v, v)
		return v
	}
	shifted := func(i scalar) vector {
		low, high := f.register(), f.register()
		f.move(indexed(x, i, laneBytes, 0), low)
		f.move(indexed(x, i, laneBytes, laneBytes), high)
		return join(low, high)
	}
	i, end := zeroScalar(), top
	if direction == "Down" {
		i, end = end, i
	}
	last, loop := shifted(end), newLabel("loop")
	if f.lanes == leaf {
		loadingOnce(direction, z, x, i, end, join, loop)
	}
	place(loop)
	f.move(shifted(i), indexed(z, i, laneBytes, 0))
	if direction == "Down" {
		a.SUBQ(imm(f.lanes), i)
		a.JG(loop)
	} else {
		a.ADDQ(imm(f.lanes), i)
		a.CMPQ(i, end)
		a.JLT(loop)
	}
	f.move(last, indexed(z, end, laneBytes, 0))
	endVectorKernel()
}

// loadingOnce moves i towards end for as long as it has a whole vector to go, and then
// goes to done. It makes each vector's neighbour from two registers, since a second
// load would mostly span two cache lines.
func loadingOnce(direction string, z, x, i, end scalar, join func(low, high op) vector, done operand.LabelRef) {
	step, first, finished, unfinished := leaf, 0, a.JGT, a.JLE
	if direction == "Down" {
		step, first, finished, unfinished = -leaf, 1, a.JLT, a.JGE
	}
	limit, loop := a.GP64(), newLabel("once")
	a.LEAQ(at(end, -step), limit)
	a.CMPQ(i, limit)
	finished(done)
	current := zCopy(indexed(x, i, laneBytes, first*laneBytes))
	place(loop)
	next := zCopy(indexed(x, i, laneBytes, (first+step)*laneBytes))
	if direction == "Down" {
		zStore(join(zRaise(current, next, 1), current), indexed(z, i, laneBytes, 0))
	} else {
		zStore(join(current, zRaise(next, current, leaf-1)), indexed(z, i, laneBytes, 0))
	}
	a.VMOVDQA64(next, current)
	a.ADDQ(imm(step), i)
	a.CMPQ(i, limit)
	unfinished(loop)
}

func (f funnel) count(bits scalar) vector {
	v := f.register()
	a.VMOVQ(bits, v.AsX())
	a.VPBROADCASTQ(v.AsX(), v)
	return v
}
