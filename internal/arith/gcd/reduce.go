package gcd

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// reduce takes Euclid's steps on p until it is at most goal limbs long, and reports whether it
// took any. Both numbers must be longer than floor limbs, and it keeps them so: it stops early if
// no step would. It needs goal > floor.
//
// Each of rows is multiplied by the matrix of the steps, and s follows them unless it is nil.
func reduce(e *mul.Engine, p *pair, floor, goal int, rows []pair, s *symbol) (moved bool) {
	for p.len() > goal {
		e.Team.Check()
		var stepped bool
		// By the lifting bound, a top part of k limbs takes off less than k/2.
		if k := min(2*(p.len()-floor), 2*p.len()/3); k >= e.Tuning.Modular.HalfGCD {
			stepped = halveTop(e, p, k, rows, s)
		} else {
			stepped = lehmerStep(e.Backend, p, rows, s)
		}
		if !stepped && !divisionStep(e, p, floor, rows, s) {
			break
		}
		moved = true
	}
	return moved
}

// halveTop takes the steps that reduce the top k limbs of p to about half their
// length, and reports whether there were any.
func halveTop(e *mul.Engine, p *pair, k int, rows []pair, s *symbol) bool {
	low, floor := p.len()-k, k/2+1
	top := pair{p.a[low:], p.b[low:]}
	if len(limb.Trim(top.a)) <= floor || len(limb.Trim(top.b)) <= floor {
		return false
	}
	room := k - floor + 1
	block := scratch.Get(4 * room)
	defer block.Release()
	m := matrix{newRow(block, room, 1, 0), newRow(block, room, 0, 1)}
	// Each level of recursion ends a limb or two above its floor. Without some
	// slack, Lehmer steps on the whole of top would have to make up for that.
	if !reduce(e, &top, floor, floor+1+k/64, m[:], s) {
		return false
	}
	p.lift(e, low, &m)
	for i := range rows {
		rows[i].times(e, &m)
	}
	return true
}

// divisionStep subtracts the smaller number of p from the larger as often as it can, while leaving
// that longer than floor limbs. It reports whether it subtracted at all. It serves the quotients
// that are too large to be found from the top limbs.
func divisionStep(e *mul.Engine, p *pair, floor int, rows []pair, s *symbol) bool {
	larger, smaller := p.a, p.b
	order := limb.Cmp(larger, smaller)
	if order == 0 {
		return false
	}
	from := fromA
	if order < 0 {
		larger, smaller, from = smaller, larger, fromB
	}
	smaller = limb.Trim(smaller)
	var few [shortLimbs]big.Word
	var q []big.Word
	if n := len(larger) - len(smaller) + 1; n <= len(few) {
		q = few[:n]
	} else {
		block := scratch.Get(n)
		defer block.Release()
		q = block.Words(n)
	}
	// Setting B^floor aside keeps the remainder from dropping below it.
	limb.SubWord(larger[floor:], larger[floor:], 1)
	divideInPlace(e, q, larger, smaller)
	limb.AddWord(larger[floor:], larger[floor:], 1)
	p.trim()
	if q = limb.Trim(q); len(q) == 0 {
		return false
	}
	s.follow(from, uint(q[0]))
	if len(rows) == 0 && larger[0] == 0 && smaller[0]&1 == 1 {
		// The other number is odd, so dropping low zero limbs changes neither the GCD nor the
		// symbol.
		shiftDown(larger, uint(limb.LowZeros(larger))*limb.Bits)
		s.replace(from, larger[0])
		p.trim()
	}
	for i := range rows {
		rows[i].addMultiple(e, q, from)
	}
	return true
}

// shortLimbs is the longest factor that is applied by one pass for each of its limbs,
// since setting up a product would cost more. A quotient so short lives on the stack.
const shortLimbs = 4

// divideInPlace sets q to x/d and x to the remainder. Two numbers that are close give a quotient
// of 1, and then a short divisor, which is often 1. So a quotient of 1 and a divisor of 1 are both
// handled without a division.
func divideInPlace(e *mul.Engine, q, x, d []big.Word) {
	top := len(d) - 1
	switch {
	case limb.IsOne(d):
		limb.Set(q, x)
		limb.Set(x, nil)
	case len(q) == 1 && x[top]/2 < d[top]: // x < 2d
		if q[0] = 0; limb.Cmp(x, d) >= 0 {
			q[0] = 1
			limb.Sub(x, x, d)
		}
	default:
		div.Privately(e, q, x[:len(d)], x, d)
		limb.Set(x[len(d):], nil)
	}
}

// addMultiple makes the row p follow q subtractions from one side. That adds q·a to b
// for fromA, and q·b to a for fromB.
func (p *pair) addMultiple(e *mul.Engine, q []big.Word, from side) {
	factor, sum := p.a, p.b
	if from == fromB {
		factor, sum = sum, factor
	}
	if factor = limb.Trim(factor); len(factor) == 0 {
		return
	}
	// The new row has a limb of room to spare, so even the product's length fits that.
	old, n := p.len(), min(max(p.len(), len(factor)+len(q))+1, cap(sum))
	p.resize(n)
	limb.Set(p.a[old:], nil)
	limb.Set(p.b[old:], nil)
	sum = sum[:n]
	if min(len(factor), len(q)) <= shortLimbs {
		addProductByRows(sum, factor, q)
	} else {
		block := scratch.Get(n + len(q))
		defer block.Release()
		product, copied := block.Words(n), block.Words(len(q)) // q may lie on the stack.
		limb.Set(copied, q)
		e.MulPadded(product, factor, copied)
		limb.Add(sum, sum, product)
	}
	p.trim()
}

// addProductByRows adds x·y to z, which has room for the sum.
func addProductByRows(z, x, y []big.Word) {
	if len(x) < len(y) {
		x, y = y, x
	}
	for i, w := range y {
		above := z[i+len(x):]
		limb.AddWord(above, above, limb.AddMulWord(z[i:i+len(x)], x, w))
	}
}
