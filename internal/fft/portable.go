package fft

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
)

// portable is the kernels in plain Go, on leaves of the given length. It is a back end of its
// own, and the twin that each of the others is tested against.
type portable struct{ leaf int }

func (portable) load(l *level, x []complex128, p pass, from source) (energy uint64) {
	highSign := 1.0
	if l.radix == 3 { // Here t^points is i³, which is -i.
		highSign = -1
	}
	for leg := range l.radix {
		first := leg*l.stride + p.column
		points := x[first:][:p.columns]
		both := min(max(from.realFrom-p.column, 0), p.columns)
		for j := range points[:both] {
			re, im := from.digit(first+j), from.digit(len(x)+first+j)
			points[j], energy = complex(float64(re), highSign*float64(im)), energy+uint64(re*re+im*im)
		}
		for j := both; j < len(points); j++ {
			re := from.digit(first + j)
			points[j], energy = complex(float64(re), 0), energy+uint64(re*re)
		}
	}
	if l.odd != nil {
		l.splitOdd(x, p)
	} else {
		portable{}.split(l, x, p)
	}
	return energy
}

// digit reads a digit as a signed number, and adds the top bit of the digit below, which that
// one has counted as negative. So digits are balanced, at most 2^(width-1) in size, and yet no
// carry travels from one to the next.
func (s *source) digit(j int) int64 {
	bit := uint(limb.Bits - 1 + j*s.width)
	i, shift, unused := bit/limb.Bits, bit%limb.Bits, uint(63-s.width)%64
	field := int64(s.padded[i]>>shift|s.padded[i+1]<<1<<(limb.Bits-1-shift)) << unused >> unused
	return (field + 1) >> 1
}

func (portable) split(l *level, x []complex128, p pass) {
	if l.radix == 2 {
		l.eachPolynomial(x, p, split2)
	} else {
		l.eachPolynomial(x, p, split4)
	}
}

func (portable) join(l *level, x []complex128, p pass) {
	switch l.radix {
	case 2:
		l.eachPolynomial(x, p, join2)
	case 4:
		l.eachPolynomial(x, p, join4)
	default:
		l.joinOdd(x, p)
	}
}

// eachPolynomial gives the butterflies each polynomial from its first column on.
func (l *level) eachPolynomial(x []complex128, p pass, butterflies func(x []complex128, stride, columns int, w *node)) {
	for i := p.start; i < p.start+p.count; i++ {
		butterflies(x[i*l.size()+p.column:], l.stride, p.columns, &l.nodes[i&(len(l.nodes)-1)])
	}
}

func timesI(x complex128) complex128 { return complex(-imag(x), real(x)) }

// over divides by a number of modulus 1.
func over(x, w complex128) complex128 {
	return complex(real(x)*real(w)+imag(x)*imag(w), imag(x)*real(w)-real(x)*imag(w))
}

// split4 takes a polynomial modulo t^4m - w⁴ to its residues modulo t^m - w, t^m + w, t^m - iw
// and t^m + iw. With legs a, b, c and d, that modulo t^m - v is a + v·b + v²·c + v³·d.
func split4(x []complex128, m, columns int, w *node) {
	as, bs, cs, ds := x[:columns], x[m:][:columns], x[2*m:][:columns], x[3*m:][:columns]
	for j, a := range as {
		c := cs[j] * w[1]
		even, oppositeEven := a+c, a-c
		b, d := bs[j]*w[0], ds[j]*w[2]
		odd, oppositeOdd := b+d, b-d
		as[j], bs[j] = even+odd, even-odd
		cs[j], ds[j] = plusAndMinusI(oppositeEven, oppositeOdd)
	}
}

func join4(x []complex128, m, columns int, w *node) {
	as, bs, cs, ds := x[:columns], x[m:][:columns], x[2*m:][:columns], x[3*m:][:columns]
	for j, a := range as {
		even, odd := a+bs[j], a-bs[j]
		oppositeEven, oppositeOdd := cs[j]+ds[j], cs[j]-ds[j]
		as[j], cs[j] = even+oppositeEven, over(even-oppositeEven, w[1])
		d, b := plusAndMinusI(odd, oppositeOdd)
		bs[j], ds[j] = over(b, w[0]), over(d, w[2])
	}
}

// plusAndMinusI returns x + iy and x - iy.
func plusAndMinusI(x, y complex128) (plus, minus complex128) {
	return complex(real(x)-imag(y), imag(x)+real(y)), complex(real(x)+imag(y), imag(x)-real(y))
}

// split2 takes a polynomial modulo t^2m - w⁴ to its residues modulo t^m - w² and t^m + w².
func split2(x []complex128, m, columns int, w *node) {
	as, bs := x[:columns], x[m:][:columns]
	for j, a := range as {
		b := bs[j] * w[1]
		as[j], bs[j] = a+b, a-b
	}
}

func join2(x []complex128, m, columns int, w *node) {
	as, bs := x[:columns], x[m:][:columns]
	for j, a := range as {
		as[j], bs[j] = a+bs[j], over(a-bs[j], w[1])
	}
}

func (k portable) multiplyLeaves(l *level, x, y []complex128, p pass) {
	for i := p.start; i < p.start+p.count; i++ {
		w := l.nodes[i&(len(l.nodes)-1)][0]
		for j, v := range [...]complex128{w, -w, timesI(w), -timesI(w)} {
			multiplyLeaf(x[(4*i+j)*k.leaf:][:k.leaf], y[(4*i+j)*k.leaf:][:k.leaf], v)
		}
	}
}

// multiplyLeaf sets x = x·y modulo t^len(x) - w.
func multiplyLeaf(x, y []complex128, w complex128) {
	if len(x) == 2 {
		x[0], x[1] = x[0]*y[0]+x[1]*w*y[1], x[1]*y[0]+x[0]*y[1]
		return
	}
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

func (portable) pack(z []big.Word, points []complex128, h half, width int, carry int64, _ []big.Word) int64 {
	var word big.Word
	filled, step, twiceScale := uint(0), uint(width)%32, 2*h.scale
	for _, point := range points {
		part := real(point)
		if h.high {
			part = imag(point)
		}
		// A conversion truncates in every mode. Halving the result then rounds to nearest.
		twice := int64(part * twiceScale)
		carry += (twice + 1 + twice>>63) >> 1
		digit := big.Word(carry) & (1<<step - 1)
		carry >>= step
		word |= digit << (filled % limb.Bits)
		if filled += step; filled >= limb.Bits {
			if len(z) == 0 {
				break
			}
			filled -= limb.Bits
			z[0], z, word = word, z[1:], digit>>((step-filled)%limb.Bits)
		}
	}
	return carry
}
