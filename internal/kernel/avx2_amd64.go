//go:build !purego

package kernel

import (
	"math"
	"math/bits"

	"github.com/bigmul/bigmul/internal/field"
)

// avx2Field keeps a residue as a float64 that holds an integer of either sign.
// No operation that yields a residue rounds, so the arithmetic is exact.
//
// Quotients must round to nearest, whatever C code has done to the thread. So
// each kernel sets that mode while it runs, and the Go code here never rounds.
//
// Forward range: |x| <= 2^51. Inverse range: |x| < 2^50.
// The proof for each kernel stands beside its generator, in internal/dev/asmgen.
type avx2Field struct {
	p          float64
	reciprocal float64
	half       Constant
	modulus    field.Modulus
}

func newAVX2Field(m field.Modulus) *avx2Field {
	f := &avx2Field{p: float64(int64(m.M)), modulus: m}
	f.reciprocal = math.Float64frombits(f.ratio(1))
	f.half = f.Constant(m.M/2 + 1)
	return f
}

func (f *avx2Field) MaxLevels() int      { return 2 }
func (f *avx2Field) LeafDivisor() uint64 { return 1 }

// Constant returns w moved into (-p/2, p/2), and its ratio to p, correctly rounded.
func (f *avx2Field) Constant(w uint64) Constant {
	const sign = 1 << 63
	if w > f.modulus.M/2 {
		w = f.modulus.M - w
		return Constant{sign | math.Float64bits(float64(int64(w))), sign | f.ratio(w)}
	}
	return Constant{math.Float64bits(float64(int64(w))), f.ratio(w)}
}

// ratio returns the bits of the float64 nearest to w/p, for w < p/2. It divides
// integers, because a float64 division would obey the thread's rounding mode.
func (f *avx2Field) ratio(w uint64) uint64 {
	if w == 0 {
		return 0
	}
	// The shift brings w/p into (1/2, 1), so the quotient has 64 significant bits.
	shift := bits.LeadingZeros64(w) - bits.LeadingZeros64(f.modulus.M)
	if w<<shift >= f.modulus.M {
		shift--
	}
	// As p is odd, the ratio is never halfway between two float64 values.
	mantissa := (f.modulus.Quotient(w<<shift)>>10 + 1) >> 1
	// The mantissa's leading bit lands in the exponent, and adds one to it.
	const exponentOfQuarter = 1021
	return uint64(exponentOfQuarter-shift)<<52 + mantissa
}

func (f *avx2Field) Residue(lane uint64) uint64 {
	x := int64(math.Float64frombits(lane))
	if x < 0 {
		return f.modulus.Neg(f.modulus.Reduce(0, uint64(-x)))
	}
	return f.modulus.Reduce(0, uint64(x))
}

func (f *avx2Field) Load(v, limbs []uint64, width int) {
	n := len(v)
	avx2Load(&v[0], first(limbs, n/Group*width+Overread), n, layoutOf(width), 1<<(width-48)-1, f)
}

func (f *avx2Field) Forward(v []uint64, s *Pass, t *Table, node int) {
	s.check(v, node)
	if s.Levels == 1 {
		avx2Forward2(&v[s.Start], s.Stride, s.Count, s.Nodes, t, node, f)
	} else {
		avx2Forward4(&v[s.Start], s.Stride, s.Count, s.Nodes, t, node, f)
	}
}

func (f *avx2Field) Inverse(v []uint64, s *Pass, t *Table, node int) {
	s.check(v, node)
	if s.Levels == 1 {
		avx2Inverse2(&v[s.Start], s.Stride, s.Count, s.Nodes, t, node, f)
	} else {
		avx2Inverse4(&v[s.Start], s.Stride, s.Count, s.Nodes, t, node, f)
	}
}

func (f *avx2Field) Leaves(a, b []uint64, t *Table, node int) {
	avx2Leaves(&a[0], first(b, len(a)), len(a), first(t.W[node:], len(a)/(2*Leaf)), f)
}

func (f *avx2Field) Cross(x, y []uint64, w Constant) {
	avx2Cross(&x[0], first(y, len(x)), len(x), w.W, w.Q, f)
}

func (f *avx2Field) Mean(x, y []uint64, w Constant) {
	avx2Mean(&x[0], first(y, len(x)), len(x), w.W, w.Q, f)
}

func (f *avx2Field) Scale(t *Table, at int, from *Table, n int, c uint64) {
	n = roundUpToLeaf(n)
	w := f.Constant(c)
	avx2Scale(first(t.W[at:], n), first(from.W[:], n), n, w.W, w.Q, f)
}

type avx2Combiner []*avx2Field

func (c avx2Combiner) Garner(r Digits, m *Mixer) {
	n := len(r[0])
	avx2Digit1(&r[0][0], n, &m[0], c[0])
	if len(c) > 1 {
		avx2Digit2(&r[0][0], first(r[1], n), n, &m[1], c[1])
	}
	if len(c) > 2 {
		avx2Digit3(&r[0][0], &r[1][0], first(r[2], n), n, &m[2], c[2])
	}
}

func (avx2Combiner) Pack(z []uint64, r Digits, width int) [2]uint64 {
	n := len(r[0])
	low, high := avx2Pack(first(z, n/Group*width), &r[0][0], first(r[1], n), first(r[2], n), n, width, Primes[0], Primes[1])
	return [2]uint64{low, high}
}

func (c avx2Combiner) Reduce(r Digits, w *Weights) { reduceDigits(r, len(c), w) }
