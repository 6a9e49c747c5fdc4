// Package polymod is polynomial arithmetic modulo any m from 2 up.
//
// Everything rests on one operation, which computes a window of a product: some consecutive
// coefficients of it. Modulo a word, the transform does that (word_product.go), and modulo a wider
// number, one product of integers (wide_product.go). The algorithms see either only through an
// interface (arithmetic.go), and hold their numbers in flat arrays (layout.go).
//
// Newton's iteration builds division on the product (quotient.go). A tree of products gives
// evaluation, interpolation and Chinese remaindering (tree.go, points.go, moduli.go). Points in a
// geometric progression need no tree (geometric.go). Euclid's algorithm gives GCDs and inverses
// (euclid.go), and GCDs with powers give roots (roots.go).
//
// Coefficients come lowest first and, like points and values, must be below m. Operands may have
// trailing zeros unless a method says otherwise, and are never modified. Results are fresh, and
// polynomials among them are trimmed.
package polymod

import (
	"math/big"
	"slices"
	"sort"

	"github.com/bigmul/bigmul/internal/arith/radix"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// A Ring is the polynomials modulo one m. It is safe for concurrent use.
type Ring struct {
	layout
	arithmetic
	m       *big.Int
	one     []uint64
	narrow  bool // a word holds a sum of many products
	isPrime lazy[bool]
}

// NewBigRing needs m >= 2, and does not keep it. If m fits a word, the ring is a [WordRing]'s.
func NewBigRing(e *mul.Engine, m *big.Int) *Ring {
	if m.IsUint64() {
		return &NewRing(e.Backend, m.Uint64()).Ring
	}
	m = new(big.Int).Set(m)
	w := newWide(e, m)
	r := &Ring{layout: w.layout, arithmetic: w, m: m}
	r.one = r.FromInts(e, big.NewInt(1))
	return r
}

// BigModulus returns m, which the caller must not change.
func (r *Ring) BigModulus() *big.Int { return r.m }

// FromInts returns the list of the residues of xs, which may have any size and sign.
func (r *Ring) FromInts(e *mul.Engine, xs ...*big.Int) []uint64 {
	z := r.fresh(len(xs))
	r.setInts(e, z, xs)
	return z
}

// Ints returns the numbers in a list. They may use the list's memory, each its own part.
func (r *Ring) Ints(list []uint64) []*big.Int {
	z, limbs, size := limb.Ints(r.Len(list)), r.limbsOf(list), r.Width()*limb.Per64
	for i, x := range z {
		x.SetBits(slices.Clip(limbs[i*size:][:size]))
	}
	return z
}

// Int is Ints for a single number.
func (r *Ring) Int(x []uint64) *big.Int { return new(big.Int).SetBits(slices.Clip(r.limbsOf(x))) }

// Add returns a + b.
func (r *Ring) Add(a, b []uint64) []uint64 {
	if len(a) < len(b) {
		a, b = b, a
	}
	z := r.fresh(r.Len(a))
	r.add(z[:len(b)], a, b)
	copy(z[len(b):], a[len(b):])
	return r.Trim(z)
}

// Sub returns a - b.
func (r *Ring) Sub(a, b []uint64) []uint64 {
	z := r.padded(a, max(r.Len(a), r.Len(b)))
	r.subtract(z[:len(b)], z, b)
	return r.Trim(z)
}

// Mul returns a·b.
func (r *Ring) Mul(e *mul.Engine, a, b []uint64) []uint64 {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	z := r.fresh(r.Len(a) + r.Len(b) - 1)
	r.window(e, z, a, b, 0)
	return r.Trim(z)
}

// Derivative returns p'.
func (r *Ring) Derivative(e *mul.Engine, p []uint64) []uint64 {
	z := r.fresh(max(r.Len(p)-1, 0))
	r.timesCount(e, z, r.skip(p, 1))
	return r.Trim(z)
}

// addTo adds x to the start of z.
func (r *Ring) addTo(z, x []uint64) { r.add(z[:len(x)], z, x) }

// over returns p/c, or false if c has no inverse.
func (r *Ring) over(e *mul.Engine, p, c []uint64) ([]uint64, bool) {
	inverse, z := r.fresh(1), r.fresh(r.Len(p))
	if !r.invert(e, inverse, c) {
		return nil, false
	}
	r.scale(e, z, p, inverse)
	return z, true
}

// monic returns p over its last coefficient, or false if that has no inverse.
func (r *Ring) monic(e *mul.Engine, p []uint64) ([]uint64, bool) {
	return r.over(e, p, r.highest(p, 1))
}

func (r *Ring) isUnit(e *mul.Engine, x []uint64) bool { return r.invert(e, nil, x) }

// invertAll replaces each number by its inverse, for one inversion in all. If some have none, it
// changes nothing and returns the index of the first. Otherwise it returns -1. For n numbers, it
// spoils 2n + 1 in spare.
func (r *Ring) invertAll(e *mul.Engine, x, spare []uint64) int {
	n := r.Len(x)
	if n == 0 {
		return -1
	}
	// before[i] is the product of the numbers before x[i], and upTo[i] is 1/before[i+1].
	before, upTo := r.span(spare, 0, n+1), r.span(spare, n+1, 2*n+1)
	copy(before, r.one)
	r.runningProducts(e, before, x)
	if !r.invert(e, r.At(upTo, 0), r.At(before, n)) {
		// Once a running product has no inverse, no later one has, so a binary search finds the
		// first.
		return sort.Search(n, func(i int) bool { return !r.isUnit(e, r.At(before, i)) }) - 1
	}
	r.reverse(x)
	r.runningProducts(e, upTo, x)
	r.reverse(upTo)
	r.pointwise(e, x, before, upTo)
	return -1
}

// splitModulus returns the greatest common divisor of x and m, and m over that.
func (r *Ring) splitModulus(e *mul.Engine, x []uint64) (shared, rest *big.Int) {
	shared = gcd.GCD(e, r.Int(x), r.m)
	return shared, div.Quo(e, r.m, shared)
}

// Show returns a modulus or a residue as a message shows it: in full if it has the size of those in
// common use, and otherwise by its length.
func Show(x *big.Int) string {
	const fullBits = 600
	if x.BitLen() <= fullBits {
		return x.String()
	}
	return radix.Brief(x)
}
