package kernel

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb/field"
)

// portableField keeps a residue as any uint64 that is congruent to it, and
// spends the 14 bits above the prime on skipping reductions.
//
// Forward range: Load gives less than 3p and each level adds less than 2p, so
// lanes stay below 128p < 2^57 through 62 levels, more than any transform has.
// Inverse and joined range: below 2^60.
type portableField struct {
	field.Modulus
	inverse uint64 // 1/p modulo 2^64
	unit    uint64 // ⌊2^64/p⌋
	wide    uint64 // ⌊2^72/p⌋
	bias    uint64 // a multiple of p in [2^61, 2^62), which keeps differences positive
	half    Constant
}

func newPortableField(m field.Modulus) *portableField {
	f := &portableField{Modulus: m, inverse: inverseModWord(m.M), unit: m.Quotient(1), wide: m.Quotient(1 << 8)}
	f.bias = m.M << (bits.LeadingZeros64(m.M) - 2)
	f.half = f.Constant(m.M/2 + 1)
	return f
}

func (f *portableField) PassLevels() int            { return 2 }
func (f *portableField) Constant(w uint64) Constant { return Constant{w, f.Quotient(w)} }
func (f *portableField) Residue(lane uint64) uint64 { return fold(f.shrink(lane), f.M) }
func (f *portableField) LeafDivisor() uint64        { return f.Reduce(1, 0) }

// times returns y·w in [0, 2p), for any y.
func (w Constant) times(y, p uint64) uint64 { return field.MulLazy(y, w.W, w.Q, p) }

// shrink returns x in [0, 2p).
func (f *portableField) shrink(x uint64) uint64 { return field.MulLazy(x, 1, f.unit, f.M) }

// Load estimates the quotient of a coefficient c < 2^72 by p from the top 64 bits of c. As in
// field.MulLazy, the remainder is then less than 2p, plus the value of the 8 bits that were left
// out.
func (f *portableField) Load(v, limbs []uint64, width int) {
	p, wide := f.M, f.wide
	lowMask, highMask := ^uint64(0)>>max(64-width, 0), uint64(1)<<max(width-64, 0)-1
	for i := range v {
		position := uint(i * width)
		l, s := limbs[position/64:][:3], position%64
		low := (l[0]>>s | l[1]<<1<<(63-s)) & lowMask
		high := (l[1]>>s | l[2]<<1<<(63-s)) & highMask
		q, _ := bits.Mul64(high<<56|low>>8, wide)
		v[i] = low - q*p
	}
}

func (f *portableField) Cross(x, y []uint64, w Constant) {
	y = y[:len(x)]
	for i := range x {
		d := x[i] + 2*f.M - w.times(y[i], f.M)
		x[i], y[i] = f.shrink(x[i]+d), f.shrink(d)
	}
}

func (f *portableField) Mean(x, y []uint64, w Constant) {
	y = y[:len(x)]
	for i := range x {
		x[i] = f.half.times(x[i]+w.times(y[i], f.M), f.M)
	}
}

// Scale finds each new Constant without dividing. Write w·2^64 = Q·p + r, where a modular
// product gives r. Then Q = -r/p modulo 2^64, and w is the high half of Q·p, plus one as r > 0.
func (f *portableField) Scale(t *Table, at int, from *Table, n int, c uint64) {
	p, shifted := f.M, f.Constant(f.Reduce(c, 0))
	for i, w := range from.W[:n] {
		r := shifted.times(w, p)
		q := -min(r, r-p) * f.inverse
		high, _ := bits.Mul64(q, p)
		t.W[at+i], t.Q[at+i] = high+1, q
	}
}
