//go:build !purego

package kernel

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb/field"
)

// ifmaField keeps a residue in the low 52 bits of a lane. IFMA ignores the bits
// above, so they hold junk and all additions are modulo 2^52.
//
// Forward range: any 52 bits. Inverse and joined range: [0, 2p).
// The proof for each kernel stands beside its generator, in internal/dev/asmgen.
type ifmaField struct {
	// centre[x>>49] is the multiple of p that moves x into [p, 2p + 2^49).
	centre  [8]uint64
	p       uint64
	twoP    uint64
	minusP  uint64
	inverse uint64 // 1/p modulo 2^52
	barrett uint64 // ⌊2^56/p⌋
	// Leaves estimates s/p by dropping the low bits of s, and multiplying the rest by barrett.
	// It drops 4 bits as a rule. If p is close to 2^50 it drops 50, and needs no product,
	// because s/2^50 is then a good enough estimate by itself.
	dropped uint64
	half    Constant
	// perWidth[b-MinWidth] is ⌊2^b/p⌋, which is below 2^50 as p > MinPrime.
	perWidth [MaxWidth - MinWidth + 1]uint64
	modulus  field.Modulus
}

func newIFMAField(m field.Modulus) *ifmaField {
	p := m.M
	f := &ifmaField{p: p, twoP: 2 * p, minusP: -p, inverse: inverseModWord(p), barrett: 1 << 56 / p, modulus: m}
	f.dropped = 4
	if p > MaxPrime-MaxPrime/64 {
		f.dropped = 50
	}
	for i := range f.centre {
		f.centre[i] = p - uint64(i)<<49/p*p
	}
	for i := range f.perWidth {
		f.perWidth[i] = m.Quotient(1<<(MaxWidth-64)) >> (MaxWidth - MinWidth - i)
	}
	f.half = f.Constant(p/2 + 1)
	return f
}

func (f *ifmaField) PassLevels() int            { return 4 }
func (f *ifmaField) Constant(w uint64) Constant { return Constant{w, f.modulus.Quotient(w) >> 12} }
func (f *ifmaField) Residue(lane uint64) uint64 { return f.modulus.Reduce(0, lane&low52Bits) }
func (f *ifmaField) LeafDivisor() uint64        { return 1 << 52 % f.p }

func (f *ifmaField) Load(v, limbs []uint64, width int) {
	n := len(v)
	ifmaLoad(&v[0], first(limbs, n/Group*width+Overread), n, layoutOf(width), f.perWidth[width-MinWidth], f)
}

// An ifmaPass is the kernel for some levels in one direction.
type ifmaPass func(v *uint64, stride, count, nodes int, t *Table, node int, f *ifmaField)

// ifmaPasses are the kernels of one direction, by their levels. A kernel is fastest with
// sixteen vectors in registers, and each kind finds those in its own way.
type ifmaPasses struct {
	plain  [5]ifmaPass // takes one vector from each leg, however few that makes
	wide   [5]ifmaPass // takes several vectors from each leg
	long   [5]ifmaPass // does the same, and prefetches
	paired ifmaPass    // does three levels, on two sibling nodes at once
}

var (
	ifmaForwards = ifmaPasses{
		[5]ifmaPass{1: ifmaForward2, ifmaForward4, ifmaForward8, ifmaForward16},
		[5]ifmaPass{1: ifmaForward2, ifmaWideForward4, ifmaWideForward8, ifmaForward16},
		[5]ifmaPass{1: ifmaForward2, ifmaLongForward4, ifmaLongForward8, ifmaForward16}, ifmaPairedForward8,
	}
	ifmaInverses = ifmaPasses{
		[5]ifmaPass{1: ifmaInverse2, ifmaInverse4, ifmaInverse8, ifmaInverse16},
		[5]ifmaPass{1: ifmaInverse2, ifmaWideInverse4, ifmaWideInverse8, ifmaInverse16},
		[5]ifmaPass{1: ifmaInverse2, ifmaLongInverse4, ifmaLongInverse8, ifmaInverse16}, ifmaPairedInverse8,
	}
)

