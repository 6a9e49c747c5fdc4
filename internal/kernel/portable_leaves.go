package kernel

import "math/bits"

func (f *portableField) Leaves(a, b []uint64, t *Table, node int) {
	for i := 0; i < len(a); i += 2 * Leaf {
		w := t.At(node + i/(2*Leaf))
		f.leaf((*[Leaf]uint64)(a[i:]), (*[Leaf]uint64)(b[i:]), w)
		// ⌊(p-w)·2^64/p⌋ is the complement of ⌊w·2^64/p⌋, as neither divides evenly.
		f.leaf((*[Leaf]uint64)(a[i+Leaf:]), (*[Leaf]uint64)(b[i+Leaf:]), Constant{f.M - w.W, ^w.Q})
	}
}

// leaf sets a = a·b/2^64 modulo x^8 - w. Terms that pass x^8 come back multiplied by w, so
// coefficient k is the dot product of a with a window of [w·b | b], read backwards. Eight products
// of lanes below 2^57 sum to less than 2^117, so Montgomery's reduction leaves less than 2^53 + p.
func (f *portableField) leaf(a, b *[Leaf]uint64, w Constant) {
	var wrapped [2 * Leaf]uint64
	for i, bi := range b {
		wrapped[i], wrapped[Leaf+i] = w.times(bi, f.M), bi
	}
	x := *a
	for k := range a {
		window := (*[Leaf]uint64)(wrapped[k+1:])
		hi, lo := bits.Mul64(x[0], window[7])
		hi, lo = mulAdd(hi, lo, x[1], window[6])
		hi, lo = mulAdd(hi, lo, x[2], window[5])
		hi, lo = mulAdd(hi, lo, x[3], window[4])
		hi, lo = mulAdd(hi, lo, x[4], window[3])
		hi, lo = mulAdd(hi, lo, x[5], window[2])
		hi, lo = mulAdd(hi, lo, x[6], window[1])
		hi, lo = mulAdd(hi, lo, x[7], window[0])
		multiple, _ := bits.Mul64(lo*f.inverse, f.M)
		a[k] = hi + f.M - multiple
	}
}

// mulAdd returns (hi, lo) + x·y modulo 2^128.
func mulAdd(hi, lo, x, y uint64) (uint64, uint64) {
	h, l := bits.Mul64(x, y)
	lo, carry := bits.Add64(lo, l, 0)
	hi, _ = bits.Add64(hi, h, carry)
	return hi, lo
}
