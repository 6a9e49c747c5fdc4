package kernel

func (f *portableField) Forward(v []uint64, s *Pass, t *Table, node int) {
	for n := range s.Nodes {
		start, j := s.Start+n*s.Stride<<s.Levels, node+n
		if s.Levels == 1 {
			f.forward2(v[start:][:s.Count], v[start+s.Stride:], t.At(j))
		} else {
			f.forward4(v[start:], s.Stride, s.Count, &[3]Constant{t.At(j), t.At(2 * j), t.At(2*j + 1)})
		}
	}
}

func (f *portableField) Inverse(v []uint64, s *Pass, t *Table, node int) {
	for n := range s.Nodes {
		start, j := s.Start+n*s.Stride<<s.Levels, node+n
		if s.Levels == 1 {
			f.inverse2(v[start:][:s.Count], v[start+s.Stride:], t.At(j))
		} else {
			f.inverse4(v[start:], s.Stride, s.Count, &[3]Constant{t.At(j), t.At(2 * j), t.At(2*j + 1)})
		}
	}
}

func (f *portableField) forward2(x, y []uint64, w Constant) {
	p := f.M
	y = y[:len(x)]
	for i, xi := range x {
		t := w.times(y[i], p)
		x[i], y[i] = xi+t, xi+2*p-t
	}
}

func (f *portableField) forward4(v []uint64, stride, count int, w *[3]Constant) {
	p := f.M
	v0, v1, v2, v3 := v[:count], v[stride:][:count], v[2*stride:][:count], v[3*stride:][:count]
	for i := range v0 {
		t3 := w[0].times(v3[i], p)
		x1 := v1[i]
		left, right := w[1].times(x1+t3, p), w[2].times(x1+2*p-t3, p)
		t2 := w[0].times(v2[i], p)
		x0 := v0[i]
		sum, difference := x0+t2, x0+2*p-t2
		v0[i], v1[i] = sum+left, sum+2*p-left
		v2[i], v3[i] = difference+right, difference+2*p-right
	}
}

func (f *portableField) inverse2(x, y []uint64, w Constant) {
	y = y[:len(x)]
	for i, xi := range x {
		x[i], y[i] = f.shrink(xi+y[i]), w.times(xi+f.bias-y[i], f.M)
	}
}

// inverse4 reduces only the sum of all four legs. Sums of two are below 2^61,
// which the bias covers, and every other output is below 4p.
func (f *portableField) inverse4(v []uint64, stride, count int, w *[3]Constant) {
	p := f.M
	v0, v1, v2, v3 := v[:count], v[stride:][:count], v[2*stride:][:count], v[3*stride:][:count]
	for i := range v0 {
		x0, x1 := v0[i], v1[i]
		leftSum, left := x0+x1, w[1].times(x0+f.bias-x1, p)
		x2, x3 := v2[i], v3[i]
		rightSum, right := x2+x3, w[2].times(x2+f.bias-x3, p)
		v1[i], v3[i] = left+right, w[0].times(left+f.bias-right, p)
		v0[i], v2[i] = f.shrink(leftSum+rightSum), w[0].times(leftSum+f.bias-rightSum, p)
	}
}
