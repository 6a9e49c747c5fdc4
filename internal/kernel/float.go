package kernel

import (
	"math"
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb/field"
)

// floatField is the Field of the back ends avx2, avx512 and neon. It keeps a residue
// as a float64 that holds an integer of either sign. No operation that yields a
// residue rounds, so the arithmetic is exact. One generator, internal/dev/asmgen/float*.go,
// writes the same operations for all three, so the proofs in this file cover them all.
//
// Let P = 2^50, so that p < P and a float64 holds every integer up to 8P in size.
//
//	forward range: |x| <= 5P/2
//	inverse range: |x| <= 8P/7
//	joined range:  |x| < 4P
//
// The kernels are made of two steps. Both find the integer nearest to a product below
// 2P in size, by adding 6P to it in a fused operation: float64 values near 6P are 1 apart.
//
// reduce(x) = x - q·p, where q is nearest to x·reciprocal, for |x| <= 2^72. The
// reciprocal is off by at most 2^-53 of itself, so the result is at most p/2 + |x|/2^53
// in size. That is an integer that a float64 holds, so a fused operation gives it
// exactly. For |x| < 4P it is below p/2 + 1/2 and so, p being odd, below p/2.
//
// times(y, w) = y·w - q·p, where q is nearest to y·ratio, for |y| < 4P and |w| < p/2.
// The stored ratio is at most 2^-55 from w/p, so the result t is at most
// (1/2 + |y|/2^55)·p in size, which is below 5p/8. The rounded product h is at most
// 2^101 in size, so its excess e = h - y·w, which a fused operation gives exactly, is at
// most 2^47. Then h - q·p = t + e and t are integers below P: both are exact.
//
// All this needs rounding to nearest, whatever C code has done to the thread. So each
// kernel sets that mode while it runs, and the Go code here never rounds.
type floatField struct {
	// These four are the same for every prime, and are here for the assembly to read.
	rounder     [2]float64 // 6P, twice to fill a NEON register
	wideRounder [2]float64 // 13P/2, for Inverse and JoinColumns
	integer     float64    // 4P, whose mantissa holds any integer below it
	highUnit    float64    // the same for multiples of 2^floatLowBits

	p, reciprocal float64
	half          Constant
	leafOffset    float64 // 5P·p
	middle        float64 // (p - 1)/2
	bias          uint64  // a multiple of p in [4P, 8P)
	unit          uint64  // ⌊2^64/p⌋
	modulus       field.Modulus
	kernels       *floatKernels
}

// floatKernels is the assembly of one back end.
type floatKernels struct {
	forward, inverse   []floatPassKernel // for one level, two and so on
	cross, mean, scale func(x, y *uint64, n int, w, q uint64, f *floatField)
	load               func(v, limbs *uint64, n int, l *floatLayout, f *floatField)
	leaves             func(x, y *uint64, n int, w *uint64, f *floatField)
	squareLeaves       func(x *uint64, n int, w *uint64, f *floatField)
	loadColumns        [2]floatLoadKernel              // for an operand of half the rows or fewer, and for any
	joinColumns        [ColumnRows + 1]floatJoinKernel // by the number of rows
	evaluate           func(values, leaves, sources, legs, places *uint64, count int, t *Table, node int, e *Evaluation, f *floatField)
	digit              [3]floatDigitKernel
	pack               func(z []uint64, r PerPrime, width int) [2]uint64
	// storesPastCache says that loadColumns can write memory without reading it first. The CPUs
	// that run avx512 are known to do that slowly on one thread, so only avx2 does.
	storesPastCache bool
}

type (
	floatPassKernel  func(v *uint64, stride, count, gap, nodes int, t *Table, node int, f *floatField)
	floatLoadKernel  func(v *uint64, tiles int, tile *Tile, limbs *uint64, rows, pitch int, l *floatLayout, upper, lower, cached, uncached int, t *Table, node int, f *floatField)
	floatJoinKernel  func(v *uint64, tiles int, tile *Tile, forward, inverse *Table, f *floatField)
	floatDigitKernel func(r0, r1, r2 *uint64, n int, row *[3]Constant, f *floatField)
)

