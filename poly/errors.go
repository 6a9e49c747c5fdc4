package poly

import (
	"errors"
	"fmt"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"

	"github.com/bigmul/bigmul/internal/algebra/polymod"
	"github.com/bigmul/bigmul/internal/limb"
)

// ErrFractions is the error of [Interpolate] for values that only a polynomial with
// fractions among its coefficients has. [InterpolateRat] finds that polynomial.
var ErrFractions = errors.New("poly: no polynomial with integer coefficients has these values: some would be fractions")

// A PointsError names two points that rule out interpolation, because their
// difference has no inverse. Modulo a prime and over the integers, that means that
// they are equal.
type PointsError struct {
	I, J int // the points' indices; I < J

	x, y, modulus string // the modulus is empty over the integers
	differ        bool
}

func (e *PointsError) Error() string {
	if e.differ {
		return fmt.Sprintf("poly: the points at indices %d and %d are %s and %s, whose difference has no inverse modulo %s",
			e.I, e.J, e.x, e.y, e.modulus)
	}
	text := fmt.Sprintf("poly: repeated point: the points at indices %d and %d are both %s", e.I, e.J, e.x)
	if e.modulus != "" {
		text += " modulo " + e.modulus
	}
	return text
}

func (c core) pointsError(conflict *polymod.Conflict, point func(i int) []uint64) error {
	if conflict == nil {
		return nil
	}
	x, y := point(conflict.I), point(conflict.J)
	return &PointsError{conflict.I, conflict.J, c.text(x), c.text(y), c.modulusText(), !slices.Equal(x, y)}
}

// text returns a number, or the zero of an empty list, as an error shows it.
func (c core) text(x []uint64) string { return polymod.Show(c.ring.Int(x)) }

func (c core) modulusText() string { return polymod.Show(c.ring.BigModulus()) }

func (c core) noInverse(what string, x []uint64) error {
	return fmt.Errorf("the %s %s has no inverse modulo %s", what, c.text(x), c.modulusText())
}

func (c core) checkDivisor(b []uint64) error {
	switch {
	case len(b) == 0:
		return errors.New("division by the zero polynomial")
	case !c.ring.CanDivide(mul.Serial, b):
		return c.noInverse("leading coefficient", b[len(b)-c.ring.Width():])
	}
	return nil
}

// A SharedFactorError names two polynomial moduli that are not coprime. For a
// composite m, that means that they share a factor modulo some prime factor of m.
type SharedFactorError struct {
	I, J int // the moduli's indices; I < J
}

func (e *SharedFactorError) Error() string {
	return fmt.Sprintf("poly: the moduli at indices %d and %d share a factor", e.I, e.J)
}

func checkLengths(want int, of string, got int, what string) error {
	if want != got {
		return fmt.Errorf("poly: lengths differ: %d for the %s and %d for the %s", want, of, got, what)
	}
	return nil
}

// checkCount refuses a length that no slice can have.
func (c core) checkCount(n int, of string) error {
	most := limb.MaxCount / 8 / c.ring.Width()
	switch {
	case n < 0:
		return fmt.Errorf("poly: negative number of %s %d", of, n)
	case n > most:
		return fmt.Errorf("poly: %d %s are too many to index", n, of)
	}
	return nil
}
