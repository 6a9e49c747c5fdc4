package ntt

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/field"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A Field transforms and convolves modulo one prime p. Inputs at or above p count
// as their remainders, and results lie in [0, p). It is safe for concurrent use.
// Get one from [NewField].
type Field struct {
	p           field.Modulus
	roots       field.Roots
	polynomials *polynomials
	config      Config
}

// NewField returns the Field of an odd prime. Its transforms run on the vector
// kernels if 2^22 < p < 2^50, and in plain Go otherwise.
func NewField(p uint64) (*Field, error) { return Config{}.NewField(p) }

// NewField is the function [NewField] under c, which then holds for the Field.
func (c Config) NewField(p uint64) (*Field, error) { return c.newField(cpu.Active(), p) }

func (c Config) newField(k cpu.Backend, p uint64) (*Field, error) {
	if p == 2 || !field.IsPrime(p) {
		return nil, fmt.Errorf("ntt: the modulus is %d, but must be an odd prime", p)
	}
	f := &Field{p: field.NewModulus(p), polynomials: newPolynomials(k, p), config: c}
	f.roots, _ = field.NewRoots(&f.p)
	return f, nil
}

// Root returns the root of unity that transforms of length n use: g^((p-1)/n),
// where g is the least number that is not a square modulo p. It is an error
// unless n is a power of two that divides p-1.
func (f *Field) Root(n int) (uint64, error) {
	switch {
	case n <= 0 || n&(n-1) != 0:
		return 0, fmt.Errorf("ntt: length %d is not a power of two", n)
	case (f.p.M-1)%uint64(n) != 0:
		return 0, fmt.Errorf("ntt: no transform of length %d modulo %d: the longest is 2^%d", n, f.p.M, len(f.roots)+1)
	case n == 1:
		return 1, nil
	case n == 2:
		return f.p.M - 1, nil
	}
	return f.roots[bits.TrailingZeros(uint(n))-2], nil
}

// Forward replaces the coefficients of a polynomial, lowest first, by its values
// at 1, w, w², ..., where w is Root(len(a)). If there is no such root, it returns
// Root's error and leaves a alone.
func (f *Field) Forward(a []uint64) error {
	if _, err := f.Root(len(a)); err != nil {
		return err
	}
	f.reduce(a)
	f.split(a, f.polynomials.split(f.config.team(), a))
	// Node i is modulo x - w^k, where k is i with its bits reversed.
	for i := range a {
		if k := int(bits.Reverse(uint(i)) >> (bits.LeadingZeros(uint(len(a))) + 1)); i < k {
			a[i], a[k] = a[k], a[i]
		}
	}
	return nil
}

// split takes nodes of the given length down to single values. Node j is a
// polynomial modulo x^2m - T(j)², and becomes its remainders modulo x^m ∓ T(j).
func (f *Field) split(a []uint64, nodeLen int) {
	twiddles := make([]uint64, 1, max(len(a)/2, 1))
	twiddles[0] = 1
	for bit := 0; len(twiddles) < cap(twiddles); bit++ {
		for _, w := range twiddles {
			twiddles = append(twiddles, f.p.Mul(w, f.roots[bit]))
		}
	}
	for m := nodeLen / 2; m > 0; m /= 2 {
		for j, w := range twiddles[:len(a)/(2*m)] {
			low, high := a[2*j*m:][:m], a[(2*j+1)*m:][:m]
			for i, x := range low {
				t := f.p.Mul(w, high[i])
				low[i], high[i] = f.p.Add(x, t), f.p.Sub(x, t)
			}
		}
	}
}

// Inverse undoes Forward, under the same condition on len(a).
func (f *Field) Inverse(a []uint64) error {
	if err := f.Forward(a); err != nil {
		return err
	}
	// Transforming twice gives n·a[-i].
	slices.Reverse(a[1:])
	scale, _ := f.p.Inverse(uint64(len(a)))
	for i, x := range a {
		a[i] = f.p.Mul(scale, x)
	}
	return nil
}

// Convolve returns the len(a)+len(b)-1 sums c[k] = Σ a[i]·b[k-i], which are the
// product of a and b as polynomials, or nil if either is empty. The lengths may
// be any, whatever the prime.
func (f *Field) Convolve(a, b []uint64) []uint64 {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	c := scratch.Lasting[uint64](len(a) + len(b) - 1)
	f.polynomials.Mul(f.config.team(), c, f.reduced(a), f.reduced(b), len(c), 0)
	return c
}

func (f *Field) reduce(a []uint64) {
	for i, x := range a {
		if x >= f.p.M {
			a[i] = f.p.Reduce(0, x)
		}
	}
}

// reduced copies a only if it must.
func (f *Field) reduced(a []uint64) []uint64 {
	if slices.Max(a) >= f.p.M {
		a = slices.Clone(a)
		f.reduce(a)
	}
	return a
}
