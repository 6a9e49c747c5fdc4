package ntt

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/field"
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// MinCycle is the shortest length of a cyclic product.
const MinCycle = minLanes

// Polynomials multiplies polynomials modulo any m >= 2, with as few primes as
// the bound allows, and modulo m itself when m is a prime with the roots of
// unity for it. Coefficients must be below m, and operands not empty. Operands
// that are the same slice are squared. It is safe for concurrent use.
type Polynomials struct {
	backend cpu.Backend
	modulus field.Modulus
	weights kernel.Weights
	// terms[i] is the longest shorter operand that i+1 standard primes take.
	terms [len(kernel.Primes)]int
	// own works modulo m for up to ownLanes coefficients.
	own      func() *basis
	ownLanes int
}

// NewPolynomials is cheap: tables are built at their first use.
func NewPolynomials(k cpu.Backend, m uint64) *Polynomials {
	r := &Polynomials{backend: k, modulus: field.NewModulus(m), weights: kernel.NewWeights(m)}
	for i := range r.terms {
		r.terms[i] = capacity(i+1, new(big.Int).SetUint64(m-1))
	}
	lanes := uint64(kernel.Leaf) << min(bits.TrailingZeros64(m-1), maxLevels)
	if m > kernel.MinPrime && m < kernel.MaxPrime && lanes >= minLanes && field.IsPrime(m) {
		r.ownLanes = int(min(lanes, maxCoefficients))
		r.own = sync.OnceValue(func() *basis { return newBasis(k, []*prime{newPrime(k, m)}) })
	}
	return r
}

// Primes returns how many primes a product of the given length takes, when the
// shorter operand has `terms` coefficients, or 0 if three are too few.
func (r *Polynomials) Primes(length, terms int) int {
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

func (r *Polynomials) plan(team *work.Team, length, primes int) plan {
	p := plan{shape: newShape(length, team.Threads()), width: 64}
	if length <= r.ownLanes {
		p.basis = r.own()
	} else {
		p.basis = standardBasis(r.backend, primes)
	}
	return p
}

// Mul sets z to coefficients from, from+1, ... of the product of a and b,
// computed at the given length: either at least len(a)+len(b)-1, or a power of
// two from MinCycle up that neither exceeds, to get it modulo x^length - 1.
// It needs from+len(z) <= length, and z apart from a and b.
func (r *Polynomials) Mul(team *work.Team, z, a, b []uint64, length, from int) {
	primes := r.Primes(length, min(len(a), len(b)))
	if primes == 0 {
		r.mulByHalves(team, z, a, b, length, from)
		return
	}
	p := r.plan(team, length, primes)
	p.product(team, &residueSink{p.combiner, &r.weights, z, from}, a, b)
}

// mulByHalves cuts a's coefficients at 32 bits. The sums are then below
// 2^(32+64)·maxCoefficients, which three primes hold.
func (r *Polynomials) mulByHalves(team *work.Team, z, a, b []uint64, length, from int) {
	block := scratch.Get64(len(a) + len(z))
	defer block.Release()
	half, high := block.Uint64s(len(a)), block.Uint64s(len(z))
	p := r.plan(team, length, len(kernel.Primes))
	s := p.prepare(team, b, false)
	defer s.release()
	for part, product := range [][]uint64{z, high} {
		for i, c := range a {
			half[i] = uint64(uint32(c >> (32 * part)))
		}
		s.times(team, &residueSink{p.combiner, &r.weights, product, from}, half)
	}
	for i, c := range high {
		z[i] = r.modulus.Add(z[i], r.modulus.Mul(c, 1<<32))
	}
}

// A PolyFactor is a transformed polynomial. It refers to its coefficients, which
// must not change, and is safe for concurrent use.
type PolyFactor struct {
	*spectrum // nil past the capacity of three primes
	b         []uint64
	length    int
}

// NewFactor transforms b for products at the given length. Unless it is lasting,
// it must be released.
func (r *Polynomials) NewFactor(team *work.Team, b []uint64, length int, lasting bool) PolyFactor {
	f := PolyFactor{b: b, length: length}
	if primes := r.Primes(length, len(b)); primes > 0 {
		p := r.plan(team, length, primes)
		f.spectrum = p.prepare(team, b, lasting)
	}
	return f
}

// Release gives back the memory of f.
func (f PolyFactor) Release() {
	if f.spectrum != nil {
		f.release()
	}
}

// MulFactor is Mul with f's polynomial and length.
func (r *Polynomials) MulFactor(team *work.Team, z, a []uint64, f PolyFactor, from int) {
	if f.spectrum == nil {
		r.Mul(team, z, a, f.b, f.length, from)
	} else {
		f.times(team, &residueSink{f.combiner, &r.weights, z, from}, a)
	}
}

// A residueSink reduces a window of a product's coefficients modulo m.
type residueSink struct {
	combiner kernel.Combiner
	weights  *kernel.Weights
	z        []uint64
	from     int
}

func (s *residueSink) window() (from, to int) { return s.from, s.from + len(s.z) }

func (s *residueSink) put(digits kernel.Digits, first int) {
	s.combiner.Reduce(digits, s.weights)
	copy(s.z[max(first-s.from, 0):], digits[0][max(s.from-first, 0):])
}

// Split takes a, whose length is a power of two, down the tree of field.Roots as
// far as the kernels go, in place. It returns the length of the nodes there,
// which is len(a) if they cannot work modulo m at that length.
func (r *Polynomials) Split(team *work.Team, a []uint64) (nodeLen int) {
	if len(a) < minLanes || len(a) > r.ownLanes {
		return len(a)
	}
	p := r.plan(team, len(a), 1)
	s := p.prepare(team, a, false)
	defer s.release()
	for row := range s.rows {
		for i, lane := range s.arrays[0][row*s.stride:][:s.columns] {
			a[row*s.columns+i] = s.primes[0].kernels.Residue(lane)
		}
	}
	return kernel.Leaf
}
