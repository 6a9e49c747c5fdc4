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

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// GCD returns the greatest common divisor of a and b, which is never negative.
func GCD(e *mul.Engine, a, b *big.Int) *big.Int { return Set(e, new(big.Int), a, b) }

// Set sets z to GCD's result, in z's own limbs if they have room, and returns z.
func Set(e *mul.Engine, z, a, b *big.Int) *big.Int {
	long, short := a.Bits(), b.Bits()
	if len(long) < len(short) || len(long) == 1 && len(short) == 1 && long[0] < short[0] {
		long, short = short, long
	}
	switch len(short) {
	case 0:
		return store(z, long, false)
	case 1:
		return z.SetUint64(uint64(wordGCD(wordRemainder(long, short[0]), uint(short[0]))))
	}
	room := roomWithoutRows(e, long, short)
	block := scratch.Get(2 * room)
	defer block.Release()
	p := newPair(block, room, long, short)
	whole := p.a
	var twos uint
	var unused symbol
	if reduceWhole(e, &p, e.Tuning.Modular.Lehmer-1, nil, &unused) {
		twos = min(stripTwos(p.a), stripTwos(p.b))
		p.trim()
		binaryReduce(e.Backend, &p, false)
		reduce(e, &p, 0, 1, nil, &unused)
	}
	if p.len() == 1 {
		p.a[0] = big.Word(wordGCD(uint(p.a[0]), uint(p.b[0])))
	}
	if twos == 0 {
		return store(z, p.a, false)
	}
	// The divisor, with its twos, is no longer than an operand.
	copy(p.b, p.a)
	whole = whole[:len(short)+1]
	limb.Set(whole, nil)
	shifted := whole[twos/limb.Bits:]
	shifted[p.len()] = limb.ShiftLeft(shifted[:p.len()], p.b, twos%limb.Bits)
	return store(z, whole, false)
}

// roomWithoutRows is the capacity for a pair that may come to binary steps.
func roomWithoutRows(e *mul.Engine, a, b []big.Word) int {
	n := max(len(a), len(b))
	return max(n+1, binaryRoom(min(n, e.Tuning.Modular.Lehmer)))
}

// store copies a value into z.
func store(z *big.Int, x []big.Word, negative bool) *big.Int {
	var view big.Int
	return z.Set(limb.SetInt(&view, x, negative))
}

// SetExtended sets g = GCD(a, b), and those of x and y that are not nil to the
// cofactors of Euclid's algorithm, with a·x + b·y = g. They are the ones that
// math/big gives. A cancellation leaves all three alone.
func SetExtended(e *mul.Engine, g, x, y, a, b *big.Int) {
	if a.Sign() == 0 || b.Sign() == 0 {
		g.GCD(x, y, a, b)
		return
	}
	// The cofactor of the longer number is the shorter one. Follow that, and divide
	// for the other. At equal lengths, follow the one that is wanted.
	u, v, negativeU, negativeV := a.Bits(), b.Bits(), a.Sign() < 0, b.Sign() < 0
	if len(u) < len(v) || len(u) == len(v) && x == nil && limb.Cmp(u, v) != 0 {
		u, v, negativeU, negativeV, x, y = v, u, negativeV, negativeU, y, x
	}
	block := scratch.Get(cofactorRoom(u, v, y != nil))
	defer block.Release()
	divisor, first, negative := cofactor(e, block, u, v)
	if y != nil {
		store(y, otherCofactor(e, block, u, v, divisor, first, negative), negative == negativeV)
	}
	if x != nil {
		store(x, first, negative != negativeU)
	}
	store(g, divisor, false)
}

// Extended is SetExtended for new results.
func Extended(e *mul.Engine, a, b *big.Int) (g, x, y *big.Int) {
	g, x, y = new(big.Int), new(big.Int), new(big.Int)
	SetExtended(e, g, x, y, a, b)
	return g, x, y
}

// ClearSignOfZero mends the first cofactor from math/big, which for a negative
// operand can be a zero that compares below zero. x may be nil.
func ClearSignOfZero(x *big.Int) {
	if x != nil && x.Sign() == 0 {
		x.Abs(x)
	}
}

