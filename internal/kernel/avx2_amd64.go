//go:build !purego

package kernel

import (
	"math"

	"github.com/bigmul/bigmul/internal/field"
)

// avx2Field keeps a residue as a float64 that holds an integer of either sign.
// No operation that yields a residue rounds, so the arithmetic is exact.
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
	f := &avx2Field{p: float64(m.M), reciprocal: 1 / float64(m.M), modulus: m}
	f.half = f.Constant(m.M/2 + 1)
	return f
}

func (f *avx2Field) MaxLevels() int      { return 2 }
func (f *avx2Field) LeafDivisor() uint64 { return 1 }

// Constant returns w moved into (-p/2, p/2), and its ratio to p, correctly rounded.
func (f *avx2Field) Constant(w uint64) Constant {
	centred := float64(w)
	if w > f.modulus.M/2 {
		centred -= f.p
	}
	return Constant{math.Float64bits(centred), math.Float64bits(centred / f.p)}
}

func (f *avx2Field) Residue(lane uint64) uint64 {
	x := math.Float64frombits(lane)
	r := f.modulus.Reduce(0, uint64(math.Abs(x)))
	if x < 0 {
		return f.modulus.Neg(r)
	}
	return r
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