func newFloatField(kernels *floatKernels, m field.Modulus) *floatField {
	f := &floatField{
		p: float64(int64(m.M)), middle: float64(int64(m.M / 2)),
		rounder: [2]float64{0x1.8p52, 0x1.8p52}, wideRounder: [2]float64{0x1.ap52, 0x1.ap52},
		integer: 0x1p52, highUnit: 0x1p52 * (1 << floatLowBits), leafOffset: float64(int64(5*m.M)) * 0x1p50,
		bias: m.M << (53 - bits.Len64(m.M)), unit: m.Quotient(1), modulus: m, kernels: kernels,
	}
	f.reciprocal, f.half = math.Float64frombits(f.ratio(1)), f.Constant(m.M/2+1)
	return f
}

func (f *floatField) PassLevels() int     { return len(f.kernels.forward) }
func (f *floatField) LeafDivisor() uint64 { return 1 }

// Constant returns w moved into (-p/2, p/2), and its ratio to p, correctly rounded.
func (f *floatField) Constant(w uint64) Constant {
	const sign = 1 << 63
	if w > f.modulus.M/2 {
		w = f.modulus.M - w
		return Constant{sign | math.Float64bits(float64(int64(w))), sign | f.ratio(w)}
	}
	return Constant{math.Float64bits(float64(int64(w))), f.ratio(w)}
}

