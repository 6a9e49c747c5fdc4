// Package rational does the costly work of a big.Rat on our integer arithmetic.
//
// math/big multiplies out and then divides by the GCD of the two results. Operands
// in lowest terms allow less: a common factor of the result can only come from
// certain pairs of their terms, which are half as long, and often one of a pair is
// short (Knuth, The Art of Computer Programming, 4.5.1). The results are written
// through Num and Denom, which are references, so nothing reduces them again.
//
// The operands are a/b and c/d throughout, and z may be either of them.
package rational

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/tuning"
)

// Limbs returns the length of the longer term of x.
func Limbs(x *big.Rat) int { return max(len(x.Num().Bits()), len(x.Denom().Bits())) }

// Worthwhile reports whether this package beats math/big when the longest term has that many
// limbs. Terms of one limb are always left to math/big. So if a program changes such a fraction
// through Num or Denom, the next operation still brings it back to lowest terms.
func Worthwhile(t *tuning.Thresholds, limbs int) bool { return limbs >= t.Fraction.Rat }

// Add sets z = x+y and returns z.
func Add(e *mul.Engine, z, x, y *big.Rat) *big.Rat { return sum(e, z, x, y, (*big.Int).Add) }

// Sub sets z = x-y and returns z.
func Sub(e *mul.Engine, z, x, y *big.Rat) *big.Rat { return sum(e, z, x, y, (*big.Int).Sub) }

// sum sets z = x ± y, as combine says, and returns z.
//
// With g = gcd(b, d), the sum is t = a·(d/g) ± c·(b/g) over (b/g)·(d/g)·g. A prime
// of b/g divides neither a nor d/g, so it does not divide t, and likewise for d/g.
// That leaves only gcd(t, g) to cancel.
func sum(e *mul.Engine, z, x, y *big.Rat, combine func(z, x, y *big.Int) *big.Int) *big.Rat {
	w := newWorkspace(e)
	defer w.release()
	a, b := w.first.view(x)
	c, d := w.second.view(y)
	g := w.gcd(b, d)
	bPart, dPart := w.quo(b, g), w.quo(d, g)
	t := combine(w.temporary(), w.mul(a, dPart), w.mul(c, bPart))
	if t.Sign() == 0 {
		return z.SetInt64(0)
	}
	if common := w.gcd(t, g); !isOne(common) {
		t, d = w.quo(t, common), w.quo(d, common)
	}
	return w.store(z, t, w.mul(bPart, d))
}

// Mul sets z = x*y and returns z.
func Mul(e *mul.Engine, z, x, y *big.Rat) *big.Rat {
	if x.Sign() == 0 || y.Sign() == 0 {
		return z.SetInt64(0)
	}
	w := newWorkspace(e)
	defer w.release()
	a, b := w.first.view(x)
	if x == y {
		return w.store(z, w.mul(a, a), w.mul(b, b))
	}
	c, d := w.second.view(y)
	return w.product(z, a, b, c, d)
}

// Quo sets z = x/y for y != 0, and returns z.
func Quo(e *mul.Engine, z, x, y *big.Rat) *big.Rat {
	if x.Sign() == 0 {
		return z.SetInt64(0)
	}
	w := newWorkspace(e)
	defer w.release()
	a, b := w.first.view(x)
	c, d := w.second.view(y)
	limb.SetInt(d, d.Bits(), c.Sign() < 0)
	return w.product(z, a, b, d, c.Abs(c))
}

// product sets z = (a/b)·(c/d) != 0. Only a and d, or c and b, can share a factor.
func (w *workspace) product(z *big.Rat, a, b, c, d *big.Int) *big.Rat {
	a, d = w.cancel(a, d)
	c, b = w.cancel(c, b)
	return w.store(z, w.mul(a, c), w.mul(b, d))
}

// Reduce puts z in lowest terms and returns it.
func Reduce(e *mul.Engine, z *big.Rat) *big.Rat {
	if z.Sign() == 0 {
		return z.SetInt64(0)
	}
	w := newWorkspace(e)
	defer w.release()
	a, b := w.cancel(w.first.view(z))
	return w.store(z, a, b)
}

// Cmp returns the sign of x-y.
func Cmp(e *mul.Engine, x, y *big.Rat) int {
	sign := x.Sign()
	switch {
	case sign > y.Sign():
		return 1
	case sign < y.Sign():
		return -1
	case sign == 0:
		return 0
	}
	// The answer is the sign of a·d - c·b. The bit length of a product is the sum of its factors'
	// lengths, or one less, so the lengths alone often decide.
	switch lead := (x.Num().BitLen() - x.Denom().BitLen()) - (y.Num().BitLen() - y.Denom().BitLen()); {
	case lead > 1:
		return sign
	case lead < -1:
		return -sign
	case x.Denom().CmpAbs(y.Denom()) == 0:
		return x.Num().Cmp(y.Num())
	}
	w := newWorkspace(e)
	defer w.release()
	a, b := w.first.view(x)
	c, d := w.second.view(y)
	return w.mul(a, d).Cmp(w.mul(c, b))
}
