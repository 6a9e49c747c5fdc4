package fft

// portable is the kernels in plain Go, on leaves of the given length. It is a back end of its
// own, and the twin that each of the others is tested against.
type portable struct{ leaf int }

func (portable) split(l *level, x []complex128, p pass) {
	switch l.radix {
	case 2:
		l.split2(x, p)
	case 4:
		l.split4(x, p)
	case 8:
		l.eachHalving(p, func(halving *level, p pass) { halving.split2(x, p) })
		l.quartering().split4(x, p.children())
	default:
		l.splitOdd(x, p)
	}
}

func (portable) join(l *level, x []complex128, p pass) {
	switch l.radix {
	case 2:
		l.join2(x, p)
	case 4:
		l.join4(x, p)
	case 8:
		l.quartering().join4(x, p.children())
		l.eachHalving(p, func(halving *level, p pass) { halving.join2(x, p) })
	default:
		l.joinOdd(x, p)
	}
}

// A level of radix 8 is one of radix 2, on four times the columns, and then one of radix 4 on
// both halves.
func (l *level) eachHalving(p pass, run func(*level, pass)) {
	for leg := range 4 {
		run(&level{radix: 2, stride: 4 * l.stride, nodes: l.nodes}, pass{p.start, p.count, leg*l.stride + p.column, p.columns})
	}
}

func (l *level) quartering() *level { return &level{radix: 4, stride: l.stride, nodes: l.children} }

func (p pass) children() pass { return pass{2 * p.start, 2 * p.count, p.column, p.columns} }

// node returns the node of the level's polynomial number i.
func (l *level) node(i int) *node { return &l.nodes[i&(len(l.nodes)-1)] }

func timesI(x complex128) complex128 { return complex(-imag(x), real(x)) }

// over divides by a number of modulus 1.
func over(x, w complex128) complex128 {
	return complex(real(x)*real(w)+imag(x)*imag(w), imag(x)*real(w)-real(x)*imag(w))
}

// plusAndMinusI returns x + iy and x - iy.
func plusAndMinusI(x, y complex128) (plus, minus complex128) {
	return complex(real(x)-imag(y), imag(x)+real(y)), complex(real(x)+imag(y), imag(x)-real(y))
}

// split4 takes polynomials modulo t^4m - w⁴ to their residues modulo t^m - w, t^m + w, t^m - iw
// and t^m + iw. With legs a, b, c and d, that modulo t^m - v is a + v·b + v²·c + v³·d.
func (l *level) split4(x []complex128, p pass) {
	m := l.stride
	for i := p.start; i < p.start+p.count; i++ {
		w, first := l.node(i), 4*m*i+p.column
		as, bs, cs, ds := x[first:][:p.columns], x[first+m:][:p.columns], x[first+2*m:][:p.columns], x[first+3*m:][:p.columns]
		for j := range as {
			b, d := bs[j]*w[0], ds[j]*w[2]
			odd, oppositeOdd := b+d, b-d
			c, a := cs[j]*w[1], as[j]
			even, oppositeEven := a+c, a-c
			as[j], bs[j] = even+odd, even-odd
			cs[j], ds[j] = plusAndMinusI(oppositeEven, oppositeOdd)
		}
	}
}

func (l *level) join4(x []complex128, p pass) {
	m := l.stride
	for i := p.start; i < p.start+p.count; i++ {
		w, first := l.node(i), 4*m*i+p.column
		as, bs, cs, ds := x[first:][:p.columns], x[first+m:][:p.columns], x[first+2*m:][:p.columns], x[first+3*m:][:p.columns]
		for j, a := range as {
			even, odd := a+bs[j], a-bs[j]
			oppositeEven, oppositeOdd := cs[j]+ds[j], cs[j]-ds[j]
			as[j], cs[j] = even+oppositeEven, over(even-oppositeEven, w[1])
			d, b := plusAndMinusI(odd, oppositeOdd)
			bs[j], ds[j] = over(b, w[0]), over(d, w[2])
		}
	}
}

// split2 takes polynomials modulo t^2m - w⁴ to their residues modulo t^m - w² and t^m + w².
func (l *level) split2(x []complex128, p pass) {
	for i := p.start; i < p.start+p.count; i++ {
		w, first := l.node(i)[1], 2*l.stride*i+p.column
		as, bs := x[first:][:p.columns], x[first+l.stride:][:p.columns]
		for j, a := range as {
			b := bs[j] * w
			as[j], bs[j] = a+b, a-b
		}
	}
}

func (l *level) join2(x []complex128, p pass) {
	for i := p.start; i < p.start+p.count; i++ {
		w, first := l.node(i)[1], 2*l.stride*i+p.column
		as, bs := x[first:][:p.columns], x[first+l.stride:][:p.columns]
		for j, a := range as {
			as[j], bs[j] = a+bs[j], over(a-bs[j], w)
		}
	}
}

func (k portable) multiplyLeaves(l *level, x, y []complex128, p pass) {
	for i := p.start; i < p.start+p.count; i++ {
		w := l.node(i)[0]
		if k.leaf == 2 { // The back end of plain Go has these, and they are worth writing out.
			x, y := (*[8]complex128)(x[8*i:]), (*[8]complex128)(y[8*i:])
			x[0], x[1] = multiplyPair(x[0], x[1], y[0], y[1], w)
			x[2], x[3] = multiplyPair(x[2], x[3], y[2], y[3], -w)
			x[4], x[5] = multiplyPair(x[4], x[5], y[4], y[5], timesI(w))
			x[6], x[7] = multiplyPair(x[6], x[7], y[6], y[7], -timesI(w))
			continue
		}
		for j, v := range [...]complex128{w, -w, timesI(w), -timesI(w)} {
			multiplyLeaf(x[(4*i+j)*k.leaf:][:k.leaf], y[(4*i+j)*k.leaf:][:k.leaf], v)
		}
	}
}

// multiplyPair returns (x0 + x1·t)(y0 + y1·t) modulo t² - w.
func multiplyPair(x0, x1, y0, y1, w complex128) (z0, z1 complex128) {
	return x0*y0 + x1*w*y1, x1*y0 + x0*y1
}

// multiplyLeaf sets x = x·y modulo t^len(x) - w.
func multiplyLeaf(x, y []complex128, w complex128) {
	// x·t^s is the window of [w·x | x] that starts s places before x.
	var both, product [2 * maxLeaf]complex128
	n := len(x)
	for j := range x {
		both[j], both[n+j] = x[j]*w, x[j]
	}
	for s := range y {
		for j := range x {
			product[j] += both[n-s+j] * y[s]
		}
	}
	copy(x, product[:n])
}
