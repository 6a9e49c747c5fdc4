// Package kernel holds the inner loops of the transform, once for each back end.
// The portable ones state each step in plain Go, and are the twins that the
// assembly is tested against. A back end may also have fused kernels, which do
// several steps at once (fused.go, evaluate.go).
//
// A residue lives in a uint64 lane, in a form that only its back end knows. To save work
// it is not kept below the prime, but only within a range that the next kernel can take.
// Each back end has three such ranges:
//
//   - the forward range, which Load and Forward produce, and Forward and Leaves take;
//   - the inverse range, which Leaves produces, and Inverse, Cross and Mean keep;
//   - the joined range, which contains that one. JoinColumns produces it, and Garner takes it.
//
// A lane of zero bits is the residue zero, and lies in all.
//
// Assembly cannot be preempted, so callers keep a call to about MaxCall lanes.
// docs/glossary.md explains the terms.
package kernel

import (
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb/field"
)

const (
	// Leaf is the number of coefficients at which the transform stops.
	Leaf = 8
	// Group is the number of lanes that most kernels take at a time. A group of
	// coefficients that are b bits wide fills exactly b limbs.
	Group = 64
	// MaxCall bounds the lanes in one call of a kernel. So many take less than 100 µs.
	MaxCall = 1 << 14

	// MinWidth and MaxWidth bound the bits in a coefficient of an integer.
	MinWidth, MaxWidth = 60, 72
	// Overread is the number of limbs past its last coefficient that Load may read.
	Overread = 3

	// MinPrime and MaxPrime bound, exclusively, the primes that the kernels'
	// proofs cover.
	MinPrime, MaxPrime = 1 << 22, 1 << 50

	// MaxLevels bounds the levels of a transform above its leaves. Primes have
	// roots of unity for that many.
	MaxLevels = 32

	// TableLen is the number of twiddles in a Table.
	TableLen = 2048
)

// Primes are the moduli of integer products: the three largest primes below
// 2^50 of the form k·2^32 + 1.
var Primes = [3]uint64{0x3fff300000001, 0x3ffed00000001, 0x3ffeb00000001}

// A Constant is a residue W that many lanes are to be multiplied by. Q approximates its
// ratio to the prime, which spares each product a division. Both are in a back end's own form.
type Constant struct{ W, Q uint64 }

// A Table holds the twiddles of consecutive nodes (see field.Roots).
type Table struct{ W, Q [TableLen]uint64 }

// At returns the twiddle of node j.
func (t *Table) At(j int) Constant { return Constant{t.W[j], t.Q[j]} }

// A Pass says which lanes one call of Forward or Inverse works on. It does some Levels of
// butterflies on consecutive Nodes, the first at lane Start. A node is 2^Levels runs of lanes,
// called legs, that start Stride lanes apart. Only the first Count lanes of each leg take part,
// which must be a positive multiple of Leaf. With two levels:
//
//	Start
//	│ leg 0   │ leg 1   │ leg 2   │ leg 3   │ leg 0 of the next node
//	├─────┬───┼─────┬───┼─────┬───┼─────┬───┼─────
//	 Count     ╰ Stride ╯
type Pass struct{ Start, Levels, Stride, Count, Nodes int }

// A Field is one back end's kernels modulo one prime. Lengths are positive
// multiples of Group.
type Field interface {
	// PassLevels is the most levels that one Pass may have.
	PassLevels() int
	// Constant converts a residue, which must be below p.
	Constant(w uint64) Constant
	// Residue converts a lane of either range to [0, p).
	Residue(lane uint64) uint64
	// LeafDivisor is the residue that Leaves divides its products by, if its way of
	// reducing does that, and otherwise 1.
	LeafDivisor() uint64

	// Load cuts limbs into coefficients of the given width and writes their
	// residues to v. limbs holds Overread limbs more than the coefficients fill.
	Load(v, limbs []uint64, width int)
	// Forward splits nodes, the first of which has the given number in t. On each level it
	// applies the butterfly (x, y) → (x + wy, x - wy) to the halves of a node with twiddle w.
	Forward(v []uint64, s *Pass, t *Table, node int)
	// Leaves sets a = a·b, leaf by leaf, where leaves 2i and 2i+1 are
	// polynomials modulo X^Leaf ∓ t[node+i]. It squares if b is a.
	Leaves(a, b []uint64, t *Table, node int)
	// Inverse joins nodes, by the butterfly (x, y) → (x + y, (x - y)w). With a table of the
	// twiddles' inverses it undoes Forward, except that each level doubles the lanes.
	Inverse(v []uint64, s *Pass, t *Table, node int)
	// Cross applies (x, y) → (2x - wy, x - wy). It is a step of the truncated inverse transform,
	// which joinBand in package ntt derives.
	Cross(x, y []uint64, w Constant)
	// Mean applies x → (x + wy)/2. It is the other such step.
	Mean(x, y []uint64, w Constant)
	// Scale sets t[at+i] = c·from[i], for 0 < c < p and i < n. It may go on as far as the
	// next multiple of Leaf.
	Scale(t *Table, at int, from *Table, n int, c uint64)
}

// A Mixer is the triangular matrix of Garner's method, which crt/garner.go explains. Row i
// holds Constants modulo prime i.
type Mixer [3][3]Constant

// PerPrime holds a slice for each prime in use. The slices are equally long.
type PerPrime = [3][]uint64

// A Combiner is one back end's kernels that bring the results for its primes together.
type Combiner interface {
	// Garner turns lanes of the joined range, one slice a prime, into
	// Garner's digits in place: r[i] = Σ m[i][k]·r[k] over k <= i, reduced
	// to a plain integer in [0, prime i).
	Garner(r PerPrime, m *Mixer)
	// Pack writes Σ c[i]·2^(width·i) to the len(r[0])/Group·width limbs of z, where
	// c[i] has the digits r[0][i], r[1][i], r[2][i] in the radices Primes.
	// It returns the spill, which is the two limbs of the sum that lie past those. The width
	// is from MinWidth to MaxWidth, except that the portable Pack takes any.
	Pack(z []uint64, r PerPrime, width int) (spill [2]uint64)
	// Reduce replaces r[0][i] with c[i] modulo the modulus of w. The radices
	// must be Primes if there are two digits or more.
	Reduce(r PerPrime, w *Weights)
}

// NewField returns the kernels of a supported back end for a prime between
// MinPrime and MaxPrime.
func NewField(backend cpu.Backend, p uint64) Field {
	if backend == cpu.Portable {
		return newPortableField(field.NewModulus(p))
	}
	return newVectorField(backend, field.NewModulus(p))
}

// NewCombiner returns the combiner for one to three fields of a back end.
func NewCombiner(backend cpu.Backend, fields []Field) Combiner {
	if backend == cpu.Portable {
		return portableCombiner(concrete[*portableField](fields))
	}
	return newVectorCombiner(backend, fields)
}

func concrete[T Field](fields []Field) []T {
	typed := make([]T, len(fields))
	for i, f := range fields {
		typed[i] = f.(T)
	}
	return typed
}

// inverseModWord returns 1/p modulo 2^64, for odd p. p is its own inverse to
// three bits, and each Newton step doubles that.
func inverseModWord(p uint64) uint64 {
	inverse := p
	for range 5 {
		inverse *= 2 - p*inverse
	}
	return inverse
}
