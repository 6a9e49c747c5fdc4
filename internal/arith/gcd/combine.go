package gcd

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/cpu"
)

// A combination replaces both numbers of a pair, in one pass, by sums of multiples of the two,
// modulo B^len. Its kernels can only add products. They get a difference by way of the complement
// ^x = -x - 1:
//
//	u·a - v·b =   u·a + v·^b + v
//	v·b - u·a = ^(u·a + v·^b + v - 1)
type combination struct {
	a, b sum
	flip uint // all ones to read ^b for b, or else 0
}

// A sum is ofA·a + ofB·b + carry, with ofA + ofB <= B. It is complemented if flip
// is all ones.
type sum struct{ ofA, ofB, carry, flip uint }

// difference returns u·a - v·b, for a combination that flips b. If flip is all ones
// it returns the opposite, and needs v > 0.
func difference(u, v, flip uint) sum { return sum{u, v, v + flip, flip} }

const allOnes = ^uint(0)

// shrink sets a, b = m11·a - m01·b, m00·b - m10·a.
func (m wordMatrix) shrink(backend cpu.Backend, p *pair) {
	var c combination // A literal would be built elsewhere and copied, which stalls.
	c.a, c.b, c.flip = difference(m.m11, m.m01, 0), difference(m.m10, m.m00, allOnes), allOnes
	c.apply(backend, p.a, p.b)
	p.trim()
}

// grow multiplies the row p by m, whose columns must each sum to at most B.
func (m wordMatrix) grow(backend cpu.Backend, p *pair) {
	var c combination
	c.a.ofA, c.a.ofB, c.b.ofA, c.b.ofB = m.m00, m.m10, m.m01, m.m11
	p.extend()
	c.apply(backend, p.a, p.b)
	p.trim()
}

func (c *combination) applyGo(a, b []big.Word) {
	carryA, carryB := c.a.carry, c.b.carry
	b = b[:len(a)]
	for i := range a {
		x, y := uint(a[i]), uint(b[i])^c.flip
		a[i], carryA = c.a.limb(x, y, carryA)
		b[i], carryB = c.b.limb(x, y, carryB)
	}
}

// limb returns one limb of the sum and the carry. Together they are at most
// (B - 1)·B + B - 1, which fits.
func (s *sum) limb(x, y, carry uint) (big.Word, uint) {
	hi, lo := bits.Mul(x, s.ofA)
	lo, c := bits.Add(lo, carry, 0)
	hi, _ = bits.Add(hi, 0, c)
	yHi, yLo := bits.Mul(y, s.ofB)
	lo, c = bits.Add(lo, yLo, 0)
	hi, _ = bits.Add(hi, yHi, c)
	return big.Word(lo ^ s.flip), hi
}
