package main

import "fmt"

func init() {
	const path = "internal/arith/residue/limbs"
	outputs[path] = func() {
		restrictTo(withMULX)
		limbMontgomery(mulx{})
	}
	arm64Outputs[path] = func() { limbMontgomery(umulh{}) }
}

// limbMontgomery writes Montgomery's method on limbs. Its bounds are proved in
// package residue, beside the same steps in Go.
func limbMontgomery(s limbSet) {
	for n := 1; n <= widestWindow; n++ {
		montgomeryStrip(s, n)
		if n > 1 {
			fixedMontgomeryProduct(s, n)
			fixedMontgomerySquare(s, n)
			fixedLowProduct(s, n)
		}
	}
}

// fixedLowProduct sets z = x·y modulo B^n, and then masks its top limb.
func fixedLowProduct(s limbSet, n int) {
	function(fmt.Sprint("lowProduct", n), "(z, x, y *big.Word, mask big.Word)")
	t, x, y := a.AllocLocal(n*laneBytes), s.hold(limbsParam(s, "x"), n), limbsParam(s, "y")
	for i, w := 0, s.zeros(n); i < n; i, w = i+1, w[:len(w)-1] {
		s.storeWord(s.slide(w, limbAt(y, i), x, nil), limbAt(t, i))
	}
	low := s.load(t, n)
	s.mask(low[n-1], "mask")
	s.store(low, limbsParam(s, "z"))
	s.ret()
}

// fixedMontgomeryProduct sets z = x·y/B^n modulo m, in [0, m).
func fixedMontgomeryProduct(s limbSet, n int) {
	function(fmt.Sprint("product", n), "(z, x, y, m *big.Word, k0, k1 big.Word)")
	t, x, y := a.AllocLocal(2*n*laneBytes), s.hold(limbsParam(s, "x"), n), limbsParam(s, "y")
	w := s.zeros(n)
	for i := range n {
		s.storeWord(s.slide(w, limbAt(y, i), x, nil), limbAt(t, i))
	}
	s.store(w, limbAt(t, n))
	fixedReduction(s, s.load(t, n), t)
	s.ret()
}

// fixedMontgomerySquare sets z = z²/B^n modulo m, in [0, m), at least once.
func fixedMontgomerySquare(s limbSet, n int) {
	function(fmt.Sprint("square", n), "(z, m *big.Word, k0, k1 big.Word, times int)")
	t := a.AllocLocal(2 * n * laneBytes)
	s.repeat(paramAt("times"), func() { fixedReduction(s, fixedSquare(s, t, limbsParam(s, "z"), n), t) })
	s.ret()
}

// fixedReduction sets z from a product that has its low half in w, and its high half
// in its place in t.
func fixedReduction(s limbSet, w window, t mem) {
	m := s.hold(limbsParam(s, "m"), len(w))
	s.cancel(w, m, t)
	s.addModulo(w, limbAt(t, len(w)), m)
	s.store(w, limbsParam(s, "z"))
}

// montgomeryStrip adds to t[:n+width] the multiple of m[:n] that clears its lowest
// width limbs, and leaves its factor in their place. It needs n > width. A carry of
// 0 or 1 goes in at t[n], and comes out above the top.
func montgomeryStrip(s limbSet, width int) {
	function(fmt.Sprint("clearStrip", width), "(t, m *big.Word, n int, k0, k1, carry big.Word) (carried big.Word)")
	quotient, t, m := a.AllocLocal(width*laneBytes), wordParam(s, "t"), wordParam(s, "m")
	w := s.load(at(t, 0), width)
	s.cancel(w, s.hold(at(m, 0), width), quotient)
	for i := range w {
		s.storeWord(s.word(limbAt(quotient, i)), at(t, i*laneBytes))
	}
	// With the quotient known, the rest of m goes by it a limb at a time.
	s.advance(imm(width*laneBytes), t, m)
	held, left := s.hold(quotient, width), wordParam(s, "n")
	s.advance(imm(-width), left)
	s.repeat(left, func() {
		s.storeWord(s.slide(w, at(m, 0), held, at(t, 0)), at(t, 0))
		s.advance(imm(laneBytes), t, m)
	})
	carry := wordParam(s, "carry")
	s.addCarrying(w, at(t, 0), carry)
	s.store(w, at(t, 0))
	s.storeWord(carry, resultAt("carried"))
	s.ret()
}