// ratio returns the bits of the float64 nearest to w/p, for w < p/2. It divides
// integers, because a float64 division would obey the thread's rounding mode.
func (f *floatField) ratio(w uint64) uint64 {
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

// Residue adds the bias instead of testing the sign, which no branch predictor can guess.
func (f *floatField) Residue(lane uint64) uint64 {
	p := f.modulus.M
	r := field.MulLazy(uint64(int64(math.Float64frombits(lane)))+f.bias, 1, f.unit, p)
	return fold(r, p)
}

// Load takes each coefficient as its low 48 bits and the rest, both exact as float64,
// and reduces the rest. That leaves at most p/2 + 2^19 + 2^48.
func (f *floatField) Load(v, limbs []uint64, width int) {
	n := len(v)
	f.kernels.load(&v[0], first(limbs, n/Group*width+Overread), n, &floatLayouts()[width-MinWidth], f)
}

// Forward has three levels at most, and reduces only the first leg. Every output is
// that leg plus one product a level, so below p/2 + 3·5p/8 = 19p/8 in size. A
// multiplicand is an input plus at most two products, so below 5P/2 + 2·5p/8 < 4P.
func (f *floatField) Forward(v []uint64, s *Pass, t *Table, node int) {
	f.pass(f.kernels.forward, v, s, t, node)
}

// Inverse saves reductions by letting times take larger numbers. It rounds by adding 13P/2 in
// place of 6P, which keeps the sum above 4P, and so an integer, for any |y| <= 5P. Sizes are best
// counted in the unit U = 4P/7, in which the inverse range is 2U:
//
//   - reduce gives at most U.
//   - For |y| <= 4U the sum is also below 8P, so q is nearest, and times gives at most
//     (1/2 + 4U/2^55)·p < U.
//   - For |y| <= 8U the sum may pass 8P, where float64 values are 2 apart. So q is within 1, and
//     times gives at most (1 + 8U/2^55)·p < 2U. Its excess is at most 2^48, so it is still exact.
//
// The generator follows each leg's size by these rules. It reduces a leg that exceeds 4U before
// another level, so no sum or difference exceeds 8U < 8P, and one that exceeds 2U at the end.
func (f *floatField) Inverse(v []uint64, s *Pass, t *Table, node int) {
	f.pass(f.kernels.inverse, v, s, t, node)
}

func (f *floatField) pass(byLevels []floatPassKernel, v []uint64, s *Pass, t *Table, node int) {
	s.check(v, node)
	byLevels[s.Levels-1](&v[s.Start], s.Stride, s.Count, s.Stride<<s.Levels-s.Count, s.Nodes, t, node, f)
}

// Leaves first reduces a and b to below p/2, which puts w·b below 33p/64. A coefficient
// is a sum of eight products, and so below 2.1·P·p in size. The kernels form it from up to eight
// terms in one of three ways, which asmgen/float_leaves.go and float_squares.go explain. In each of
// them, every partial sum is also a sum of at most eight such products, and has the same bound.
//
// The running sum starts at leafOffset = 5P·p, which is a multiple of p. It stays between 2.9P·p and
// 7.1P·p < 2^103, so each rounding loses at most P/2. No term exceeds 0.52P·p, so consecutive sums
// are within a factor of two. Their difference is therefore exact, and a fused operation then gives each loss exactly.
// The losses add up to at most 4P.
//
// The last sum's quotient by p is below 7.1P. It comes from two roundings, each by at most 2^-53 of
// itself, and a third to an integer. So it is off by less than 2.3, which leaves a remainder below
// 2.3P. With the losses that is below 8P, so still exact, and it is reduced once more.
func (f *floatField) Leaves(a, b []uint64, t *Table, node int) {
	n, w := len(a), first(t.W[node:], len(a)/(2*Leaf))
	if &a[0] == &b[0] && n%(2*Group) == 0 { // the kernel for squares takes two groups at a time
		f.kernels.squareLeaves(&a[0], n, w, f)
	} else {
		f.kernels.leaves(&a[0], first(b, n), n, w, f)
	}
}

// Cross reduces both results, which are at most 16P/7 + 5p/8 in size.
func (f *floatField) Cross(x, y []uint64, w Constant) {
	f.kernels.cross(&x[0], first(y, len(x)), len(x), w.W, w.Q, f)
}

// Mean multiplies a sum of at most 8P/7 + 5p/8 by one half.
func (f *floatField) Mean(x, y []uint64, w Constant) {
	f.kernels.mean(&x[0], first(y, len(x)), len(x), w.W, w.Q, f)
}

// Scale reduces each product to below p/2 in size, and divides that by p, so its
// twiddles are the ones that Constant gives.
func (f *floatField) Scale(t *Table, at int, from *Table, n int, c uint64) {
	n = roundUpToLeaf(n)
	w := f.Constant(c)
	f.kernels.scale(first(t.W[at:], n), first(from.W[:], n), n, w.W, w.Q, f)
}

// evaluate reduces the first coefficient of each leaf and twists the others, which
// leaves all below 5p/8 in size. The three levels are then Forward's, and give less than
// 19p/8, which times accepts. The product by the scale is below 5p/8, and comes to
// [0, p) as a digit of Garner does.
//
// The kernel leaves bit reversal to this code, and reads its offsets from spare.
func (f *floatField) evaluate(e *Evaluation, values []uint64, from Eighths, t *Table, node int, spare []uint64) {
	sources, legs, places := spare[:Leaf], spare[Leaf:][:Leaf], spare[2*Leaf:][:from.Count]
	for i := range Leaf {
		eighth := uint64(reversed(i, Leaf)) * laneBytes
		sources[i], legs[i] = eighth*uint64(from.Pitch), eighth*uint64(e.length/Leaf)
	}
	for j := range places {
		places[j] = uint64(e.place(from.First+j)) * laneBytes
	}
	f.kernels.evaluate(&values[0], from.checked(values, t, node), &sources[0], &legs[0], &places[0], from.Count, t, node, e, f)
}

type floatCombiner []*floatField

// Garner subtracts (p - 1)/2 from a sum of up to three products, which leaves less than
// 19p/8 in size. Reducing that gives at most (p - 1)/2 in size, so adding (p - 1)/2
// back gives the digit in [0, p) with no comparison.
func (c floatCombiner) Garner(r PerPrime, m *Mixer) {
	n := len(r[0])
	var arrays [3]*uint64
	for i, f := range c {
		arrays[i] = first(r[i], n)
		f.kernels.digit[i](arrays[0], arrays[1], arrays[2], n, &m[i], f)
	}
}

func (c floatCombiner) Pack(z []uint64, r PerPrime, width int) [2]uint64 {
	return c[0].kernels.pack(z, r, width)
}

func (c floatCombiner) Reduce(r PerPrime, w *Weights) { reduceDigits(r, len(c), w) }
