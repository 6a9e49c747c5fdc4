// Package sequence computes long products: of a list, of a range, factorials,
// binomial coefficients, powers and Fibonacci numbers. Powers of two are kept
// out of the work and shifted in at the end.
package sequence

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// Phase names the work of this package in reports of progress.
const Phase = "multiplying"

// Product returns the product of the factors, or 1 if there are none.
func Product(e *mul.Engine, factors []*big.Int, p work.Progress) *big.Int {
	meter := p.Start(Phase)
	var list factorList
	sign := 1
	for i, x := range factors {
		if i%checkEvery == 0 {
			e.Team.Check()
		}
		if sign *= x.Sign(); sign == 0 {
			meter.Finish()
			return new(big.Int)
		}
		list.addLimbs(x.Bits())
	}
	z := list.result(e, meter)
	if sign < 0 {
		z.Neg(z)
	}
	meter.Finish()
	return z
}

const (
	// A cheap loop checks for cancellation once in checkEvery turns, which take well under a
	// millisecond.
	checkEvery = 1 << 14
	// A leaf grows by one word at a time up to leafLimbs. Past that length, a product of two
	// halves is faster.
	leafLimbs = 12
	// Room for leaves is allocated in growing pieces of at most this length, so that
	// little of the last is wasted.
	arenaLimbs = 1 << 14
)

// A factorList gathers non-zero factors into the leaves of a product tree. Small factors are first
// multiplied together in one word. Full words are multiplied into the open leaf, which joins the
// list of leaves when it is long enough. Factors of two are only counted, where that is easy. The
// zero value is the empty product.
type factorList struct {
	word   big.Word   // product of the latest factors; 0 when there are none
	open   []big.Word // product of the latest words, with room for more leaves
	leaves [][]big.Word
	ends   []int // ends[i] is the total length of the leaves up to i
	twos   uint64
}

func (l *factorList) add(x uint64) {
	twos := bits.TrailingZeros64(x)
	l.twos += uint64(twos)
	if x >>= twos; x <= uint64(^big.Word(0)) {
		l.addWord(big.Word(x))
	} else {
		l.addLeaf(new(big.Int).SetUint64(x).Bits())
	}
}

func (l *factorList) addLimbs(x []big.Word) {
	for x[0] == 0 {
		x, l.twos = x[1:], l.twos+limb.Bits
	}
	if len(x) == 1 {
		l.add(uint64(x[0]))
	} else {
		l.addLeaf(x)
	}
}

func (l *factorList) addWord(w big.Word) {
	if over, product := bits.Mul(uint(max(l.word, 1)), uint(w)); over == 0 {
		l.word = big.Word(product)
		return
	}
	l.flushWord()
	l.word = w
}

func (l *factorList) flushWord() {
	if len(l.open) == 0 {
		if cap(l.open) < leafLimbs {
			l.open = make([]big.Word, 0, min(leafLimbs*(len(l.leaves)+1), arenaLimbs))
		}
		l.open = append(l.open, max(l.word, 1))
	} else if carry := limb.MulWord(l.open, l.open, max(l.word, 1), 0); carry != 0 {
		l.open = append(l.open, carry)
	}
	if l.word = 0; len(l.open) == leafLimbs {
		l.closeLeaf()
	}
}

func (l *factorList) closeLeaf() {
	l.addLeaf(l.open)
	l.open = l.open[len(l.open):]
}

func (l *factorList) addLeaf(x []big.Word) {
	l.ends = append(l.ends, l.lengthBefore(len(l.leaves))+len(x))
	l.leaves = append(l.leaves, x)
}

// absorb multiplies l by another list, whose leaves it takes over.
func (l *factorList) absorb(other *factorList) {
	l.leaves, l.ends = slices.Grow(l.leaves, len(other.leaves)+1), slices.Grow(l.ends, len(other.leaves)+1)
	for _, leaf := range other.leaves {
		l.addLeaf(leaf)
	}
	if len(other.open) > 0 {
		l.addLeaf(other.open)
	}
	l.addWord(max(other.word, 1))
	l.twos += other.twos
}

func (l *factorList) lengthBefore(i int) int {
	if i == 0 {
		return 0
	}
	return l.ends[i-1]
}

// result returns the whole product.
func (l *factorList) result(e *mul.Engine, meter *work.Meter) *big.Int {
	var z scratch.Nat
	defer z.Release()
	return scratch.ShiftedInt(e.Team, l.withoutTwos(e, &z, meter, 1), l.twos)
}

// withoutTwos returns the whole product divided by 2^l.twos. It lies in z, or is one of the
// leaves.
func (l *factorList) withoutTwos(e *mul.Engine, z *scratch.Nat, meter *work.Meter, share float64) []big.Word {
	if l.word > 1 || len(l.leaves) == 0 {
		l.flushWord()
	}
	if len(l.leaves) == 0 {
		return l.open
	}
	if len(l.open) > 0 {
		l.closeLeaf()
	}
	return (&tree{l, e, meter}).product(z, 0, len(l.leaves), share)
}

// A tree multiplies leaves in halves of equal length.
type tree struct {
	*factorList
	e     *mul.Engine
	meter *work.Meter
}

// product returns the product of leaves[from:to], in z or in a leaf.
func (t *tree) product(z *scratch.Nat, from, to int, share float64) []big.Word {
	if to-from == 1 {
		t.meter.Add(share)
		return t.leaves[from]
	}
	start := t.lengthBefore(from)
	length := t.ends[to-1] - start
	before, _ := slices.BinarySearch(t.ends[from:to-2], start+length/2)
	middle := from + before + 1
	own, rest := work.SplitShare(share, length)
	leftShare := rest * float64(t.ends[middle-1]-start) / float64(length)

	if length >= work.ForkLimbs {
		z.Take(t.forkedProduct(from, middle, to, leftShare, rest-leftShare))
	} else {
		var right scratch.Nat
		defer right.Release()
		t.e.MulNat(z, t.product(z, from, middle, leftShare), t.product(&right, middle, to, rest-leftShare))
	}
	t.meter.Add(own)
	return z.Limbs
}

// forkedProduct stands apart so that only a fork moves its halves to the heap.
func (t *tree) forkedProduct(from, middle, to int, leftShare, rightShare float64) *scratch.Nat {
	var left, right, z scratch.Nat
	defer left.Release()
	defer right.Release()
	var x, y []big.Word
	t.e.Team.Fork(
		func() { x = t.product(&left, from, middle, leftShare) },
		func() { y = t.product(&right, middle, to, rightShare) },
	)
	t.e.MulNat(&z, x, y)
	return &z
}
