package main

import "github.com/mmcloughlin/avo/reg"

// mulx is the limbSet of x86-64. MULX multiplies RDX by a limb in memory and leaves the flags
// alone, so the low and the high halves of a row each have a chain of carries to themselves.
type mulx struct{}

func (mulx) word(from op) scalar                  { return copyOf(from) }
func (mulx) storeWord(x scalar, to mem)           { a.MOVQ(x, to) }
func (mulx) advance(bytes op, pointers ...scalar) { advance(bytes, pointers...) }
func (mulx) repeat(counter op, body func())       { countDown(counter, 1, body) }
func (mulx) mask(x scalar, parameter string)      { a.ANDQ(paramAt(parameter), x) }
func (mulx) ret()                                 { a.RET() }

// walk keeps the end of x in the parameter n, for want of a register.
func (mulx) walk(x scalar, spared int) func(body func()) {
	end := a.GP64()
	a.LEAQ(indexed(x, param("n"), laneBytes, -spared*laneBytes), end)
	a.MOVQ(end, paramAt("n"))
	return func(body func()) {
		loop := newLabel("row")
		place(loop)
		body()
		a.CMPQ(x, paramAt("n"))
		a.JNE(loop)
	}
}

func (mulx) jumpIfAbove(x scalar, limit int, to verbatim) {
	a.CMPQ(x, imm(limit))
	a.JGT(to)
}

func (mulx) zeros(n int) window {
	w := make(window, n)
	for i := range w {
		w[i] = zeroScalar()
	}
	return w
}

func (mulx) load(from mem, n int) window {
	w := make(window, n)
	for i := range w {
		w[i] = copyOf(limbAt(from, i))
	}
	return w
}

func (mulx) store(w window, to mem) {
	for i, limb := range w {
		a.MOVQ(limb, limbAt(to, i))
	}
}

// hold leaves the limbs where they are.
func (mulx) hold(y mem, n int) strip {
	held := make(strip, n)
	for i := range held {
		held[i] = limbAt(y, i)
	}
	return held
}

func (mulx) firstRow(z, x mem, y strip) window {
	w := make(window, len(y))
	a.MOVQ(x, reg.RDX)
	for j := range w {
		low := a.GP64()
		w[j] = a.GP64()
		a.MULXQ(y[j], low, w[j])
		switch j {
		case 0:
			a.MOVQ(low, z)
		case 1:
			a.ADDQ(low, w[0])
		default:
			a.ADCQ(low, w[j-1])
		}
	}
	a.ADCQ(imm(0), w[len(w)-1])
	return w
}

func (mulx) slide(w window, x op, y strip, addend op) scalar {
	a.MOVQ(x, reg.RDX)
	low, out := zeroScalar(), copyOf(w[0]) // Zeroing clears both carry flags.
	if addend != nil {
		a.ADOXQ(addend, out)
	}
	for j, below := range append(window{out}, w[:len(w)-1]...) {
		if j > 0 {
			a.ADOXQ(w[j], below)
		}
		a.MULXQ(y[j], low, w[j])
		a.ADCXQ(low, below)
	}
	a.MOVQ(imm32(0), low)
	a.ADOXQ(low, w[len(w)-1])
	a.ADCXQ(low, w[len(w)-1])
	return out
}

// addSquares adds t once on each chain of carries.
func (mulx) addSquares(t mem, x strip) (lowHalf window) {
	zero := zeroScalar()
	a.MOVQ(zero, t)
	a.MOVQ(zero, limbAt(t, 2*len(x)-1))
	for i := range x {
		square := window{a.GP64(), a.GP64()}
		a.MOVQ(x[i], reg.RDX)
		a.MULXQ(reg.RDX, square[0], square[1])
		for j, limb := range square {
			cross := limbAt(t, 2*i+j)
			a.ADCXQ(cross, limb)
			a.ADOXQ(cross, limb)
			if len(lowHalf) < len(x) {
				lowHalf = append(lowHalf, limb)
			} else {
				a.MOVQ(limb, cross)
			}
		}
	}
	return lowHalf
}

// doubleAdd doubles by a shift that leaves the flags alone, so the carry flag is free for the sum.
func (mulx) doubleAdd(z, x, pairs scalar) {
	top := copyOf(imm32(63))
	shiftedOut, loop := zeroScalar(), newLabel("loop")
	place(loop)
	for j := range 2 {
		limb, doubled := copyOf(at(z, j*laneBytes)), a.GP64()
		a.LEAQ(indexed(shiftedOut, limb, 2, 0), doubled)
		a.SHRXQ(top, limb, shiftedOut)
		a.ADCQ(at(x, j*laneBytes), doubled)
		a.MOVQ(doubled, at(z, j*laneBytes))
	}
	a.LEAQ(at(z, 2*laneBytes), z)
	a.LEAQ(at(x, 2*laneBytes), x)
	a.DECQ(pairs)
	a.JNZ(loop)
}

// cancel finds two limbs of the quotient at a time, as w·k modulo B², so that the second need not
// wait for the first one's row.
func (s mulx) cancel(w window, m strip, quotient mem) {
	for i := range w {
		switch {
		case i%2 == 1:
			a.MOVQ(limbAt(quotient, i), reg.RDX)
		case i+1 == len(w):
			a.MOVQ(w[0], reg.RDX)
			a.IMULQ(paramAt("k0"), reg.RDX)
			a.MOVQ(reg.RDX, limbAt(quotient, i))
		default:
			next, term := copyOf(w[0]), a.GP64()
			a.IMULQ(paramAt("k1"), next)
			a.MOVQ(w[0], reg.RDX)
			a.MULXQ(paramAt("k0"), reg.RDX, term)
			a.ADDQ(term, next)
			a.MOVQ(w[1], term)
			a.IMULQ(paramAt("k0"), term)
			a.ADDQ(term, next)
			a.MOVQ(reg.RDX, limbAt(quotient, i))
			a.MOVQ(next, limbAt(quotient, i+1))
		}
		s.slide(w, reg.RDX, m, nil)
	}
}

// add adds x and the carry flag to w, and leaves the carry in that flag.
func (mulx) add(w window, x mem) {
	for i, limb := range w {
		a.ADCQ(limbAt(x, i), limb)
	}
}

// addModulo saves the sum in x, subtracts m, and goes back to the saved sum on a borrow.
func (s mulx) addModulo(w window, x mem, m strip) {
	carry := zeroScalar()
	s.add(w, x)
	a.ADCQ(imm(0), carry)
	s.store(w, x)
	a.SUBQ(m[0], w[0])
	for i := 1; i < len(w); i++ {
		a.SBBQ(m[i], w[i])
	}
	a.SBBQ(imm(0), carry)
	for i, limb := range w {
		a.CMOVQCS(limbAt(x, i), limb)
	}
}

func (s mulx) addCarrying(w window, x mem, carry scalar) {
	a.NEGQ(carry)
	s.add(w, x)
	a.SBBQ(carry, carry)
	a.NEGQ(carry)
}
