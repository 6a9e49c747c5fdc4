package main

// widestWindow limbs of a running sum are as many as the registers hold.
const widestWindow = 8

// A window is consecutive limbs of a running sum, lowest first, in registers.
type window []scalar

// A strip is up to widestWindow consecutive limbs of a factor, lowest first, wherever the
// architecture's products take them from.
type strip []op

func limbAt(first mem, i int) mem { return first.Offset(i * laneBytes) }

// A limbSet is what an architecture gives to the kernels that multiply limbs in its general
// registers, which strips.go and montgomery_limbs.go describe once for all. Whatever depends on
// how carries travel is a method here. B is the limb base, and n the length of a window.
type limbSet interface {
	word(from op) scalar
	storeWord(x scalar, to mem)
	advance(bytes op, pointers ...scalar)
	// repeat runs body as often as counter says, which must be at least once, and uses it up.
	repeat(counter op, body func())
	// walk returns a function that writes a loop, whose body must advance x by one limb. The loop
	// ends when x has passed all but `spared` of the limbs that the parameter n counts.
	walk(x scalar, spared int) (loop func(body func()))
	jumpIfAbove(x scalar, limit int, to verbatim)
	// mask clears the bits of x that a parameter lacks.
	mask(x scalar, parameter string)
	ret()

	zeros(n int) window
	load(from mem, n int) window
	store(w window, to mem)
	// hold makes a strip of y[:n]. That ends the life of the strip before it.
	hold(y mem, n int) strip

	// firstRow multiplies the limb x by y, stores the lowest limb at z, and returns the others.
	// It is slide on a window of zeros, without the additions of those, and needs n >= 2.
	firstRow(z, x mem, y strip) window
	// slide adds x·y[:n] and an optional limb to w, moves w up a place, and returns the limb that
	// drops out. The sum is at most (B^n - 1) + (B - 1)(B^n - 1) + (B - 1) = B^(n+1) - 1, so
	// nothing is lost.
	slide(w window, x op, y strip, addend op) scalar
	// addSquares doubles the 2·len(x) limbs of t, whose first and last count as zero, and adds x[i]²
	// at each t[2i]. It returns the low half of the sum, and leaves the high half in its place in t.
	addSquares(t mem, x strip) window
	// doubleAdd sets z = 2z + x over 2·pairs limbs, drops the carry, and uses up its arguments.
	doubleAdd(z, x, pairs scalar)

	// cancel adds the multiple of m that slides n limbs of zero out of w, and stores its factor in
	// quotient. The parameters k0 and k1 are the limbs of -1/m modulo B².
	cancel(w window, m strip, quotient mem)
	// addModulo sets w to w + x modulo m, for a sum below 2m. It may overwrite x and use up m.
	addModulo(w window, x mem, m strip)
	// addCarrying adds x and a carry of 0 or 1 to w, and replaces that by the carry out.
	addCarrying(w window, x mem, carry scalar)
}
