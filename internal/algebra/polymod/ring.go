// Package polymod is polynomial arithmetic modulo any m from 2 to 2^64 - 1.
//
// Everything rests on one operation, which computes a window of a product: some consecutive
// coefficients of it (product.go). Newton's iteration builds division on that (quotient.go). A
// tree of products gives evaluation, interpolation and Chinese remaindering (tree.go, points.go,
// moduli.go). Points in a geometric progression need no tree (geometric.go).
//
// Coefficients come lowest first and, like points and values, must be below m.
// Operands may have trailing zeros unless a method says otherwise, and are never
// modified. Results are fresh, and polynomials among them are trimmed.
package polymod

import (
	"math/bits"
	"slices"
	"sort"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/field"
	"github.com/bigmul/bigmul/internal/machine"
	"github.com/bigmul/bigmul/internal/scratch"
	_ "github.com/bigmul/bigmul/ntt" // provides Machine.NTT
)

// A Ring is the polynomials modulo one m. It is safe for concurrent use.
type Ring struct {
	m         field.Modulus
	transform machine.Polynomials
}

// NewRing needs m >= 2.
func NewRing(backend cpu.Backend, m uint64) *Ring {
	return &Ring{field.NewModulus(m), (&machine.Machine{Backend: backend}).NTT().Polynomials(m)}
}

// Modulus returns m.
func (r *Ring) Modulus() uint64 { return r.m.M }

// Reduced returns the numbers modulo m. If all are below m already, it returns the same slice.
func (r *Ring) Reduced(numbers []uint64) []uint64 {
	if allBelow(numbers, r.m.M) {
		return numbers
	}
	z := fresh(len(numbers))
	for i, c := range numbers {
		z[i] = r.m.Reduce(0, c)
	}
	return z
}

// allBelow is unrolled because it precedes products that cost only a few
// nanoseconds a coefficient.
func allBelow(x []uint64, m uint64) bool {
	for ; len(x) >= 8; x = x[8:] {
		if x[0] >= m || x[1] >= m || x[2] >= m || x[3] >= m || x[4] >= m || x[5] >= m || x[6] >= m || x[7] >= m {
			return false
		}
	}
	return len(x) == 0 || slices.Max(x) < m
}

// Trim returns p without trailing zeros, and nil for the zero polynomial.
func Trim(p []uint64) []uint64 {
	for n := len(p); n > 0; n-- {
		if p[n-1] != 0 {
			return p[:n]
		}
	}
	return nil
}

// Add returns a + b.
func (r *Ring) Add(a, b []uint64) []uint64 {
	z := padded(a, max(len(a), len(b)))
	r.addTo(z, b)
	return Trim(z)
}

// Sub returns a - b.
func (r *Ring) Sub(a, b []uint64) []uint64 {
	z := padded(a, max(len(a), len(b)))
	r.subtract(z, z, b)
	return Trim(z)
}

// Derivative returns p'.
func (r *Ring) Derivative(p []uint64) []uint64 {
	z := fresh(max(len(p)-1, 0))
	for i := range z {
		z[i] = r.m.Mul(p[i+1], uint64(i+1))
	}
	return Trim(z)
}

func fresh(n int) []uint64 { return scratch.Lasting[uint64](n) }

// padded returns a copy of p with n coefficients.
func padded(p []uint64, n int) []uint64 {
	z := fresh(n)
	copy(z, p)
	return z
}

func lowest(p []uint64, n int) []uint64 { return p[:min(n, len(p))] }

// addTo adds x to the start of z.
func (r *Ring) addTo(z, x []uint64) {
	m := r.m
	z = z[:len(x)]
	for i, c := range x {
		z[i] = m.Add(z[i], c)
	}
}

// subtract sets z[i] = x[i] - y[i] for each index of y.
func (r *Ring) subtract(z, x, y []uint64) {
	m := r.m
	z, x = z[:len(y)], x[:len(y)]
	for i, c := range y {
		z[i] = m.Sub(x[i], c)
	}
}

// pointwise sets z[i] = x[i]·y[i] for each index of z.
func (r *Ring) pointwise(z, x, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i] = r.m.Mul(x[i], y[i])
	}
}

// dot returns Σ a[i]·b[len(a)-1-i], one coefficient of a product. Only b must be
// reduced: the sum is then below len(a)·2^64·m < 2^128·m, so its top limb is
// below m, as Reduce needs.
func (r *Ring) dot(a, b []uint64) uint64 {
	var low, middle, top, carry uint64
	b = b[:len(a)]
	for i, j := 0, len(b)-1; i < len(a) && uint(j) < uint(len(b)); i, j = i+1, j-1 {
		hi, lo := bits.Mul64(a[i], b[j])
		low, carry = bits.Add64(low, lo, 0)
		middle, carry = bits.Add64(middle, hi, carry)
		top, _ = bits.Add64(top, 0, carry)
	}
	if top != 0 || middle >= r.m.M {
		middle = r.m.Reduce(top, middle)
	}
	return r.m.Reduce(middle, low)
}

func (r *Ring) isUnit(x uint64) bool {
	_, ok := r.m.Inverse(x)
	return ok
}

// invertAll replaces each number by its inverse, for one inversion in all. If
// some have none, it changes nothing and returns the index of the first;
// otherwise -1.
func (r *Ring) invertAll(x []uint64) int {
	block := scratch.Get64(len(x))
	defer block.Release()
	before, product := block.Uint64s(len(x)), uint64(1)
	for i, c := range x {
		before[i], product = product, r.m.Mul(product, c)
	}
	inverse, ok := r.m.Inverse(product)
	if !ok {
		// Once a running product has no inverse, no later one has, so a binary search finds the
		// first.
		return sort.Search(len(x), func(i int) bool { return !r.isUnit(before[i]) }) - 1
	}
	for i, c := range slices.Backward(x) {
		x[i], inverse = r.m.Mul(inverse, before[i]), r.m.Mul(inverse, c)
	}
	return -1
}

// commonFactor returns the greatest common divisor of x and m.
func (r *Ring) commonFactor(x uint64) uint64 {
	g := r.m.M
	for x != 0 {
		g, x = x, g%x
	}
	return g
}

// powerOfTwoFrom returns the least power of two that is at least n >= 1.
func powerOfTwoFrom(n int) int { return 1 << bits.Len(uint(n-1)) }
