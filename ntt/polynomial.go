package ntt

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/field"
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/machine"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// polynomials implements machine.Polynomials. It takes as few of the standard
// primes as the bound allows, and works modulo m itself when m is a prime with the
// roots of unity for it.
type polynomials struct {
	backend cpu.Backend
	modulus field.Modulus
	weights kernel.Weights
	// terms[i] is the longest shorter operand that i+1 standard primes take.
	terms [len(kernel.Primes)]int
	// own works modulo m for up to ownLanes coefficients.
	own      func() *basis
	ownLanes int
}

// Polynomials returns the products modulo m >= 2 on e's back end. It is cheap,
// since tables are built at their first use.
func (e engine) Polynomials(m uint64) machine.Polynomials { return newPolynomials(e.backend, m) }

func newPolynomials(backend cpu.Backend, m uint64) *polynomials {
	r := &polynomials{backend: backend, modulus: field.NewModulus(m), weights: kernel.NewWeights(m)}
	for i := range r.terms {
		r.terms[i] = kernel.CRT.Capacity(i+1, new(big.Int).SetUint64(m-1))
	}
	lanes := uint64(kernel.Leaf) << min(bits.TrailingZeros64(m-1), kernel.MaxLevels)
	if m > kernel.MinPrime && m < kernel.MaxPrime && lanes >= minLanes && field.IsPrime(m) {
		r.ownLanes = int(min(lanes, maxCoefficients))
		r.own = sync.OnceValue(func() *basis { return newBasis(backend, []*prime{newPrime(backend, m)}) })
	}
	return r
}

func (*polynomials) CycleFrom(n int) int { return lanesFor(n) }

func (r *polynomials) Primes(length, terms int) int {
	if length <= r.ownLanes {
		return 1
	}
	for i, most := range r.terms {
		if terms <= most {
			return i + 1
		}
	}
	return 0
}

func (r *polynomials) plan(team *work.Team, length, primes int) plan {
	if length <= r.ownLanes {
		return newPlan(r.own(), length, 64, team.Threads())
	}
	return newPlan(standardBasis(r.backend, primes), length, 64, team.Threads())
}

func (r *polynomials) Mul(team *work.Team, z, a, b []uint64, length, from int) {
	primes := r.Primes(length, min(len(a), len(b)))
	if primes == 0 {
		r.mulByHalves(team, z, a, b, length, from)
		return
	}
	p := r.plan(team, length, primes)
	out := r.sink(&p, z, from)
	defer out.Release()
	p.product(team, out, a, b)
}

// mulByHalves cuts a's coefficients at 32 bits. The sums are then below
// 2^(32+64)·maxCoefficients, which three primes hold.
func (r *polynomials) mulByHalves(team *work.Team, z, a, b []uint64, length, from int) {
	block := scratch.Get64(len(a) + len(z))
	defer block.Release()
	half, high := block.Uint64s(len(a)), block.Uint64s(len(z))
	p := r.plan(team, length, len(kernel.Primes))
	f := preparedPoly{spectrum: p.prepare(team, b, false), ring: r}
	defer f.Release()
	for upper, product := range [][]uint64{z, high} {
		for i, c := range a {
			half[i] = uint64(uint32(c >> (32 * upper)))
		}
		f.Mul(team, product, half, from)
	}
	for i, c := range high {
		z[i] = r.modulus.Add(z[i], r.modulus.Mul(c, 1<<32))
	}
}

// A preparedPoly implements machine.PreparedPoly.
type preparedPoly struct {
	spectrum // has no basis past the capacity of three primes
	ring     *polynomials
	b        []uint64
	length   int
}

func (r *polynomials) Prepare(team *work.Team, b []uint64, length int, lasting bool) machine.PreparedPoly {
	f := &preparedPoly{ring: r, b: b, length: length}
	if primes := r.Primes(length, len(b)); primes > 0 {
		p := r.plan(team, length, primes)
		f.spectrum = p.prepare(team, b, lasting)
	}
	return f
}

func (f *preparedPoly) Release() { f.release() }

func (f *preparedPoly) Mul(team *work.Team, z, a []uint64, from int) {
	if f.basis == nil {
		f.ring.Mul(team, z, a, f.b, f.length, from)
		return
	}
	out := f.ring.sink(&f.plan, z, from)
	defer out.Release()
	f.times(team, out, a)
}

// sink returns the sink that sets z to a product's coefficients from, from+1, ...
func (r *polynomials) sink(p *plan, z []uint64, from int) kernel.Sink {
	return p.recombiner.Residues(z, from, &r.weights, p.supply())
}
