package poly

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/algebra/polyint"
	"github.com/bigmul/bigmul/internal/arith/radix"
)

// Add returns a + b over the integers.
func Add(a, b []*big.Int) []*big.Int { return polyint.Add(a, b) }

// Mul returns a·b over the integers, for about the cost of one product of
// integers as large as the result. Coefficients that are far larger than the
// rest are multiplied apart, so that they do not make the rest as costly.
func Mul(a, b []*big.Int) []*big.Int { return Config{}.Mul(a, b) }

// Mul is the function [Mul] under c.
func (c Config) Mul(a, b []*big.Int) []*big.Int { return polyint.Mul(c.engine(), a, b) }

// Eval returns p(x) over the integers.
func Eval(p []*big.Int, x *big.Int) *big.Int { return Config{}.Eval(p, x) }

// Eval is the function [Eval] under c.
func (c Config) Eval(p []*big.Int, x *big.Int) *big.Int { return polyint.Eval(c.engine(), p, x) }

// EvalMany returns p at each of xs, which may repeat, over the integers.
func EvalMany(p, xs []*big.Int) []*big.Int { return Config{}.EvalMany(p, xs) }

// EvalMany is the function [EvalMany] under c.
func (c Config) EvalMany(p, xs []*big.Int) []*big.Int {
	return polyint.EvalMany(c.engine(), p, xs, nil)
}

// Interpolate returns the polynomial p of degree below len(xs) with
// p(xs[i]) = ys[i], for a small multiple of the cost of [EvalMany] on it. It is an
// error if the lengths differ, a [*PointsError] if a point is repeated, and
// [ErrFractions] if a coefficient would be a fraction.
func Interpolate(xs, ys []*big.Int) ([]*big.Int, error) { return Config{}.Interpolate(xs, ys) }

// Interpolate is the function [Interpolate] under c.
func (c Config) Interpolate(xs, ys []*big.Int) ([]*big.Int, error) {
	if err := checkSamples(xs, ys); err != nil {
		return nil, err
	}
	p, err := polyint.Interpolate(c.engine(), xs, ys, nil)
	if err != nil {
		return nil, ErrFractions
	}
	return p, nil
}

// InterpolateRat is [Interpolate] for a polynomial whose coefficients may be fractions. They are in
// lowest terms. It takes a small multiple of the time that evaluating the result at xs would. It is
// an error if the lengths differ, and a [*PointsError] if a point is repeated.
func InterpolateRat(xs, ys []*big.Int) ([]*big.Rat, error) { return Config{}.InterpolateRat(xs, ys) }

// InterpolateRat is the function [InterpolateRat] under c.
func (c Config) InterpolateRat(xs, ys []*big.Int) ([]*big.Rat, error) {
	if err := checkSamples(xs, ys); err != nil {
		return nil, err
	}
	return polyint.InterpolateRat(c.engine(), xs, ys, nil)
}

func checkSamples(xs, ys []*big.Int) error {
	if err := checkLengths(len(xs), "points", len(ys), "values"); err != nil {
		return err
	}
	if i, j, found := polyint.Repeated(xs); found {
		return &PointsError{I: i, J: j, x: radix.Brief(xs[i])}
	}
	return nil
}
