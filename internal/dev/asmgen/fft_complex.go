package main

import "cmp"

// A complexLanes is a leaf in registers, or one number in all their lanes. A part that is nil is
// zero, and costs no instructions.
type complexLanes struct{ re, im op }

func (b fftBackend) loadLeaf(from mem) complexLanes {
	return complexLanes{b.load(from), b.load(from.Offset(b.vectorBytes()))}
}

func (b fftBackend) storeLeaf(x complexLanes, to mem) {
	b.store(x.re, to)
	b.store(x.im, to.Offset(b.vectorBytes()))
}

// twiddle reads a complex128, for the last operand of times or over.
func (b fftBackend) twiddle(from mem) complexLanes {
	return complexLanes{b.multiplier(from), b.multiplier(from.Offset(laneBytes))}
}

func (b fftBackend) sum(x, y op) op {
	if x == nil || y == nil {
		return cmp.Or(x, y)
	}
	return b.apply(addFloats, x, y)
}

func (b fftBackend) difference(x, y op) op {
	if x == nil || y == nil {
		return b.sum(x, b.negative(y))
	}
	return b.apply(subFloats, x, y)
}

func (b fftBackend) negative(x op) op {
	if x == nil {
		return nil
	}
	return b.negate(x)
}

// plusProduct returns total + x·y, rounded once, in total's register if it has one.
func (b fftBackend) plusProduct(total, x, y op) op {
	switch {
	case x != nil && total == nil:
		return b.apply(mulFloats, x, y)
	case x != nil:
		b.addProduct(total, x, y)
	}
	return total
}

// minusProduct is plusProduct for total - x·y.
func (b fftBackend) minusProduct(total, x, y op) op {
	if x == nil || total == nil {
		return b.difference(total, b.plusProduct(nil, x, y))
	}
	b.subProduct(total, x, y)
	return total
}

func (b fftBackend) plus(x, y complexLanes) complexLanes {
	return complexLanes{b.sum(x.re, y.re), b.sum(x.im, y.im)}
}

func (b fftBackend) minus(x, y complexLanes) complexLanes {
	return complexLanes{b.difference(x.re, y.re), b.difference(x.im, y.im)}
}

// plusAndMinus needs one register fewer than plus and then minus.
func (b fftBackend) plusAndMinus(x, y complexLanes) (plus, minus complexLanes) {
	plus.re, minus.re = b.sum(x.re, y.re), b.difference(x.re, y.re)
	plus.im, minus.im = b.sum(x.im, y.im), b.difference(x.im, y.im)
	return plus, minus
}

// plusI returns x + iy, and minusI x - iy.
func (b fftBackend) plusI(x, y complexLanes) complexLanes {
	return complexLanes{b.difference(x.re, y.im), b.sum(x.im, y.re)}
}

func (b fftBackend) minusI(x, y complexLanes) complexLanes {
	return complexLanes{b.sum(x.re, y.im), b.difference(x.im, y.re)}
}

// addScaled returns total plus x times a real number, in total's registers.
func (b fftBackend) addScaled(total, x complexLanes, by op) complexLanes {
	return complexLanes{b.plusProduct(total.re, x.re, by), b.plusProduct(total.im, x.im, by)}
}

func (b fftBackend) scaled(x complexLanes, by op) complexLanes {
	return b.addScaled(complexLanes{}, x, by)
}

// times returns x·w. It rounds the products by w's real part, and fuses the others.
func (b fftBackend) times(x, w complexLanes) complexLanes {
	z := b.scaled(x, w.re)
	return complexLanes{b.minusProduct(z.re, x.im, w.im), b.plusProduct(z.im, x.re, w.im)}
}

// over returns x times the conjugate of w, with the same roundings as times.
func (b fftBackend) over(x, w complexLanes) complexLanes {
	z := b.scaled(x, w.re)
	return complexLanes{b.plusProduct(z.re, x.im, w.im), b.minusProduct(z.im, x.re, w.im)}
}

func (b fftBackend) timesPowerOfI(x complexLanes, power int) complexLanes {
	switch power & 3 {
	case 1:
		return complexLanes{b.negative(x.im), x.re}
	case 2:
		return complexLanes{b.negative(x.re), b.negative(x.im)}
	case 3:
		return complexLanes{x.im, b.negative(x.re)}
	}
	return x
}

func (b fftBackend) copyOf(x complexLanes) complexLanes {
	if x.im != nil {
		x.im = b.load(x.im)
	}
	return complexLanes{b.load(x.re), x.im}
}
