package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/reg"
)

func init() { outputs["internal/arith/residue/limbs"] = limbMontgomery }

// limbMontgomery writes Montgomery's method for MULX. Its bounds are proved in
// package residue, beside the same steps in Go.
func limbMontgomery() {
	restrictTo(withMULX)
	for n := 1; n <= widestWindow; n++ {
		montgomeryStrip(n)
		if n > 1 {
			fixedMontgomeryProduct(n)
			fixedMontgomerySquare(n)
			fixedLowProduct(n)
		}
	}
}

// cancel adds the multiple of m that slides len(w) limbs of zero out of w, and stores
// its factor in quotient. It finds two limbs of that at a time, as w·k modulo B², so
// that the second need not wait for the first one's row.
func (w window) cancel(m, quotient mem) {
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
		w.slide(m, nil)
	}
}

// fixedLowProduct sets z = x·y modulo B^n, and then masks its top limb.
func fixedLowProduct(n int) {
	function(fmt.Sprint("adxLowProduct", n), "(z, x, y *big.Word, mask big.Word)")
	t, x, y := a.AllocLocal(n*laneBytes), at(param("x"), 0), at(param("y"), 0)
	for i, w := 0, zeroWindow(n); i < n; i, w = i+1, w[:len(w)-1] {
		a.MOVQ(limbAt(y, i), reg.RDX)
		a.MOVQ(w.slide(x, nil), limbAt(t, i))
	}
	low := loadWindow(t, n)
	a.ANDQ(paramAt("mask"), low[n-1])
	low.store(at(param("z"), 0))
	a.RET()
}

// fixedMontgomeryProduct sets z = x·y/B^n modulo m, in [0, m).
func fixedMontgomeryProduct(n int) {
	function(fmt.Sprint("adxProduct", n), "(z, x, y, m *big.Word, k0, k1 big.Word)")
	t, x, y := a.AllocLocal(2*n*laneBytes), at(param("x"), 0), at(param("y"), 0)
	w := zeroWindow(n)
	for i := range n {
		a.MOVQ(limbAt(y, i), reg.RDX)
		a.MOVQ(w.slide(x, nil), limbAt(t, i))
	}
	w.store(limbAt(t, n))
	fixedReduction(loadWindow(t, n), t)
	a.RET()
}

// fixedMontgomerySquare sets z = z²/B^n modulo m, in [0, m), at least once.
func fixedMontgomerySquare(n int) {
	function(fmt.Sprint("adxSquare", n), "(z, m *big.Word, k0, k1 big.Word, times int)")
	t := a.AllocLocal(2 * n * laneBytes)
	countDown(paramAt("times"), 1, func() { fixedReduction(fixedSquare(t, at(param("z"), 0), n), t) })
	a.RET()
}

// fixedSquare returns the low half of x², and leaves the high half in its place in t.
// It finds each product of two different limbs once, doubles their sum, and adds the
// limbs' squares.
func fixedSquare(t, x mem, n int) window {
	for i, w := 0, zeroWindow(n-1); i < n-1; i, w = i+1, w[1:] {
		a.MOVQ(limbAt(x, i), reg.RDX)
		a.MOVQ(w.slide(limbAt(x, i+1), nil), limbAt(t, 2*i+1))
		a.MOVQ(w[0], limbAt(t, 2*i+2))
	}
	zero := zeroScalar()
	a.MOVQ(zero, t)
	a.MOVQ(zero, limbAt(t, 2*n-1))
	var lowHalf window
	for i := range n {
		square := window{a.GP64(), a.GP64()}
		a.MOVQ(limbAt(x, i), reg.RDX)
		a.MULXQ(reg.RDX, square[0], square[1])
		for j, limb := range square {
			cross := limbAt(t, 2*i+j)
			a.ADCXQ(cross, limb)
			a.ADOXQ(cross, limb)
			if len(lowHalf) < n {
				lowHalf = append(lowHalf, limb)
			} else {
				a.MOVQ(limb, cross)
			}
		}
	}
	return lowHalf
}

// fixedReduction sets z from a product that has its low half in w, and its high half
// in its place in t.
func fixedReduction(w window, t mem) {
	m, highHalf := at(param("m"), 0), limbAt(t, len(w))
	w.cancel(m, t)
	carry := zeroScalar()
	w.add(highHalf)
	a.ADCQ(imm(0), carry)
	// The sum is below 2m. Subtract m, and go back to the saved sum on a borrow.
	w.store(highHalf)
	a.SUBQ(m, w[0])
	for i := 1; i < len(w); i++ {
		a.SBBQ(limbAt(m, i), w[i])
	}
	a.SBBQ(imm(0), carry)
	for i, limb := range w {
		a.CMOVQCS(limbAt(highHalf, i), limb)
	}
	w.store(at(param("z"), 0))
}

// montgomeryStrip adds to t[:n+width] the multiple of m[:n] that clears its lowest
// width limbs, and leaves its factor in their place. It needs n > width. A carry of
// 0 or 1 goes in at t[n], and comes out above the top.
func montgomeryStrip(width int) {
	function(fmt.Sprint("adxStrip", width), "(t, m *big.Word, n int, k0, k1, carry big.Word) big.Word")
	quotient, t, m := a.AllocLocal(width*laneBytes), param("t"), param("m")
	w := loadWindow(at(t, 0), width)
	w.cancel(at(m, 0), quotient)
	for i := range w {
		a.MOVQ(copyOf(limbAt(quotient, i)), at(t, i*laneBytes))
	}
	// With the quotient known, the rest of m goes by it a limb at a time.
	advance(imm(width*laneBytes), t, m)
	left := param("n")
	a.SUBQ(imm(width), left)
	countDown(left, 1, func() {
		a.MOVQ(at(m, 0), reg.RDX)
		a.MOVQ(w.slide(quotient, at(t, 0)), at(t, 0))
		advance(imm(laneBytes), t, m)
	})
	carry := param("carry")
	a.NEGQ(carry)
	w.add(at(t, 0))
	w.store(at(t, 0))
	a.SBBQ(carry, carry)
	a.NEGQ(carry)
	a.Store(carry, a.ReturnIndex(0))
	a.RET()
}
