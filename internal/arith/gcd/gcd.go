// Package gcd computes greatest common divisors, cofactors, modular inverses and
// Jacobi symbols in O(M(n) log n), where M(n) is the cost of a product.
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
// within the whole (reduce.go). Where no cofactor is wanted, a short pair takes the
// steps of the binary method instead (binary.go).
//
// Operands are copied to scratch memory first. So they may stay on a caller's
// stack, and a result may be written over one of them.
package gcd

import (
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// GCD returns the greatest common divisor of a and b, which is never negative.
func GCD(e *mul.Engine, a, b *big.Int) *big.Int { return Set(e, new(big.Int), a, b) }

// Set sets z to GCD(a, b), in z's own limbs if they have room, and returns z.
func Set(e *mul.Engine, z, a, b *big.Int) *big.Int {
	long, short := a.Bits(), b.Bits()
	if len(long) < len(short) || len(long) == 1 && len(short) == 1 && long[0] < short[0] {
		long, short = short, long
	}
	switch len(short) {
	case 0:
		return limb.CopyToInt(z, long, false)
	case 1:
		return z.SetUint64(uint64(wordGCD(uint(limb.ModWord(long, short[0])), uint(short[0]))))
	}
	room := roomWithoutRows(e, long, short)
	block := scratch.Get(2 * room)
	defer block.Release()
	p := newPair(block, room, long, short)
	whole := p.a
	var twos uint
	if leadIn(e, &p, nil) {
		twos = min(stripTwos(p.a), stripTwos(p.b))
		p.trim()
		binaryReduce(e.Backend, &p, false)
		reduce(e, &p, 0, 1, nil, nil)
	}
	if p.len() == 1 {
		p.a[0] = big.Word(wordGCD(uint(p.a[0]), uint(p.b[0])))
	}
	if twos == 0 {
		return limb.CopyToInt(z, p.a, false)
	}
	// The divisor, with its twos, is no longer than an operand.
	copy(p.b, p.a)
	whole = whole[:len(short)+1]
	limb.Set(whole, nil)
	shifted := whole[twos/limb.Bits:]
	shifted[p.len()] = limb.ShiftLeft(shifted[:p.len()], p.b, twos%limb.Bits)
	return limb.CopyToInt(z, whole, false)
}

// roomWithoutRows returns the limbs to reserve for each number of a pair of which no cofactor is
// wanted. Such a pair may be handed to the binary method, which needs extra room.
func roomWithoutRows(e *mul.Engine, a, b []big.Word) int {
	n := max(len(a), len(b))
	return max(n+1, binaryRoom(min(n, e.Tuning.Modular.Lehmer)))
}

// leadIn takes Euclid's steps until p suits the binary method, and reports whether it
// came to that. If not, p is equal or one limb long.
//
// Where Euclid's algorithm has a large quotient, one division does the work of many binary steps.
// A pair that has such quotients mostly has them early. So leadIn goes on dividing until one
// Lehmer step runs its full course, which suggests that they are over.
func leadIn(e *mul.Engine, p *pair, s *symbol) bool {
	if p.len() >= e.Tuning.Modular.Lehmer {
		return reduceWhole(e, p, e.Tuning.Modular.Lehmer-1, nil, s)
	}
	// A Lehmer step shortens the pair by limb.Bits - 5 bits on average. One that gains less than
	// fullCourse has most likely stopped at a large quotient.
	const fullCourse = limb.Bits * 3 / 4
	for p.len() > 2 {
		top, before := p.len()-1, p.bitLen()
		lopsided := p.a[top]|p.a[top-1] == 0 || p.b[top]|p.b[top-1] == 0
		if !lopsided && lehmerStep(e.Backend, p, nil, s) && before-p.bitLen() >= fullCourse {
			return p.len() > 1
		}
		if !divisionStep(e, p, 0, nil, s) || slices.Equal(p.a, p.b) {
			return false
		}
	}
	reduce(e, p, 0, 1, nil, s) // So few steps would not repay the change of method.
	return false
}

// reduceWhole takes Euclid's steps until p is at most goal > 0 limbs long, or equal.
// It reports whether it stopped at the goal, with more than one limb left.
func reduceWhole(e *mul.Engine, p *pair, goal int, rows []pair, s *symbol) (unfinished bool) {
	// Two kinds of pair start with a division. If one number is much the longer, the pair's top
	// limbs show nothing of the other. And for a long pair, one division is cheap beside what
	// follows, and may be all that it takes.
	top := p.len() - 1
	if top > 0 && (p.a[top] == 0 || p.b[top] == 0 || top >= e.Tuning.Modular.HalfGCD) {
		if !divisionStep(e, p, 0, rows, s) || limb.Cmp(p.a, p.b) == 0 {
			return false
		}
	}
	reduce(e, p, 0, goal, rows, s)
	return p.len() > 1 && p.len() <= goal
}
