// Package kernel holds the inner loops of the transform, once for each back end.
// The portable ones state each step in plain Go, and are the twins that the
// assembly is tested against. A back end may also have fused kernels, which do
// several steps at once (fused.go, evaluate.go).
//
// A residue lives in a uint64 lane, in a form that only its back end knows.
// Each back end allows two ranges of lanes: a forward range, which Load and
// Forward produce, and an inverse range, which Leaves, Inverse, Cross and Mean
// produce. The all-zero lane is zero, and lies in both.
//
// Assembly cannot be preempted, so callers keep a call to about MaxCall lanes.
package kernel

import (
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/field"
)

const (
	// Leaf is the number of coefficients at which the transform stops.
	Leaf = 8
	// Group is the granularity of most kernels. A group of coefficients that are
	// b bits wide fills exactly b limbs.
	Group = 64
	// MaxCall lanes take a kernel less than 100 µs.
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

	// TableLen is the number of factors in a Table.
	TableLen = 2048
)

// Primes are the moduli of integer products: the three largest primes below
// 2^50 of the form k·2^32 + 1.
var Primes = [3]uint64{0x3fff300000001, 0x3ffed00000001, 0x3ffeb00000001}

// A Constant is a constant multiplier and an approximation of its ratio to the
// prime, in the form of one back end.
type Constant struct{ W, Q uint64 }

// A Table holds the twiddle factors of consecutive nodes (see field.Roots).
type Table struct{ W, Q [TableLen]uint64 }

// At returns factor j.
func (t *Table) At(j int) Constant { return Constant{t.W[j], t.Q[j]} }

// A Pass is the shape of some levels of butterflies over consecutive nodes, the
// first at lane Start. Each node has 2^Levels legs that start Stride lanes apart,
// and the first Count lanes of each leg take part. Count is a positive multiple
// of Leaf.
type Pass struct{ Start, Levels, Stride, Count, Nodes int }

// A Field is one back end's kernels modulo one prime. Lengths are positive
// multiples of Group.
type Field interface {
	// MaxLevels is the most levels that one Pass may have.
	MaxLevels() int
	// Constant converts a residue to a multiplier.
	Constant(w uint64) Constant
	// Residue converts a lane of either range to [0, p).
	Residue(lane uint64) uint64
	// LeafDivisor is the constant that Leaves divides its products by.
	LeafDivisor() uint64

	// Load cuts limbs into coefficients of the given width and writes their
	// residues to v. limbs holds Overread limbs more than the coefficients fill.
	Load(v, limbs []uint64, width int)
	// Forward applies (x, y) → (x + wy, x - wy), from the given node downwards.
	Forward(v []uint64, s *Pass, t *Table, node int)
	// Leaves sets a = a·b, leaf by leaf, where leaves 2i and 2i+1 are
	// polynomials modulo x^Leaf ∓ t[node+i]. b may be a.
	Leaves(a, b []uint64, t *Table, node int)
	// Inverse applies (x, y) → (x + y, (x - y)w), upwards to the given node.
	// With a table of inverses it undoes Forward, but for a factor 2^Levels.
	Inverse(v []uint64, s *Pass, t *Table, node int)
	// Cross applies (x, y) → (2x - wy, x - wy) in the inverse range.
	Cross(x, y []uint64, w Constant)
	// Mean applies x → (x + wy)/2 in the inverse range.
	Mean(x, y []uint64, w Constant)
	// Scale sets t[at+i] = c·from[i], for 0 < c < p and i below n rounded up to a
	// multiple of Leaf, or at least below n.
	Scale(t *Table, at int, from *Table, n int, c uint64)
}

// Mixer is the triangular matrix of Garner's method. Row i holds factors of the
// field of prime i.
type Mixer [3][3]Constant

// Digits are slices of equal length, one for each prime in use.
type Digits = [3][]uint64

// A Combiner is one back end's kernels that bring its fields' results together.
type Combiner interface {
	// Garner turns lanes of the inverse range, one slice a prime, into
	// mixed-radix digits in place: r[i] = Σ m[i][k]·r[k] over k <= i, reduced
	// to a plain integer in [0, prime i).
	Garner(r Digits, m *Mixer)
	// Pack writes Σ c[i]·2^(width·i) to the len(r[0])/Group·width limbs of z, where
	// c[i] has the digits r[0][i], r[1][i], r[2][i] in the radices Primes.
	// It returns the two limbs that do not fit. The portable one takes any width.
	Pack(z []uint64, r Digits, width int) (spill [2]uint64)
	// Reduce replaces r[0][i] with c[i] modulo the modulus of w. The radices
	// must be Primes if there are two digits or more.
	Reduce(r Digits, w *Weights)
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
