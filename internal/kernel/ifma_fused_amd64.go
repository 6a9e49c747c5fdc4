//go:build !purego

package kernel

// columns returns nil unless a loaded lane is below 2p at every width, which the kernels of
// LoadColumns rely on.
//
// Let c < 2^b, and 2^b = mu·p + r. The quotient of c is estimated from its top 52
// bits and from mu. The bits left out lose less than 2^(b-52)/p, mu loses less than
// r/p, and rounding down less than 1. So the lane is below 2^(b-52) + r + p.
func (f *ifmaField) columns() ColumnField {
	for width := MinWidth; width <= MaxWidth; width++ {
		if r := f.modulus.Pow(2, uint64(width)); 1<<(width-52)+r > f.p {
			return nil
		}
	}
	return f
}

func (f *ifmaField) Tiled() bool { return false }

func (f *ifmaField) LoadColumns(v []uint64, c Columns, limbs []uint64, from Source, t *Table, _ *Tile) {
	// The kernel reads ten limbs at a time, so it takes the last ten from a copy.
	const last = 10
	var tail [2 * last]uint64
	copy(tail[max(last-len(limbs), 0):], limbs[max(len(limbs)-last, 0):])
	// A leaf of coefficients fills Width bytes.
	start, pitch := from.First/Leaf*from.Width, from.Pitch/Leaf*from.Width
	to, bytes, l, mu := c.first(v), 8*len(limbs), layoutOf(from.Width), f.perWidth[from.Width-MinWidth]
	switch {
	case c.First > 0:
		ifmaLoadRows8To16(to, c.End, c.Stride, c.Count, &limbs[0], bytes, &tail[last], start, pitch, l, mu, t, f)
	case c.End <= 8:
		ifmaLoadRows0To8(to, c.End, c.Stride, c.Count, &limbs[0], bytes, &tail[last], start, pitch, l, mu, t, f)
	case c.End <= 12:
		ifmaLoadRows0To12(to, c.End, c.Stride, c.Count, &limbs[0], bytes, &tail[last], start, pitch, l, mu, t, f)
	default:
		ifmaLoadRows0To16(to, c.End, c.Stride, c.Count, &limbs[0], bytes, &tail[last], start, pitch, l, mu, t, f)
	}
}

var ifmaJoins = [ColumnRows + 1]func(v *uint64, stride, count int, forward, inverse *Table, f *ifmaField){
	9: ifmaJoin9, ifmaJoin10, ifmaJoin11, ifmaJoin12, ifmaJoin13, ifmaJoin14, ifmaJoin15, ifmaJoin16,
}

func (f *ifmaField) JoinColumns(v []uint64, c Columns, forward, inverse *Table, _ *Tile) {
	if c.End < ColumnRows {
		_ = v[:c.Count][2*Leaf-1] // the kernel works on two columns at a time
	}
	ifmaJoins[c.End](c.first(v), c.Stride, c.Count, forward, inverse, f)
}

func (f *ifmaField) evaluate(e *Evaluation, values []uint64, from Eighths, t *Table, node int, _ []uint64) {
	leaves := from.checked(values, t, node)
	ifmaEvaluate(&values[0], e.length/Leaf, e.place(from.First), leaves, from.Pitch, from.First, from.Count, t, node, e, f)
}