// SetInverse sets z to the inverse of a modulo m != 0, in [0, |m|), and returns z.
// If there is none, it leaves z alone and returns nil.
func SetInverse(e *mul.Engine, z, a, m *big.Int) *big.Int {
	u, v := a.Bits(), m.Bits()
	switch {
	case m.BitLen() == 1:
		return z.SetInt64(0)
	case len(u) == 0:
		return nil
	}
	// A division for the cofactor pays only when the other one is much shorter.
	short := 2*len(u) < len(v) && len(u) > 1
	block := scratch.Get(cofactorRoom(u, v, short) + len(v))
	defer block.Release()
	var g, x []big.Word
	var negative bool
	if short {
		g, x, negative = cofactor(e, block, v, u)
	} else {
		g, x, negative = cofactor(e, block, u, v)
	}
	if len(g) > 1 || g[0] != 1 {
		return nil
	}
	if short {
		x, negative = otherCofactor(e, block, v, u, g, x, negative), !negative
	}
	if negative != (a.Sign() < 0) {
		complement := block.Words(len(v))
		limb.Sub(complement, v, x)
		x = complement
	}
	return store(z, x, false)
}

// Inverse is SetInverse for a new result.
func Inverse(e *mul.Engine, a, m *big.Int) *big.Int { return SetInverse(e, new(big.Int), a, m) }

// reduceWhole takes Euclid's steps until p is at most goal > 0 limbs long, or equal.
// It reports whether there are steps left that are not on single limbs.
func reduceWhole(e *mul.Engine, p *pair, goal int, rows []pair, s *symbol) (unfinished bool) {
	// A much longer number is divided first, since no top part would show any of the
	// other. So is a long pair, where that is cheap and may be all that it takes.
	top := p.len() - 1
	if top > 0 && (p.a[top] == 0 || p.b[top] == 0 || top >= e.Tuning.Modular.HalfGCD) {
		if !divisionStep(e, p, 0, rows, s) || limb.Cmp(p.a, p.b) == 0 {
			return false
		}
	}
	reduce(e, p, 0, goal, rows, s)
	return p.len() > 1 && p.len() <= goal
}

// cofactorRoom is how many limbs cofactor takes, with otherCofactor if both is set.
func cofactorRoom(a, b []big.Word, both bool) int {
	room := 2*max(len(a), len(b)) + 2*(len(b)+1)
	if both {
		room += 3 * (len(a) + len(b))
	}
	return room
}

// cofactor returns g = GCD(a, b) and Euclid's x with a·x ≡ g modulo b, for a, b > 0.
// Both are trimmed, and cut from block.
func cofactor(e *mul.Engine, block *scratch.Block, a, b []big.Word) (g, x []big.Word, negative bool) {
	p := newPair(block, max(len(a), len(b)), a, b)
	rows := [1]pair{newRow(block, len(b)+1, 0, 1)} // b = m10·α + m11·β bounds the row.
	row := &rows[0]
	reduceWhole(e, &p, 1, rows[:], new(symbol))

	// Modulo b, α ≡ m11·a and β ≡ -m10·a. Euclid's algorithm ends on its last divisor.
	if p.len() == 1 && p.a[0] != p.b[0] {
		m, last, second := lastSteps(uint(p.a[0]), uint(p.b[0]))
		m.grow(e.Backend, row)
		p.a[0], negative = big.Word(last), second
	} else {
		// The last division stopped one subtraction short. Its divisor is the one
		// with the smaller cofactor.
		negative = limb.Cmp(row.a, row.b) < 0
	}
	if negative {
		return p.a, limb.Trim(row.a), true
	}
	return p.a, limb.Trim(row.b), false
}

// otherCofactor returns |g - a·x|/b, trimmed, for cofactor's results and
// len(a) >= len(b). It is cut from block, and its sign is the opposite of x's.
func otherCofactor(e *mul.Engine, block *scratch.Block, a, b, g, x []big.Word, negative bool) []big.Word {
	copies := pair{block.Words(len(a)), block.Words(len(b))}
	limb.Set(copies.a, a)
	limb.Set(copies.b, b)
	product := block.Words(len(a) + len(x))
	e.Mul(product, copies.a, x)
	if negative {
		limb.Add(product, product, g) // g <= a, so this is at most a·(x + 1), which fits.
	} else {
		limb.Sub(product, product, g)
	}
	quotient := block.Words(len(product) - len(b) + 1)
	div.Limbs(e, quotient, nil, product, copies.b)
	return limb.Trim(quotient)
}