// From longStride, a leg may have to come from beyond the second-level cache. On shorter
// legs, prefetching costs more than it saves.
const longStride = 1 << 9

func (k *ifmaPasses) run(f *ifmaField, v []uint64, s *Pass, t *Table, node int) {
	s.check(v, node)
	switch wide := s.Count<<(s.Levels&7)&(16*Leaf-1) == 0; {
	case wide && s.Stride >= longStride:
		k.long[s.Levels](&v[s.Start], s.Stride, s.Count, s.Nodes, t, node, f)
	case wide:
		k.wide[s.Levels](&v[s.Start], s.Stride, s.Count, s.Nodes, t, node, f)
	case s.Levels == 3 && (node|s.Nodes)&1 == 0:
		k.paired(&v[s.Start], s.Stride, s.Count, s.Nodes/2, t, node/2, f)
	default:
		k.plain[s.Levels](&v[s.Start], s.Stride, s.Count, s.Nodes, t, node, f)
	}
}

func (f *ifmaField) Forward(v []uint64, s *Pass, t *Table, node int) {
	ifmaForwards.run(f, v, s, t, node)
}
func (f *ifmaField) Inverse(v []uint64, s *Pass, t *Table, node int) {
	ifmaInverses.run(f, v, s, t, node)
}

func (f *ifmaField) Leaves(a, b []uint64, t *Table, node int) {
	w := first(t.W[node:], len(a)/(2*Leaf))
	if &a[0] == &b[0] {
		ifmaSquareLeaves(&a[0], len(a), w, f)
	} else {
		ifmaLeaves(&a[0], first(b, len(a)), len(a), w, f)
	}
}

func (f *ifmaField) Cross(x, y []uint64, w Constant) {
	ifmaCross(&x[0], first(y, len(x)), len(x), w.W, w.Q, f)
}

func (f *ifmaField) Mean(x, y []uint64, w Constant) {
	ifmaMean(&x[0], first(y, len(x)), len(x), w.W, w.Q, f)
}

func (f *ifmaField) Scale(t *Table, at int, from *Table, n int, c uint64) {
	n = roundUpToLeaf(n)
	shifted := f.Constant(f.modulus.Mul(c, 1<<52))
	ifmaScale(first(t.W[at:], n), first(from.W[:], n), n, shifted.W, shifted.Q, f)
}

type ifmaCombiner []*ifmaField

func (c ifmaCombiner) Garner(r PerPrime, m *Mixer) {
	n := len(r[0])
	ifmaDigit1(&r[0][0], n, &m[0], c[0])
	if len(c) > 1 {
		ifmaDigit2(&r[0][0], first(r[1], n), n, &m[1], c[1])
	}
	if len(c) > 2 {
		ifmaDigit3(&r[0][0], &r[1][0], first(r[2], n), n, &m[2], c[2])
	}
}

// ifmaSpill is what ifmaPack has left over: low[0] + high[0]·2^52 + low[1]·2^width.
type ifmaSpill struct{ low, high [2]uint64 }

func (ifmaCombiner) Pack(z []uint64, r PerPrime, width int) [2]uint64 {
	n := len(r[0])
	var s ifmaSpill
	ifmaPack(first(z, n/Group*width), &r[0][0], first(r[1], n), first(r[2], n), n, layoutOf(width), &s)
	hi, lo := bits.Mul64(s.high[0]+s.low[1]<<(width-52), 1<<52)
	lo, carry := bits.Add64(lo, s.low[0], 0)
	return [2]uint64{lo, hi + carry}
}

func (c ifmaCombiner) Reduce(r PerPrime, w *Weights) {
	n := len(r[0])
	switch len(c) {
	case 1:
		ifmaReduce1(&r[0][0], n, w)
	case 2:
		ifmaReduce2(&r[0][0], first(r[1], n), n, w)
	default:
		ifmaReduce3(&r[0][0], first(r[1], n), first(r[2], n), n, w)
	}
}
