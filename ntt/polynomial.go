package ntt

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb/field"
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
	// With i+1 standard primes, the shorter operand may have up to terms[i] coefficients.
	terms [len(kernel.Primes)]int
	// own is the basis of m alone, for products of up to ownLanes coefficients. It is nil,
	// and ownLanes 0, unless m is a prime that suits the kernels.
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

func (r *polynomials) newJob(team *work.Team, length, primes int) *job {
	j := newJob(team)
	if length <= r.ownLanes {
		j.makePlan(r.own(), length, 64, team.Threads())
	} else {
		j.makePlan(standardBasis(r.backend, primes), length, 64, team.Threads())
	}
	return j
}

func (r *polynomials) Mul(team *work.Team, z, a, b []uint64, length, from int) {
	primes := r.Primes(length, min(len(a), len(b)))
	if primes == 0 {
		r.mulByHalves(team, z, a, b, length, from)
		return
	}
	j := r.newJob(team, length, primes)
	defer j.release()
	j.sendToResidues(z, from, &r.weights)
	j.multiply(a, b)
}

// mulByHalves is for products whose coefficients three primes cannot hold. It multiplies b by
// the low and by the high 32 bits of a's coefficients in turn. Each sum is then below
// 2^(32+64)·maxCoefficients, which three primes hold.
func (r *polynomials) mulByHalves(team *work.Team, z, a, b []uint64, length, from int) {
	block := scratch.Get64(len(a) + len(z))
	defer block.Release()
	half, high := block.Uint64s(len(a)), block.Uint64s(len(z))
	y := preparedPoly{prepared: r.prepare(team, b, length, len(kernel.Primes), false), ring: r}
	defer y.Release()
	for upper, product := range [][]uint64{z, high} {
		for i, c := range a {
			half[i] = uint64(uint32(c >> (32 * upper)))
		}
		y.Mul(team, product, half, from)
	}
	for i, c := range high {
		z[i] = r.modulus.Add(z[i], r.modulus.Mul(c, 1<<32))
	}
}

// A preparedPoly implements machine.PreparedPoly.
type preparedPoly struct {
	prepared // is left empty if three primes are too few, and each product then starts afresh
	ring     *polynomials
	b        []uint64
	length   int
}

func (r *polynomials) Prepare(team *work.Team, b []uint64, length int, lasting bool) machine.PreparedPoly {
	y := &preparedPoly{ring: r, b: b, length: length}
	if primes := r.Primes(length, len(b)); primes > 0 {
		y.prepared = r.prepare(team, b, length, primes, lasting)
	}
	return y
}

func (r *polynomials) prepare(team *work.Team, b []uint64, length, primes int, lasting bool) prepared {
	j := r.newJob(team, length, primes)
	defer j.release()
	return j.prepare(b, lasting)
}

func (y *preparedPoly) Mul(team *work.Team, z, a []uint64, from int) {
	if y.basis == nil {
		y.ring.Mul(team, z, a, y.b, y.length, from)
		return
	}
	j := y.newJob(team)
	defer j.release()
	j.sendToResidues(z, from, &y.ring.weights)
	j.multiplyByPrepared(a)
}

// sendToResidues gives the job a sink that sets z to the product's coefficients from, from+1, ...
// modulo the modulus of w.
func (j *job) sendToResidues(z []uint64, from int, w *kernel.Weights) {
	j.out = j.recombiner.Residues(z, from, w, j.supply())
}
