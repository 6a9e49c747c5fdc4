package polymod

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/field"
	"github.com/bigmul/bigmul/internal/machine"
)

// A WordRing is a Ring whose modulus fits a word. Its lists are plain: each word is one number.
type WordRing struct {
	Ring
	word word
}

// NewRing needs m >= 2.
func NewRing(backend cpu.Backend, m uint64) *WordRing {
	r := &WordRing{word: word{
		layout: oneWord, m: field.NewModulus(m), transform: (&machine.Machine{Backend: backend}).NTT().Polynomials(m),
		perWord: math.MaxUint64 / m,
	}}
	if m <= math.MaxUint32 {
		r.word.fitting = int(min((math.MaxUint64-m)/((m-1)*(m-1)), mostColumns))
	}
	r.narrow = r.word.isNarrow()
	r.layout, r.arithmetic, r.m, r.one = oneWord, &r.word, new(big.Int).SetUint64(m), []uint64{1}
	return r
}

// Modulus returns m.
func (r *WordRing) Modulus() uint64 { return r.word.m.M }

// Eval returns p(x). Neither needs to be reduced.
func (r *WordRing) Eval(p []uint64, x uint64) uint64 { return r.word.valueAt(p, x) }

// Reduced returns the numbers modulo m. If all are below m already, it returns the same slice.
func (r *WordRing) Reduced(numbers []uint64) []uint64 {
	if allBelow(numbers, r.Modulus()) {
		return numbers
	}
	z := r.fresh(len(numbers))
	for i, c := range numbers {
		z[i] = r.word.m.Reduce(0, c)
	}
	return z
}

// Normal returns p reduced and trimmed. It copies p only if some coefficient needs reducing.
func (r *WordRing) Normal(p []uint64) []uint64 { return oneWord.Trim(r.Reduced(p)) }

// allBelow is unrolled because it precedes products that cost only a few
// nanoseconds a coefficient.
func allBelow(x []uint64, m uint64) bool {
	for ; len(x) >= 8; x = x[8:] {
		if x[0] >= m || x[1] >= m || x[2] >= m || x[3] >= m || x[4] >= m || x[5] >= m || x[6] >= m || x[7] >= m {
			return false
		}
	}
	for _, c := range x {
		if c >= m {
			return false
		}
	}
	return true
}

const oneWord layout = 1

// word is the arithmetic of a modulus below 2^64.
type word struct {
	layout
	m         field.Modulus
	transform machine.Polynomials
	perWord   uint64 // ⌊(2^64 - 1)/m⌋
	fitting   int    // so many products and one more number have a sum that fits a word
}

// reduce returns any x modulo m, for m < 2^63. As perWord/2^64 is at most 2^-64 below 1/m, the
// estimate of x/m is less than 2 too small.
func (w *word) reduce(x uint64) uint64 {
	q, _ := bits.Mul64(x, w.perWord)
	r := x - w.m.M - q*w.m.M
	return r + w.m.M&uint64(int64(r)>>63)
}

// setInts takes the words of each number as a polynomial, at 2^64.
func (w *word) setInts(e *mul.Engine, z []uint64, xs []*big.Int) {
	base := w.m.Reduce(1, 0)
	for i, x := range xs {
		words := limb.To64(x.Bits())
		if len(words) > 1 {
			e.Team.Check()
		}
		if z[i] = w.valueAt(words, base); x.Sign() < 0 {
			z[i] = w.m.Neg(z[i])
		}
	}
}

func (w *word) limbsOf(x []uint64) []big.Word { return limb.From64(x) }

func (w *word) add(z, x, y []uint64) {
	m := w.m
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i] = m.Add(x[i], y[i])
	}
}

func (w *word) subtract(z, x, y []uint64) {
	m := w.m
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i] = m.Sub(x[i], y[i])
	}
}

func (w *word) negate(z, x []uint64) {
	for i, c := range x[:len(z)] {
		z[i] = w.m.Neg(c)
	}
}

