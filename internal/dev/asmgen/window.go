package main

// widestWindow limbs of a running sum are as many as the registers hold.
const widestWindow = 8

// A window is consecutive limbs of a running sum, lowest first, in registers.
type window []scalar

func limbAt(first mem, i int) mem { return first.Offset(i * laneBytes) }

func zeroWindow(n int) window {
	w := make(window, n)
	for i := range w {
		w[i] = zeroScalar()
	}
	return w
}

func loadWindow(from mem, n int) window {
	w := make(window, n)
	for i := range w {
		w[i] = copyOf(limbAt(from, i))
	}
	return w
}

func (w window) store(to mem) {
	for i, limb := range w {
		a.MOVQ(limb, limbAt(to, i))
	}
}

// add adds x and the carry flag to w, and leaves the carry in that flag.
func (w window) add(x mem) {
	for i, limb := range w {
		a.ADCQ(limbAt(x, i), limb)
	}
}

// slide adds RDX·y and an optional limb to w, moves w up a place, and returns the
// limb that drops out. For n limbs, the sum is at most
// (B^n - 1) + (B - 1)(B^n - 1) + (B - 1) = B^(n+1) - 1, so nothing is lost.
func (w window) slide(y mem, addend op) scalar {
	low, out := zeroScalar(), copyOf(w[0]) // Zeroing clears both carry flags.
	if addend != nil {
		a.ADOXQ(addend, out)
	}
	for j, below := range append(window{out}, w[:len(w)-1]...) {
		if j > 0 {
			a.ADOXQ(w[j], below)
		}
		a.MULXQ(limbAt(y, j), low, w[j])
		a.ADCXQ(low, below)
	}
	a.MOVQ(imm32(0), low)
	a.ADOXQ(low, w[len(w)-1])
	a.ADCXQ(low, w[len(w)-1])
	return out
}
