package main

import "github.com/mmcloughlin/avo/reg"

// adxWideSquare sets z[:2n] to the square of x[:n] with no loop, for maxStrip < n < 2·maxStrip.
//
// It finds each product of two different limbs once: those within the low limbs, those of the low
// limbs by the top strip, and those within that strip. Then it doubles their sum, and adds the
// limbs' squares.
func adxWideSquare() {
	function("adxWideSquare", "(z, x *big.Word, n int)")
	var s mulx
	z, x := limbsParam(s, "z"), limbsParam(s, "x")
	eachWidth(s, wordParam(s, "n"), maxStrip+1, 2*maxStrip-1, func(n int) {
		low := n - maxStrip
		top := s.hold(limbAt(x, low), maxStrip)
		crossProducts(s, z, s.hold(x, low), s.zeros(low-1))
		a.MOVQ(imm32(0), limbAt(z, 2*low-1))
		w := s.zeros(maxStrip)
		for i := range low {
			s.storeWord(s.slide(w, limbAt(x, i), top, limbAt(z, low+i)), limbAt(z, low+i))
		}
		a.MOVQ(w[0], limbAt(z, 2*low))
		crossProducts(s, limbAt(z, 2*low), top, w[1:])
		a.MOVQ(imm32(0), z)
		a.MOVQ(imm32(0), limbAt(z, 2*n-1))
		zeroScalar() // This clears both carry flags.
		for i := range n {
			square := window{a.GP64(), a.GP64()}
			a.MOVQ(limbAt(x, i), reg.RDX)
			a.MULXQ(reg.RDX, square[0], square[1])
			for j, limb := range square {
				cross := limbAt(z, 2*i+j)
				a.ADCXQ(cross, limb)
				a.ADOXQ(cross, limb)
				a.MOVQ(limb, cross)
			}
		}
		a.RET()
	})
}
