package main

import "github.com/mmcloughlin/avo/operand"

// A floatField does exact arithmetic modulo the prime of a kernel.floatField.
type floatField struct {
	floatBackend
	constants              scalar
	p, reciprocal, rounder op
}

// fieldKernel writes a kernel whose last parameter is the kernel.floatField.
func (b floatBackend) fieldKernel(name, parameters string, body func(f floatField)) {
	b.kernel(b.name+name, "("+parameters+", f *floatField)", func() {
		f := floatField{floatBackend: b, constants: b.param("f")}
		f.p, f.rounder = b.broadcast(f.member("p")), b.broadcast(f.rounderInMemory())
		f.reciprocal = b.multiplier(f.member("reciprocal"))
		body(f)
	})
}

// withWideRounder returns b for writing kernels that round with kernel.floatField's wideRounder.
func (b floatBackend) withWideRounder() floatBackend {
	b.wideRounder = true
	return b
}

func (f floatField) rounderInMemory() mem {
	if f.wideRounder {
		return f.member("wideRounder")
	}
	return f.member("rounder")
}

func (f floatField) member(name string) mem { return member(f.constants, "floatField_"+name) }

func (f floatField) constant(name string) bundle { return bundle{f.broadcast(f.member(name))} }

// multipliers are constant residues w with their ratios q to the prime, each either in a
// register or still in memory.
type multipliers struct{ w, q bundle }

func multiplierAt(w, q mem) multipliers { return multipliers{bundle{w}, bundle{q}} }

// constantAt is the kernel.Constant at an address.
func constantAt(c mem) multipliers { return multiplierAt(c, c.Offset(laneBytes)) }

func (c *multipliers) append(more multipliers) {
	c.w, c.q = append(c.w, more.w...), append(c.q, more.q...)
}

// hold brings multipliers into registers.
func (f floatField) hold(c multipliers) multipliers { return multipliers{f.fetch(c.w), f.fetch(c.q)} }

// fetch loads the multipliers that are still in memory, each of them once.
func (f floatField) fetch(x bundle) bundle {
	loaded := map[op]op{}
	return bundleOf(len(x), func(i int) op {
		if !operand.IsMem(x[i]) {
			return x[i]
		}
		if loaded[x[i]] == nil {
			loaded[x[i]] = f.multiplier(x[i].(mem))
		}
		return loaded[x[i]]
	})
}

// nearest returns the integer nearest to x·ratio, as (rounder + x·ratio) - rounder.
func (f floatField) nearest(x, ratio bundle) bundle {
	raised := bundleOf(len(x), func(i int) op {
		sum := f.copyConstant(f.rounder, f.rounderInMemory())
		f.addProduct(sum, x[i], ratio.at(i))
		return sum
	})
	return f.sub(raised, bundle{f.rounder})
}

// removeMultiple overwrites x with x - q·p.
func (f floatField) removeMultiple(x, q bundle) bundle {
	for i := range x {
		f.subProduct(x[i], q[i], f.p)
	}
	return x
}

// reduce overwrites x with its remainder nearest to zero.
func (f floatField) reduce(x bundle) bundle {
	return f.removeMultiple(x, f.nearest(x, bundle{f.reciprocal}))
}

// times returns y·w - q·p, where q is the integer nearest to y·w/p. It spoils y.
func (f floatField) times(y bundle, c multipliers) bundle { return f.sub(f.timesInParts(y, c)) }

// timesInParts returns h - q·p and h - y·w, where h is y·w rounded.
func (f floatField) timesInParts(y bundle, c multipliers) (rough, excess bundle) {
	q := f.nearest(y, f.fetch(c.q))
	w := f.fetch(c.w)
	h := f.mul(y, w)
	excess = bundleOf(len(y), func(i int) op { return f.excess(h[i], y[i], w.at(i)) })
	return f.removeMultiple(h, q), excess
}

// toFloat converts integers below 2^52 to multiples of the last place of unit, which
// is a power of two. They become the mantissa of unit, which is then subtracted.
func (f floatField) toFloat(x, unit bundle) bundle { return f.sub(f.each(xorBits, x, unit), unit) }
