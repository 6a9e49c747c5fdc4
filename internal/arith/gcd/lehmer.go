package gcd

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb"
)

// A wordMatrix is a run of Euclid's steps whose rows each sum to less than B/2,
// where B is the limb base.
type wordMatrix struct{ m00, m01, m10, m11 uint }

func (m wordMatrix) isIdentity() bool { return m.m01|m.m10 == 0 }

func (m wordMatrix) times(n wordMatrix) wordMatrix {
	return wordMatrix{
		m.m00*n.m00 + m.m01*n.m10, m.m00*n.m01 + m.m01*n.m11,
		m.m10*n.m00 + m.m11*n.m10, m.m10*n.m01 + m.m11*n.m11,
	}
}

// lehmerStep takes the steps that the top two limbs' worth of bits decide, which
// shorten p by nearly a limb, and reports whether there were any. It needs two
// limbs or more. By the lifting bound both numbers stay above B^(len-2).
func lehmerStep(backend cpu.Backend, p *pair, rows []pair, s *symbol) bool {
	var m wordMatrix
	if n := p.len(); n == 2 {
		m = doubleSteps(double{uint(p.a[1]), uint(p.a[0])}, double{uint(p.b[1]), uint(p.b[0])}, 0, s)
	} else {
		zeros := uint(bits.LeadingZeros(uint(p.a[n-1] | p.b[n-1])))
		m = doubleSteps(topTwo(p.a, zeros), topTwo(p.b, zeros), leastTop, s)
	}
	if m.isIdentity() {
		return false
	}
	m.shrink(backend, p)
	for i := range rows {
		m.grow(backend, &rows[i])
	}
	return true
}

// A double is a number of two limbs.
type double struct{ hi, lo uint }

// top returns the high limb of d << zeros, for zeros < limb.Bits. The shifts are
// spelt so that the compiler sees that they are in range.
func (d double) top(zeros uint) uint {
	return d.hi<<(zeros%limb.Bits) | d.lo>>1>>(^zeros%limb.Bits)
}

// topTwo returns the high two limbs of x << zeros.
func topTwo(x []big.Word, zeros uint) double {
	x = x[len(x)-3:]
	return double{double{uint(x[2]), uint(x[1])}.top(zeros), double{uint(x[1]), uint(x[0])}.top(zeros)}
}

// crossDifference returns x·u - y·v modulo B².
func crossDifference(x double, u uint, y double, v uint) double {
	xHi, xLo := bits.Mul(x.lo, u)
	yHi, yLo := bits.Mul(y.lo, v)
	lo, borrow := bits.Sub(xLo, yLo, 0)
	return double{x.hi*u + xHi - y.hi*v - yHi - borrow, lo}
}

const (
	// wordFloorBits is the least f that the lifting bound, in the package comment, allows for top
	// parts of one limb. Steps on single limbs stop before a number falls below 2^f.
	wordFloorBits = limb.Bits/2 + 1
	// doubleSteps takes a high limb to be at least leastTop when it picks the top bits. A round on
	// single limbs then ignores at least wordFloorBits low bits. So the lifting bound keeps both
	// numbers above 2^(2·wordFloorBits - 1) = 2B, which is what it needs in turn to lift the steps
	// from two limbs to the whole pair.
	leastTop = 1 << (wordFloorBits - 1)
)

// doubleSteps returns Euclid's steps for a and b, which it finds in two rounds on their top limbs.
// least is leastTop, or may be 0 if a and b are the whole pair. Either way, each round divides the
// larger number by less than 2^(limb.Bits - wordFloorBits), so the rows of the result sum to less
// than B/2.
func doubleSteps(a, b double, least uint, s *symbol) wordMatrix {
	zeros := uint(bits.LeadingZeros(a.hi | b.hi | least | 1))
	first := wordSteps(a.top(zeros), b.top(zeros), s)
	a, b = crossDifference(a, first.m11, b, first.m01), crossDifference(b, first.m00, a, first.m10)
	zeros = uint(bits.LeadingZeros(a.hi | b.hi | least | 1))
	return first.times(wordSteps(a.top(zeros), b.top(zeros), s))
}

// wordSteps returns Euclid's steps on a and b, for as long as they leave remainders of at least
// 2^wordFloorBits. Each division must wait for the one before, and the CPU updates the matrix and
// the symbol in the meantime, at next to no cost.
func wordSteps(a, b uint, s *symbol) wordMatrix {
	const floor = 1 << wordFloorBits
	m := wordMatrix{m00: 1, m11: 1}
	if min(a, b) < floor {
		return m
	}
	for {
		if a >= b { // fails only at the start
			q := a / b
			if a %= b; a < floor {
				break
			}
			m.m01, m.m11 = m.m01+q*m.m00, m.m11+q*m.m10
			s.follow(fromA, q)
		}
		q := b / a
		if b %= a; b < floor {
			break
		}
		m.m00, m.m10 = m.m00+q*m.m01, m.m10+q*m.m11
		s.follow(fromB, q)
	}
	return m
}
