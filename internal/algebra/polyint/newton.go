package polyint

import (
	"math"
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/gcd"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// A newtonForm is the polynomial c[0] + (X - xs[0])·(c[1] + (X - xs[1])·(...)).
type newtonForm struct {
	xs []*big.Int // the points that it is known to pass through
	c  []*big.Int // trimmed, and no more than xs

	gap, term, value, spare big.Int // temporaries
}

func (s samples) byNewton(e *mul.Engine, admit Admit) ([]*big.Int, error) {
	form, ok := s.newtonForm(e)
	if !ok {
		return nil, ErrFractions
	}
	if err := admit.check(form.expandedBits()); err != nil {
		return nil, err
	}
	return form.expand(e), nil
}

// newtonForm builds the form through all the samples, adding one point after another. It fails if
// they need fractions.
func (s samples) newtonForm(e *mul.Engine) (*newtonForm, bool) {
	f := new(newtonForm)
	for i, x := range s.xs {
		c, ok := f.next(e, x, s.ys[i])
		if !ok {
			return nil, false
		}
		f.add(x, c)
	}
	return f, true
}

// add takes in a new point x, with the c that next has returned for it.
func (f *newtonForm) add(x, c *big.Int) {
	if c.Sign() != 0 {
		f.c = append(append(f.c, limb.Ints(len(f.xs)-len(f.c))...), c)
	}
	f.xs = append(f.xs, x)
}

// next returns the c for which f + c·∏(X - xs[i]) has the value y at a new point x.
//
// Dividing a polynomial over the integers by X - x leaves one over the integers.
// So if c is a fraction, then no such polynomial has these values, and next fails.
func (f *newtonForm) next(e *mul.Engine, x, y *big.Int) (c *big.Int, ok bool) {
	miss := f.miss(e, x, y)
	if miss.Sign() == 0 {
		return new(big.Int), true
	}
	gaps := f.gaps(e, x, miss.BitLen())
	if gaps == nil {
		return nil, false
	}
	c, rest := div.QuoRem(e, miss, gaps)
	return c, rest.Sign() == 0
}

// nextScaled is next for any values. Where c would be a fraction, it multiplies f and y by its
// denominator, which it returns as the scale.
func (f *newtonForm) nextScaled(e *mul.Engine, x, y *big.Int) (c, scale *big.Int) {
	miss := f.miss(e, x, y)
	if miss.Sign() == 0 {
		return new(big.Int), big.NewInt(1)
	}
	gaps := f.gaps(e, x, math.MaxInt)
	shared := gcd.GCD(e, miss, gaps)
	if gaps.Sign() < 0 {
		shared.Neg(shared)
	}
	scale = div.Quo(e, gaps, shared)
	if !limb.IsOne(scale.Bits()) {
		inRuns(e, len(f.c), len(miss.Bits()), func(start, end int) {
			var product big.Int
			for _, c := range f.c[start:end] {
				c.Set(e.MulInt(&product, c, scale))
			}
		})
	}
	return div.Quo(e, miss, shared), scale
}

// miss returns y - f(x), in a temporary.
func (f *newtonForm) miss(e *mul.Engine, x, y *big.Int) *big.Int {
	e.Team.Check()
	value := f.value.SetInt64(0)
	for k, c := range slices.Backward(f.c) {
		value.Add(e.MulInt(&f.term, value, f.gap.Sub(x, f.xs[k])), c)
	}
	return value.Sub(y, value)
}

// gaps returns ∏(x - xs[i]), in another temporary. It gives up and returns nil as soon as that has
// more than mostBits, since the whole product could be enormous.
func (f *newtonForm) gaps(e *mul.Engine, x *big.Int, mostBits int) *big.Int {
	product, spare := f.term.SetInt64(1), &f.spare
	for _, earlier := range f.xs {
		product, spare = e.MulInt(spare, product, f.gap.Sub(x, earlier)), product
		if product.BitLen() > mostBits {
			return nil
		}
	}
	return product
}

// expand returns the coefficients of f.
func (f *newtonForm) expand(e *mul.Engine) []*big.Int {
	z := limb.Ints(len(f.c))
	for k, c := range slices.Backward(f.c) {
		// Horner's rule: z[k+1:] times X - xs[k], plus c, is the new z[k:].
		e.Team.Check()
		z[k].Set(c)
		for i := k; i+1 < len(z); i++ {
			z[i].Sub(z[i], e.MulInt(&f.term, z[i+1], f.xs[k]))
		}
	}
	return Trim(z)
}

// expandedBits bounds the bits of all the coefficients that expand returns. A
// factor X - x multiplies the sum of their magnitudes by at most 1 + |x|.
func (f *newtonForm) expandedBits() float64 {
	var factors, widest float64
	for k, c := range f.c {
		widest = max(widest, factors+float64(c.BitLen()))
		factors += float64(f.xs[k].BitLen())
	}
	n := float64(len(f.c))
	return n * (widest + math.Log2(n+1))
}

// plainlyNeedFractions is a cheap test that exposes most values that no polynomial over the
// integers has, such as a list with one mistake in it. It builds Newton's form on the first few
// points, and tries each of the other points as the next one. A result of false proves nothing.
func (s samples) plainlyNeedFractions(e *mul.Engine) bool {
	const fewPoints = 16
	few := min(fewPoints, len(s.xs))
	form, ok := s.slice(0, few).newtonForm(e)
	for i := few; ok && i < len(s.xs); i++ {
		_, ok = form.next(e, s.xs[i], s.ys[i])
	}
	return !ok
}
