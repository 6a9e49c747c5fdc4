package polyint

import (
	"math"
	"math/big"
	"slices"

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
	if err := admit(form.expandedBits()); err != nil {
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
		if c.Sign() != 0 {
			f.c = append(append(f.c, limb.Ints(i-len(f.c))...), c)
		}
		f.xs = s.xs[:i+1]
	}
	return f, true
}

// next returns the c for which f + c·∏(X - xs[i]) has the value y at a new point x.
//
// Dividing a polynomial over the integers by X - x leaves one over the integers.
// So if c is a fraction, then no such polynomial has these values, and next fails.
func (f *newtonForm) next(e *mul.Engine, x, y *big.Int) (c *big.Int, ok bool) {
	e.Team.Check()
	value := f.value.SetInt64(0)
	for k, c := range slices.Backward(f.c) {
		value.Add(e.MulInt(&f.term, value, f.gap.Sub(x, f.xs[k])), c)
	}
	if value.Sub(y, value).Sign() == 0 {
		return new(big.Int), true
	}
	product, spare := f.term.SetInt64(1), &f.spare
	for _, earlier := range f.xs {
		product, spare = e.MulInt(spare, product, f.gap.Sub(x, earlier)), product
		if product.BitLen() > value.BitLen() {
			return nil, false // and the rest of the product could be enormous
		}
	}
	c, rest := div.QuoRem(e, value, product)
	return c, rest.Sign() == 0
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
