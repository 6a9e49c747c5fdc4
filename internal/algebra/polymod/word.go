package polymod

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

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

// allBelow is unrolled because it precedes products that cost only a few
// nanoseconds a coefficient.
func allBelow(x []uint64, m uint64) bool {
	for ; len(x) >= 8; x = x[8:] {
		if x[0] >= m || x[1] >= m || x[2] >= m || x[3] >= m || x[4] >= m || x[5] >= m || x[6] >= m || x[7] >= m {
			return false
		}
	}
	return len(x) == 0 || slices.Max(x) < m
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
	return subtractOnce(x-q*w.m.M, w.m.M)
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

// suitsLazyProducts reports whether field.MulLazy should make n products by one number. They must
// repay its division, and a product below 2m plus a coefficient must fit a word.
func (w *word) suitsLazyProducts(n int) bool { return n >= 3 && w.m.M <= math.MaxUint64/3 }

// subtractOnce returns the remainder of an x below 2m, for m < 2^63.
func subtractOnce(x, m uint64) uint64 { return x - m + m&uint64(int64(x-m)>>63) }

func (w *word) scale(_ *mul.Engine, z, x, c []uint64) {
	x, factor, m := x[:len(z)], c[0], w.m.M
	if !w.suitsLazyProducts(len(z)) {
		for i := range z {
			z[i] = w.m.Mul(factor, x[i])
		}
		return
	}
	quotient := w.m.Quotient(factor)
	for i := range z {
		z[i] = subtractOnce(field.MulLazy(x[i], factor, quotient, m), m)
	}
}

func (w *word) subtractScaled(_ *mul.Engine, z, x, c []uint64) {
	x, factor, m := x[:len(z)], w.m.Neg(c[0]), w.m.M
	switch {
	case w.fitting > 0:
		for i := range z {
			z[i] = w.reduce(z[i] + factor*x[i])
		}
	case w.suitsLazyProducts(len(z)):
		quotient := w.m.Quotient(factor)
		for i := range z {
			z[i] = subtractOnce(z[i]+subtractOnce(field.MulLazy(x[i], factor, quotient, m), m), m)
		}
	default:
		for i := range z {
			z[i] = w.m.Add(z[i], w.m.Mul(factor, x[i]))
		}
	}
}

func (w *word) chirp(_ *mul.Engine, z, c []uint64) {
	value, power, ratio := uint64(1), uint64(1), c[0]
	for i := range z {
		z[i], value, power = value, w.m.Mul(power, value), w.m.Mul(ratio, power)
	}
}

func (w *word) powerSums(e *mul.Engine, z, cs, xs []uint64) {
	for k := range slices.Backward(z) {
		var low, high, carry uint64
		for _, c := range cs {
			low, carry = bits.Add64(low, c, 0)
			high += carry
		}
		z[k] = w.m.Reduce(high, low) // The sum is below len(cs)·m, so high is below m.
		if k > 0 {
			w.pointwise(e, cs, cs, xs)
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
	degree := len(b) - 1
	for i := range slices.Backward(q) {
		if i%1024 == 0 {
			e.Team.Check()
		}
		known := w.lowest(q[i+1:], degree)
		q[i] = w.m.Mul(inverse[0], w.m.Sub(q[i], w.dot(known, b[degree-len(known):])))
	}
}
