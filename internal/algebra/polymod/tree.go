package polymod

import (
	"math/bits"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A tree holds the products of runs of monic polynomials, its leaves, up to the
// product M of them all.
//
// Every array that the tree works on has one place for each unit of M's degree, and a node of
// degree d owns d consecutive places: those of its leaves. There is one array of coefficients for
// each depth, in which a node keeps its own, without the leading 1. For leaves A, B and C of
// degrees 2, 2 and 3:
//
//	place    0   1   2   3   4   5   6
//	depth 0  [        M = A·B·C      ]
//	depth 1  [    A·B    ]   [   C   ]
//	depth 2  [ A ]   [ B ]
type tree struct {
	*Ring
	degree     int
	leafDegree int   // the most that a leaf has, if starts is nil
	starts     []int // the first place of each leaf, then degree; nil if the tree may cut anywhere
	levels     []uint64
	block      *scratch.Block // nil if levels is on the Go heap
	reciprocal lazy[[]uint64] // of M, to `degree` coefficients
}

// A node covers the places from start to end.
type node struct{ depth, start, end int }

func (n node) degree() int { return n.end - n.start }

func (t *tree) root() node { return node{0, 0, t.degree} }

// places returns the part of an array that n owns.
func (t *tree) places(array []uint64, n node) []uint64 { return t.span(array, n.start, n.end) }

func (t *tree) coefficients(n node) []uint64 { return t.places(t.skip(t.levels, n.depth*t.degree), n) }

// split returns n's children, or false for a leaf. It cuts at a power of two, or
// as near below as a leaf ends, so that most products fill their transforms.
func (t *tree) split(n node) (left, right node, ok bool) {
	if n.degree() <= max(t.leafDegree, 1) {
		return n, n, false
	}
	cut := n.start + powerOfTwoFrom(n.degree())/2
	if t.starts != nil {
		i, found := slices.BinarySearch(t.starts, cut)
		if !found && t.starts[i-1] > n.start {
			i--
		}
		cut = t.starts[i]
	}
	return node{n.depth + 1, n.start, cut}, node{n.depth + 1, cut, n.end}, cut < n.end
}

func (t *tree) height(n node) int {
	left, right, ok := t.split(n)
	switch {
	case !ok:
		return 0
	case t.starts == nil: // The left child is then the larger.
		return 1 + t.height(left)
	}
	return 1 + max(t.height(left), t.height(right))
}

// A visitor is what a walk does at a node before its children, at a leaf, and at
// a node after its children. Any may be nil.
type visitor struct {
	down, up func(n, left, right node)
	leaf     func(n node)
}

// forkDegree returns the degree from which a node is worth a second thread.
func (l layout) forkDegree() int { return max(1024/int(l), 2) }

// walkSteps returns about how many steps of progress one walk reports for each place of a tree of
// this degree. A walk reports the places of every node that forks, so this is the number of levels
// that fork.
func (l layout) walkSteps(degree int) int64 { return int64(bits.Len(uint(degree / l.forkDegree()))) }

func (t *tree) walk(e *mul.Engine, n node, v *visitor) {
	left, right, ok := t.split(n)
	if !ok {
		if v.leaf != nil {
			v.leaf(n)
		}
		return
	}
	if v.down != nil {
		v.down(n, left, right)
	}
	if n.degree() >= t.forkDegree() {
		e.Team.Fork(func() { t.walk(e, left, v) }, func() { t.walk(e, right, v) })
		e.Team.Advance(int64(n.degree()))
	} else {
		t.walk(e, left, v)
		t.walk(e, right, v)
	}
	if v.up != nil {
		v.up(n, left, right)
	}
}

// build fills the tree, given a function that sets a leaf's coefficients. Unless
// the tree is lasting, release must have been deferred.
func (t *tree) build(e *mul.Engine, lasting bool, leaf func(n node)) {
	if size := (t.height(t.root()) + 1) * t.degree; lasting {
		t.levels = t.fresh(size)
	} else {
		t.block = t.borrow(size)
		t.levels = t.cut(t.block, size)
	}
	if t.degree == 0 {
		return
	}
	t.walk(e, t.root(), &visitor{
		leaf: leaf,
		up: func(n, left, right node) {
			z, a, b := t.coefficients(n), t.coefficients(left), t.coefficients(right)
			t.timesMonic(e, z, a, b)
			t.addTo(z[len(a):], b)
		},
	})
}

func (t *tree) release() {
	if t.block != nil {
		t.block.Release()
	}
}

// timesMonic sets z to a times the monic polynomial whose lower coefficients are b. z is as long as
// a and b together.
func (r *Ring) timesMonic(e *mul.Engine, z, a, b []uint64) {
	r.window(e, z, a, b, 0)
	r.addTo(z[len(b):], a)
}

// Product returns M.
func (t *tree) Product() []uint64 {
	z := t.padded(t.coefficients(t.root()), t.degree+1)
	copy(t.highest(z, 1), t.one)
	return z
}

// remainders sets each leaf's places of z to p modulo that leaf, and then calls leaf for it, unless
// that is nil.
//
// This is Bernstein's scaled remainder tree. A node N of degree d does not receive p mod N. It
// receives the fractional part of p/N, written as a series in 1/X and cut to d coefficients.
// Multiplying that by one child of N cancels the child from the denominator, so the middle of the
// product is the other child's series. Thus only the root needs a division. At a leaf, a last
// product by the leaf itself turns the fraction into the remainder.
func (t *tree) remainders(e *mul.Engine, z, p []uint64, leaf func(n node)) {
	if t.degree == 0 {
		return
	}
	if t.Len(p) > t.degree {
		p = t.rem(e, p, t.Product())
	}
	reciprocal := t.reciprocal.get(func() []uint64 {
		inverse := t.fresh(t.degree)
		t.Ring.reciprocal(e, inverse, t.Product(), t.one)
		return inverse
	})
	t.window(e, z, p, reciprocal, t.degree-1)
	block := t.borrow(t.degree)
	defer block.Release()
	spare := t.cut(block, t.degree)
	t.walk(e, t.root(), &visitor{
		down: func(n, left, right node) {
			fraction, a, b := t.places(z, n), t.places(spare, left), t.places(spare, right)
			t.window(e, a, fraction, t.coefficients(right), right.degree())
			t.window(e, b, fraction, t.coefficients(left), left.degree())
			t.addTo(b, fraction[:len(b)])
			t.addTo(fraction, a)
			copy(fraction[len(a):], b)
		},
		leaf: func(n node) {
			t.clearDenominator(e, t.places(z, n), t.coefficients(n), t.places(spare, n))
			if leaf != nil {
				leaf(n)
			}
		},
	})
}

// clearDenominator replaces the series in z by the numerator of its fraction over the monic
// polynomial whose lower coefficients are b. z and spare are as long as b.
func (r *Ring) clearDenominator(e *mul.Engine, z, b, spare []uint64) {
	if n := r.Len(b); n > 1 {
		r.window(e, spare, z, b, n)
		r.addTo(z, spare)
	}
}

// sum takes a numerator in each leaf's places of z, and sets z to the numerator of the sum of those
// fractions, over M. Unless leaf is nil, it is called first to make the numerator of each,
// with as much spare memory.
func (t *tree) sum(e *mul.Engine, z []uint64, leaf func(n node, spare []uint64)) {
	block := t.borrow(2 * t.degree)
	defer block.Release()
	first, second := t.cut(block, t.degree), t.cut(block, t.degree)
	v := visitor{up: func(n, left, right node) {
		t.timesMonic(e, t.places(first, n), t.places(z, left), t.coefficients(right))
		t.timesMonic(e, t.places(second, n), t.places(z, right), t.coefficients(left))
		t.add(t.places(z, n), t.places(first, n), t.places(second, n))
	}}
	if leaf != nil {
		v.leaf = func(n node) { leaf(n, t.places(first, n)) }
	}
	t.walk(e, t.root(), &v)
}

// A Conflict names two points whose difference has no inverse, or two moduli
// that are not coprime, by their indices. I < J.
type Conflict struct{ I, J int }
