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
	starts     []int // the first place of each leaf, then degree; nil if all leaves are linear
	levels     []uint64
	block      *scratch.Block // nil if levels is on the Go heap
	reciprocal lazy[[]uint64] // of M, to `degree` coefficients
}

// A node covers the places from start to end.
type node struct{ depth, start, end int }

func (n node) degree() int { return n.end - n.start }

func (n node) of(array []uint64) []uint64 { return array[n.start:n.end] }

func (t *tree) root() node { return node{0, 0, t.degree} }

func (t *tree) coefficients(n node) []uint64 { return n.of(t.levels[n.depth*t.degree:]) }

// split returns n's children, or false for a leaf. It cuts at a power of two, or
// as near below as a leaf ends, so that most products fill their transforms.
func (t *tree) split(n node) (left, right node, ok bool) {
	if n.degree() <= 1 {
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
	if t.starts == nil {
		return bits.Len(uint(max(n.degree(), 1) - 1))
	}
	if left, right, ok := t.split(n); ok {
		return 1 + max(t.height(left), t.height(right))
	}
	return 0
}

// A visitor is what a walk does at a node before its children, at a leaf, and at
// a node after its children. Any may be nil.
type visitor struct {
	down, up func(n, left, right node)
	leaf     func(n node)
}

// A node of forkDegree is worth a second thread.
const forkDegree = 1024

// walkSteps returns about how many steps of progress one walk reports for each place of a tree of
// this degree. A walk reports the places of every node that forks, so this is the number of levels
// that fork.
func walkSteps(degree int) int64 { return int64(bits.Len(uint(degree / forkDegree))) }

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
	if n.degree() >= forkDegree {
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

// build fills the tree, given the leaves' coefficients in their places. Unless
// the tree is lasting, release must have been deferred.
func (t *tree) build(e *mul.Engine, lasting bool, leaf func(z []uint64, start int)) {
	if size := (t.height(t.root()) + 1) * t.degree; lasting {
		t.levels = fresh(size)
	} else {
		t.block = scratch.Get64(size)
		t.levels = t.block.Uint64s(size)
	}
	if t.degree == 0 {
		return
	}
	t.walk(e, t.root(), &visitor{
		leaf: func(n node) { leaf(t.coefficients(n), n.start) },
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

// timesMonic sets z = a·(X^len(b) + b), which has len(a)+len(b) coefficients.
func (r *Ring) timesMonic(e *mul.Engine, z, a, b []uint64) {
	r.window(e, z, a, b, 0)
	r.addTo(z[len(b):], a)
}

// Product returns M.
func (t *tree) Product() []uint64 {
	z := padded(t.coefficients(t.root()), t.degree+1)
	z[t.degree] = 1
	return z
}

// remainders sets each leaf's places of z to p modulo that leaf.
//
// This is Bernstein's scaled remainder tree. A node N of degree d does not receive p mod N. It
// receives the fractional part of p/N, written as a series in 1/X and cut to d coefficients.
// Multiplying that by one child of N cancels the child from the denominator, so the middle of the
// product is the other child's series. Thus only the root needs a division. At a leaf, a last
// product by the leaf itself turns the fraction into the remainder.
func (t *tree) remainders(e *mul.Engine, z, p []uint64) {
	if t.degree == 0 {
		return
	}
	if len(p) > t.degree {
		p = t.rem(e, p, t.Product())
	}
	reciprocal := t.reciprocal.get(func() []uint64 {
		inverse := fresh(t.degree)
		t.Ring.reciprocal(e, inverse, t.Product())
		return inverse
	})
	t.window(e, z, p, reciprocal, t.degree-1)
	block := scratch.Get64(t.degree)
	defer block.Release()
	spare := block.Uint64s(t.degree)
	t.walk(e, t.root(), &visitor{
		down: func(n, left, right node) {
			fraction, a, b := n.of(z), left.of(spare), right.of(spare)
			t.window(e, a, fraction, t.coefficients(right), len(b))
			t.window(e, b, fraction, t.coefficients(left), len(a))
			t.addTo(b, fraction[:len(b)])
			t.addTo(fraction, a)
			copy(fraction[len(a):], b)
		},
		leaf: func(n node) {
			if n.degree() > 1 {
				t.window(e, n.of(spare), n.of(z), t.coefficients(n), n.degree())
				t.addTo(n.of(z), n.of(spare))
			}
		},
	})
}

// sum takes a numerator in each leaf's places of z, and sets z to the numerator
// of the sum of those fractions, over M.
func (t *tree) sum(e *mul.Engine, z []uint64) {
	block := scratch.Get64(2 * t.degree)
	defer block.Release()
	first, second := block.Uint64s(t.degree), block.Uint64s(t.degree)
	t.walk(e, t.root(), &visitor{up: func(n, left, right node) {
		t.timesMonic(e, n.of(first), left.of(z), t.coefficients(right))
		t.timesMonic(e, n.of(second), right.of(z), t.coefficients(left))
		copy(n.of(z), n.of(first))
		t.addTo(n.of(z), n.of(second))
	}})
}

// A Conflict names two points whose difference has no inverse, or two moduli
// that are not coprime, by their indices. I < J.
type Conflict struct{ I, J int }
