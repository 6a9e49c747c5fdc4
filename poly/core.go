package poly

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bigmul/bigmul/internal/algebra/polymod"
	"github.com/bigmul/bigmul/internal/arith/mul"
)

// A core is what Ring and BigRing share: the checks of their arguments, their errors, and their
// choice of threads. It takes reduced lists as package polymod holds them, with polynomials trimmed.
type core struct {
	ring   *polymod.Ring
	config Config
}

// engine returns the engine for a job on lists of so many words in all. A coefficient costs about
// the square of its width.
func (c core) engine(words int) *mul.Engine {
	return c.config.engineFor(uint64(words) * uint64(c.ring.Width()))
}

func (c core) mul(a, b []uint64) []uint64 { return c.ring.Mul(c.engine(len(a)+len(b)), a, b) }

func (c core) inverseSeries(p []uint64, n int) ([]uint64, error) {
	if err := c.checkCount(n, "terms"); err != nil {
		return nil, err
	}
	inverse, ok := c.ring.InverseSeries(c.engine(n*c.ring.Width()), p, n)
	if !ok {
		return nil, fmt.Errorf("poly: %w", c.noInverse("constant term", p[:min(len(p), c.ring.Width())]))
	}
	return inverse, nil
}

func (c core) quoRem(a, b []uint64) (q, rem []uint64, err error) {
	q, rem, ok := c.ring.QuoRem(c.engine(len(a)), a, b)
	if !ok {
		return nil, nil, fmt.Errorf("poly: %w", c.checkDivisor(b))
	}
	return q, rem, nil
}

func (c core) gcd(a, b []uint64) ([]uint64, error) {
	g, obstacle := c.ring.GCD(c.engine(len(a)+len(b)), a, b)
	if obstacle != nil {
		return nil, fmt.Errorf("poly: in Euclid's algorithm, %w", c.noInverse("leading coefficient", obstacle))
	}
	return g, nil
}

func (c core) roots(p []uint64) ([]uint64, error) {
	// The search takes several products for each bit of the modulus.
	e := c.engine(len(p) * 64)
	switch {
	case !c.ring.IsPrime(e):
		return nil, fmt.Errorf("poly: roots need a prime modulus, and %s is not prime", c.modulusText())
	case len(p) == 0:
		return nil, errors.New("poly: every number is a root of the zero polynomial")
	}
	return c.ring.Roots(e, p), nil
}

func (c core) evalMany(p, xs []uint64) []uint64 {
	return c.ring.EvalMany(c.engine(len(p)+len(xs)), p, xs)
}

func (c core) interpolate(xs, ys []uint64) ([]uint64, error) {
	if err := checkLengths(c.ring.Len(xs), "points", c.ring.Len(ys), "values"); err != nil {
		return nil, err
	}
	p, conflict := c.ring.Interpolate(c.engine(len(xs)), xs, ys)
	return p, c.pointsError(conflict, func(i int) []uint64 { return c.ring.At(xs, i) })
}

func (c core) evalGeometric(p, q []uint64, n int) []uint64 {
	if err := c.checkCount(n, "points"); err != nil {
		panic(err)
	}
	return c.ring.EvalGeometric(c.engine(len(p)+n*c.ring.Width()), p, q, n)
}

func (c core) interpolateGeometric(q, ys []uint64) ([]uint64, error) {
	p, conflict := c.ring.InterpolateGeometric(c.engine(len(ys)), q, ys)
	return p, c.pointsError(conflict, func(i int) []uint64 { return c.ring.Power(mul.Serial, q, big.NewInt(int64(i))) })
}

func (c core) newTree(xs []uint64) *polymod.Points { return c.ring.NewPoints(c.engine(len(xs)), xs) }

func (c core) evalOn(t *polymod.Points, p []uint64) []uint64 {
	return t.Values(c.engine(len(t.List())+len(p)), p)
}

func (c core) sumFractionsOn(t *polymod.Points, cs []uint64) ([]uint64, error) {
	if err := checkLengths(c.ring.Len(t.List()), "points", c.ring.Len(cs), "numerators"); err != nil {
		return nil, err
	}
	return t.SumFractions(c.engine(len(cs)), cs), nil
}

func (c core) interpolateOn(t *polymod.Points, ys []uint64) ([]uint64, error) {
	if err := checkLengths(c.ring.Len(t.List()), "points", c.ring.Len(ys), "values"); err != nil {
		return nil, err
	}
	p, conflict := t.Interpolate(c.engine(len(ys)), ys)
	return p, c.pointsError(conflict, func(i int) []uint64 { return c.ring.At(t.List(), i) })
}

func (c core) newModuli(moduli [][]uint64) (*polymod.Moduli, error) {
	for i, f := range moduli {
		if err := c.checkDivisor(f); err != nil {
			return nil, fmt.Errorf("poly: the modulus at index %d: %w", i, err)
		}
		if c.ring.Len(f) == 1 {
			return nil, fmt.Errorf("poly: the modulus at index %d is a constant", i)
		}
	}
	return c.ring.NewModuli(c.config.engine(), moduli), nil
}

func (c core) combine(t *polymod.Moduli, residues [][]uint64) ([]uint64, error) {
	if err := checkLengths(t.Count(), "moduli", len(residues), "residues"); err != nil {
		return nil, err
	}
	p, conflict := t.Combine(c.config.engine(), residues)
	if conflict != nil {
		return nil, &SharedFactorError{conflict.I, conflict.J}
	}
	return p, nil
}

// convertAll returns the result of convert for each of a list.
func convertAll[From, To any](list []From, convert func(From) To) []To {
	z := make([]To, len(list))
	for i, p := range list {
		z[i] = convert(p)
	}
	return z
}
