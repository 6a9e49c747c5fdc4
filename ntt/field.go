package ntt

import (
	"fmt"
	"math/bits"
	"slices"
	"sync"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb/field"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A Field transforms and convolves modulo one prime p. Inputs at or above p count
// as their remainders, and results lie in [0, p). It is safe for concurrent use.
// Get one from [NewField].
type Field struct {
	p                field.Modulus
	forward, inverse direction
	polynomials      *polynomials
	config           Config
}

// NewField returns the Field of an odd prime. Its transforms run on the vector
// kernels if 2^22 < p < 2^50, and in plain Go otherwise.
func NewField(p uint64) (*Field, error) { return Config{}.NewField(p) }

// NewField is the function [NewField] under c, which then holds for the Field.
func (c Config) NewField(p uint64) (*Field, error) { return c.newField(cpu.Active(), p) }

func (c Config) newField(backend cpu.Backend, p uint64) (*Field, error) {
	if p == 2 || !field.IsPrime(p) {
		return nil, fmt.Errorf("ntt: the modulus is %d, but must be an odd prime", p)
	}
	f := &Field{p: field.NewModulus(p), polynomials: newPolynomials(backend, p), config: c}
	f.forward.p, f.inverse.p, f.inverse.inverse = &f.p, &f.p, true
	f.forward.roots, f.inverse.roots = field.NewRoots(&f.p)
	if own := f.polynomials.own; own != nil {
		f.forward.basis, f.inverse.basis = own, sync.OnceValue(func() *basis { return own().mirrored() })
	}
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
		return 0, fmt.Errorf("ntt: no transform of length %d modulo %d: the longest is 2^%d", n, f.p.M, len(f.forward.roots)+1)
	case n == 1:
		return 1, nil
	case n == 2:
		return f.p.M - 1, nil
	}
	return f.forward.roots[bits.TrailingZeros(uint(n))-2], nil
}

// Forward replaces the coefficients of a polynomial, lowest first, by its values
// at 1, w, w², ..., where w is Root(len(a)). If there is no such root, it returns
// Root's error and leaves a alone.
func (f *Field) Forward(a []uint64) error { return f.transform(&f.forward, a) }

// Inverse undoes Forward, under the same condition on len(a).
func (f *Field) Inverse(a []uint64) error { return f.transform(&f.inverse, a) }

func (f *Field) transform(d *direction, a []uint64) error {
	_, err := f.Root(len(a))
	if err == nil {
		d.transform(f.config, a)
	}
	return err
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

// reduced copies a only if it must.
func (f *Field) reduced(a []uint64) []uint64 {
	if slices.Max(a) >= f.p.M {
		a = slices.Clone(a)
		for i, x := range a {
			if x >= f.p.M {
				a[i] = f.p.Reduce(0, x)
			}
		}
	}
	return a
}
