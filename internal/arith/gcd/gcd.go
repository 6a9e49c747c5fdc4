// Package gcd computes greatest common divisors, cofactors and modular inverses
// in O(M(n) log n), where M(n) is the cost of a product.
//
// Euclid's algorithm subtracts one number of a pair from the other until they
// are equal. Any run of such steps is a matrix M with determinant 1 and no
// negative entry, such that (a, b)ᵀ = M·(α, β)ᵀ. Conversely, every such M with
// α, β > 0 is a run of Euclid's steps, so it does not matter how M was found.
//
// The first steps depend only on the top bits. Say that M takes the top parts
// a>>p and b>>p, both under 2^k, to values of at least 2^f, with 2f > k.
// Each row of M then sums to less than 2^(k-f) <= 2^(f-1). The bits below p move
// α = m11·a - m01·b and β = m00·b - m10·a by less than 2^(p+f-1), so
//
//	M takes a and b themselves to values above 2^(p+f-1).    (lifting bound)
//
// No step is ever undone. The bound is used at three scales: one limb within
// two, two limbs within a pair (both in lehmer.go), and a large part of a pair
// within the whole (reduce.go).
package gcd

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/tuning"
)

// lastLimbs is the length at which math/big finishes the job. Lehmer steps
// need a longer pair.
const lastLimbs = 2

// Worthwhile reports whether this package beats math/big at these lengths.
func Worthwhile(t *tuning.Thresholds, aLimbs, bLimbs int) bool {
	return min(aLimbs, bLimbs) >= t.Modular.GCD
}

// GCD returns the greatest common divisor of a and b, which is never negative.
func GCD(e *mul.Engine, a, b *big.Int) *big.Int {
	if !Worthwhile(e.Tuning, len(a.Bits()), len(b.Bits())) {
		return new(big.Int).GCD(nil, nil, a, b)
	}
	block := scratch.Get(2 * max(len(a.Bits()), len(b.Bits())))
	defer block.Release()
	p := newPair(block, a.Bits(), b.Bits())
	reduceWhole(e, &p, nil)
	var α, β big.Int
	if α.SetBits(p.a).Cmp(β.SetBits(p.b)) == 0 {
		return new(big.Int).Set(&α)
	}
	return new(big.Int).GCD(nil, nil, &α, &β)
}

// Extended returns g = GCD(a, b) and the cofactors of Euclid's algorithm, with
// a·x + b·y = g. They are the ones that math/big gives.
func Extended(e *mul.Engine, a, b *big.Int) (g, x, y *big.Int) {
	if !Worthwhile(e.Tuning, len(a.Bits()), len(b.Bits())) {
		x, y = new(big.Int), new(big.Int)
		g = new(big.Int).GCD(x, y, a, b)
		ClearSignOfZero(x)
		return g, x, y
	}
	if a.CmpAbs(b) < 0 { // follow the shorter cofactor, and divide for the other
		g, y, x = Extended(e, b, a)
		return g, x, y
	}
	g, x = cofactor(e, a.Bits(), b.Bits())
	if a.Sign() < 0 {
		x.Neg(x)
	}
	by := e.MulInt(new(big.Int), a, x)
	return g, x, div.Quo(e, by.Sub(g, by), b)
}

// ClearSignOfZero mends the first cofactor from math/big, which for a negative
// operand can be a zero that compares below zero. x may be nil.
func ClearSignOfZero(x *big.Int) {
	if x != nil && x.Sign() == 0 {
		x.Abs(x)
	}
}

// Inverse returns the inverse of a modulo m in [0, |m|), or nil if there is
// none. It needs m != 0.
func Inverse(e *mul.Engine, a, m *big.Int) *big.Int {
	g, x, _ := Extended(e, a, m)
	switch {
	case g.BitLen() != 1:
		return nil
	case x.Sign() >= 0:
		return x
	case m.Sign() < 0:
		return x.Sub(x, m)
	}
	return x.Add(x, m)
}

// reduceWhole leaves p equal or at most lastLimbs long. It divides first, which
// is all it takes when one number is a multiple of the other.
func reduceWhole(e *mul.Engine, p *pair, rows []pair) {
	if divisionStep(e, p, 0, rows) && limb.Cmp(p.a, p.b) != 0 {
		reduce(e, p, 0, lastLimbs, rows)
	}
}

// cofactor returns g = GCD(a, b) and Euclid's x with a·x ≡ g modulo b, for a, b > 0.
func cofactor(e *mul.Engine, a, b []big.Word) (g, x *big.Int) {
	room := len(b) + 1 // b = m10·α + m11·β bounds the row
	block := scratch.Get(2*max(len(a), len(b)) + 2*room)
	defer block.Release()
	p := newPair(block, a, b)
	row := [1]pair{newRow(block, room, 0, 1)}
	reduceWhole(e, &p, row[:])

	// Modulo b, α ≡ m11·a and β ≡ -m10·a.
	var α, β, m10, m11, y big.Int
	m10.SetBits(row[0].a)
	m11.SetBits(row[0].b)
	x = new(big.Int)
	g = new(big.Int).GCD(x, &y, α.SetBits(p.a), β.SetBits(p.b))
	if limb.Cmp(p.a, p.b) == 0 && m11.Cmp(&m10) <= 0 {
		// The last division stopped one subtraction short. Euclid's algorithm ends
		// on its divisor, which has the smaller cofactor, and math/big chose β.
		return g, x.Set(&m11)
	}
	x.Mul(x, &m11)
	return g, x.Sub(x, y.Mul(&y, &m10))
}