func (w *word) pointwise(_ *mul.Engine, z, x, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	if w.fitting > 0 {
		for i := range z {
			z[i] = w.reduce(x[i] * y[i])
		}
		return
	}
	for i := range z {
		z[i] = w.m.Mul(y[i], x[i])
	}
}

func (w *word) runningProducts(_ *mul.Engine, z, x []uint64) {
	product := z[0]
	for i, c := range x[:len(z)-1] {
		product = w.times(product, c, w.m.Quotient(c))
		z[i+1] = product
	}
}

// times returns x·c modulo m, for any x, given c's Quotient. Unlike Modulus.Mul, it is short enough
// to be inlined, and little of it has to wait for x.
//
// Let x·quotient/2^64 = q + f, with a fraction f. That is below x·c/m by less than 1, so
// r = x·c - (q+1)·m lies in [(f-1)·m, f·m). If r is not negative, it is the remainder, and below
// f·2^64. If it is negative, it wraps around to at least 2^64 + (f-1)·m, which is above f·2^64.
func (w *word) times(x, c, quotient uint64) uint64 {
	m := w.m.M
	q, fraction := bits.Mul64(x, quotient)
	r := x*c - m - q*m
	if r > fraction {
		r += m
	}
	return r
}

func (w *word) scale(_ *mul.Engine, z, x, c []uint64) {
	factor, quotient := c[0], w.m.Quotient(c[0])
	for i, y := range x[:len(z)] {
		z[i] = w.times(y, factor, quotient)
	}
}

func (w *word) subtractScaled(_ *mul.Engine, z, x, c []uint64) {
	x = x[:len(z)]
	if w.fitting > 0 {
		factor := w.m.Neg(c[0])
		for i := range z {
			z[i] = w.reduce(z[i] + factor*x[i])
		}
		return
	}
	factor, quotient := c[0], w.m.Quotient(c[0])
	for i := range z {
		z[i] = w.m.Sub(z[i], w.times(x[i], factor, quotient))
	}
}

func (w *word) chirp(_ *mul.Engine, z, c []uint64) {
	value, power, ratio, quotient := uint64(1), uint64(1), c[0], w.m.Quotient(c[0])
	for i := range z {
		z[i], value, power = value, w.times(value, power, w.m.Quotient(power)), w.times(power, ratio, quotient)
	}
}

func (w *word) powerSums(_ *mul.Engine, z, cs, xs []uint64) {
	clear(z)
	for start := 0; start < len(cs); start += abreast {
		var terms, quotients [abreast]uint64
		points := xs[start:min(start+abreast, len(cs))]
		for i, x := range points {
			terms[i], quotients[i] = cs[start+i], w.m.Quotient(x)
		}
		for k := len(z) - 1; k >= 0; k-- {
			sum := z[k]
			for i, x := range points {
				sum, terms[i] = w.m.Add(sum, terms[i]), w.times(terms[i], x, quotients[i])
			}
			z[k] = sum
		}
	}
}

func (w *word) timesCount(_ *mul.Engine, z, x []uint64) {
	for i, c := range x[:len(z)] {
		z[i] = w.m.Mul(c, uint64(i+1))
	}
}

func (w *word) invert(_ *mul.Engine, z, x []uint64) bool {
	inverse, ok := w.m.Inverse(x[0])
	if ok && z != nil {
		z[0] = inverse
	}
	return ok
}

func (w *word) divideByTerms(e *mul.Engine, q, b, inverse []uint64) {
	degree, factor, quotient := len(b)-1, inverse[0], w.m.Quotient(inverse[0])
	for i := len(q) - 1; i >= 0; i-- {
		if i%1024 == 0 {
			e.Team.Check()
		}
		// In this order, the sum needs the newest coefficient last, and can start without it.
		known := min(len(q)-1-i, degree)
		q[i] = w.times(w.m.Sub(q[i], w.dot(b[degree-known:degree], q[i+1:])), factor, quotient)
	}
}
