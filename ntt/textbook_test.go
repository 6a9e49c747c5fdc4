package ntt

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/crt"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/field"
)

// plainProduct returns x·y, trimmed. It is the algorithm with nothing done for
// speed, and the tests hold Mul against it.
//
// The limbs of an integer are the coefficients of a polynomial, whose value at the
// limb base is that integer. To multiply two polynomials, evaluate both at n
// points, multiply the values, and interpolate. When the points are the nth roots
// of unity modulo a prime, each of those takes n·log n steps at most. One prime is
// too small to hold the product's coefficients, so three are used, which is exact
// for a shorter operand of up to four million limbs.
//
// The real product (algorithm.go) differs in four ways. Its coefficients are as wide as
// the primes allow. It stops splitting at polynomials of eight coefficients. It skips the
// points that a product does not need if its length is no power of two. And it orders the
// work to suit caches and threads.
func plainProduct(x, y []big.Word) ([]big.Word, error) {
	n := 1 << bits.Len(uint(len(x)+len(y)))
	var residues [3][]uint64
	for i, prime := range crt.Primes() {
		p := field.NewModulus(prime)
		roots, inverseRoots := field.NewRoots(&p)

		a, b := load(&p, x, n), load(&p, y, n)

		split(&p, roots, a, 0)
		split(&p, roots, b, 0)

		for j := range a {
			a[j] = p.Mul(a[j], b[j])
		}

		join(&p, inverseRoots, a, 0)
		residues[i] = a
	}
	return crt.Limbs(residues, limb.Bits)
}

// load returns the limbs of x modulo p, padded with zeros to n coefficients.
func load(p *field.Modulus, x []big.Word, n int) []uint64 {
	a := make([]uint64, n)
	for i, w := range x {
		a[i] = uint64(w) % p.M
	}
	return a
}

// split is the forward transform. It takes a polynomial modulo t^2m - w² to its
// remainders modulo t^m - w and t^m + w, and those on to theirs. It starts from
// t^n - 1 and ends at remainders modulo t - w, which are values at the points w.
//
// The polynomials form a binary tree, and w is called the twiddle of its node.
func split(p *field.Modulus, roots field.Roots, a []uint64, node int) {
	if len(a) == 1 {
		return
	}
	low, high, w := a[:len(a)/2], a[len(a)/2:], roots.Twiddle(p, node)
	for i := range low {
		// The polynomial is low + t^m·high, and t^m becomes w or -w.
		product := p.Mul(w, high[i])
		low[i], high[i] = p.Add(low[i], product), p.Sub(low[i], product)
	}
	split(p, roots, low, 2*node)
	split(p, roots, high, 2*node+1)
}

// join is the inverse transform. It undoes split, from the bottom of the tree up.
func join(p *field.Modulus, inverseRoots field.Roots, a []uint64, node int) {
	if len(a) == 1 {
		return
	}
	low, high, w := a[:len(a)/2], a[len(a)/2:], inverseRoots.Twiddle(p, node)
	join(p, inverseRoots, low, 2*node)
	join(p, inverseRoots, high, 2*node+1)
	half := p.M/2 + 1
	for i := range low {
		sum, difference := p.Add(low[i], high[i]), p.Sub(low[i], high[i])
		low[i], high[i] = p.Mul(half, sum), p.Mul(half, p.Mul(w, difference))
	}
}
