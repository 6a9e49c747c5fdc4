package gcd

import (
	"math/big"
	"math/bits"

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
// shorten p by nearly a limb, and reports whether there were any. It needs three
// limbs or more. By the lifting bound both numbers stay above B^(len-2).
func lehmerStep(p *pair, rows []pair) bool {
	n := p.len()
	shift := uint(bits.Len(uint(p.a[n-1] | p.b[n-1])))
	m := doubleSteps(topTwo(p.a, shift), topTwo(p.b, shift))
	if m.isIdentity() {
		return false
	}
	m.shrink(p.a, p.b)
	p.trim()
	for i := range rows {
		m.grow(&rows[i])
	}
	return true
}

// A double is a number of two limbs.
type double struct{ hi, lo uint }

// window returns the low limb of d >> shift, for 0 < shift <= limb.Bits.
func (d double) window(shift uint) uint { return d.hi<<(limb.Bits-shift) | d.lo>>shift }

// topTwo returns the top three limbs of x, shifted right until they fit two.
func topTwo(x []big.Word, shift uint) double {
	x = x[len(x)-3:]
	return double{double{uint(x[2]), uint(x[1])}.window(shift), double{uint(x[1]), uint(x[0])}.window(shift)}
}

// crossDifference returns x·u - y·v modulo B².
func crossDifference(x double, u uint, y double, v uint) double {
	xHi, xLo := bits.Mul(x.lo, u)
	yHi, yLo := bits.Mul(y.lo, v)
	lo, borrow := bits.Sub(xLo, yLo, 0)
	return double{x.hi*u + xHi - y.hi*v - yHi - borrow, lo}
}

// wordFloorBits is the least f that the lifting bound allows for one limb.
const wordFloorBits = limb.Bits/2 + 1

// doubleSteps returns steps that keep a and b above 2B, in two rounds on single
// limbs. With a shift of at least wordFloorBits, the lifting bound gives
// 2^(2·wordFloorBits - 1) = 2B.
func doubleSteps(a, b double) wordMatrix {
	first := topSteps(a, b)
	a, b = crossDifference(a, first.m11, b, first.m01), crossDifference(b, first.m00, a, first.m10)
	return first.times(topSteps(a, b))
}

// topSteps returns the divisions of the top bits of x and y that leave
// remainders of at least 2^wordFloorBits.
func topSteps(x, y double) wordMatrix {
	const floor = 1 << wordFloorBits
	shift := uint(max(bits.Len(x.hi|y.hi), wordFloorBits))
	a, b := x.window(shift), y.window(shift)
	m := wordMatrix{m00: 1, m11: 1}
	if min(a, b) < floor {
		return m
	}
	for {
		q := a / b
		if a %= b; a < floor {
			return m
		}
		m.m01, m.m11 = m.m01+q*m.m00, m.m11+q*m.m10
		q = b / a
		if b %= a; b < floor {
			return m
		}
		m.m00, m.m10 = m.m00+q*m.m01, m.m10+q*m.m11
	}
}

// shrink sets a, b = m11·a - m01·b, m00·b - m10·a.
func (m wordMatrix) shrink(a, b []big.Word) {
	var carryA, carryB uint
	b = b[:len(a)]
	for i := range a {
		x, y := uint(a[i]), uint(b[i])
		a[i], carryA = subProducts(x, m.m11, y, m.m01, carryA)
		b[i], carryB = subProducts(y, m.m00, x, m.m10, carryB)
	}
}

// subProducts returns x·u - y·v + carry, with both carries in two's complement.
// As u, v < B/2, the sum lies within ±B²/2.
func subProducts(x, u, y, v, carry uint) (big.Word, uint) {
	hi, lo := bits.Mul(x, u)
	lo, c := bits.Add(lo, carry, 0)
	hi, _ = bits.Add(hi, uint(int(carry)>>(limb.Bits-1)), c)
	yHi, yLo := bits.Mul(y, v)
	lo, c = bits.Sub(lo, yLo, 0)
	hi, _ = bits.Sub(hi, yHi, c)
	return big.Word(lo), hi
}

// grow multiplies the row p by m.
func (m wordMatrix) grow(p *pair) {
	var carryA, carryB uint
	a, b := p.a, p.b[:len(p.a)]
	for i := range a {
		x, y := uint(a[i]), uint(b[i])
		a[i], carryA = addProducts(x, m.m00, y, m.m10, carryA)
		b[i], carryB = addProducts(x, m.m01, y, m.m11, carryB)
	}
	if n := len(a); carryA|carryB != 0 {
		p.resize(n + 1)
		p.a[n], p.b[n] = big.Word(carryA), big.Word(carryB)
	}
}

// addProducts returns x·u + y·v + carry. As u, v < B/2, it is under B².
func addProducts(x, u, y, v, carry uint) (big.Word, uint) {
	hi, lo := bits.Mul(x, u)
	lo, c := bits.Add(lo, carry, 0)
	hi, _ = bits.Add(hi, 0, c)
	yHi, yLo := bits.Mul(y, v)
	lo, c = bits.Add(lo, yLo, 0)
	hi, _ = bits.Add(hi, yHi, c)
	return big.Word(lo), hi
}
