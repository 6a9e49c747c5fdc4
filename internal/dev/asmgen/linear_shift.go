package main

import "fmt"

// shifts writes limb.funnelUpGo and funnelDownGo for both widths of vector.
func shifts() {
	for _, width := range []funnel{{4, a.YMM, a.VMOVUPD, a.VORPD}, {8, a.ZMM, a.VMOVDQU64, a.VPORQ}} {
		width.write("Up")
		width.write("Down")
	}
}

// A funnel shifts limbs with vectors of one width.
type funnel struct {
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
	shifted := func(i scalar) vector {
		low, high := f.register(), f.register()
		f.move(indexed(x, i, laneBytes, 0), low)
		f.move(indexed(x, i, laneBytes, laneBytes), high)
		a.VPSRLVQ(right, low, low)
		a.VPSLLVQ(left, high, high)
		f.or(high, low, low)
		return low
	}
	i, end := zeroScalar(), top
	if direction == "Down" {
		i, end = end, i
	}
	last, loop := shifted(end), newLabel("loop")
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

func (f funnel) count(bits scalar) vector {
	v := f.register()
	a.VMOVQ(bits, v.AsX())
	a.VPBROADCASTQ(v.AsX(), v)
	return v
}
