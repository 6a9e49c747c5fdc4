package gcd

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// reduce takes Euclid's steps on p, keeping both numbers longer than floor
// limbs, as they must be at first. It multiplies each of rows by the steps'
// matrix, and makes s follow them. It stops once p is at most goal limbs long, or
// no step is left, and reports whether it took any. It needs goal > floor.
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

// divisionStep subtracts the smaller number of p from the larger as often as
// leaves it longer than floor limbs, and reports whether that was at all. It
// handles the quotients that are too large to show in a top part.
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
	block := scratch.Get(len(larger) + 1)
	defer block.Release()
	q, r := block.Words(len(larger)-len(smaller)+1), block.Words(len(smaller))
	// Setting B^floor aside keeps the remainder from dropping below it.
	limb.SubWord(larger[floor:], larger[floor:], 1)
	div.Limbs(e, q, r, larger, smaller)
	limb.Set(larger, r)
	limb.AddWord(larger[floor:], larger[floor:], 1)
	p.trim()
	if q = limb.Trim(q); len(q) == 0 {
		return false
	}
	*s = s.after(from, uint(q[0]))
	for i := range rows {
		rows[i].addMultiple(e, q, from == fromB)
	}
	return true
}

// addMultiple adds q·a to b in the row p, or q·b to a if swapped.
func (p *pair) addMultiple(e *mul.Engine, q []big.Word, swapped bool) {
	from, to := p.a, p.b
	if swapped {
		from, to = to, from
	}
	n := p.len() + len(q)
	block := scratch.Get(n)
	defer block.Release()
	sum := block.Words(n)
	paddedProduct(e, sum, from, q)
	limb.Add(sum, sum, to) // at most (q+1)·(B^len - 1), which fits
	if swapped {
		p.set(sum, from)
	} else {
		p.set(from, sum)
	}
}
