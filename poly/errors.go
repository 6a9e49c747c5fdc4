package poly

import (
	"errors"
	"fmt"

	"github.com/bigmul/bigmul/internal/algebra/polymod"
	"github.com/bigmul/bigmul/internal/limb"
)

// ErrFractions is the error of [Interpolate] for values that only a polynomial with
// fractions among its coefficients has.
var ErrFractions = errors.New("poly: no polynomial with integer coefficients has these values: some would be fractions")

// A PointsError names two points that rule out interpolation, because their
// difference has no inverse. Modulo a prime and over the integers, that means that
// they are equal.
type PointsError struct {
	I, J int // the points' indices; I < J

	x, y, modulus uint64
	integer       string // the repeated point, if it is over the integers
}

func (e *PointsError) Error() string {
	if e.integer != "" {
		return fmt.Sprintf("poly: repeated point: the points at indices %d and %d are both %s", e.I, e.J, e.integer)
	}
	if e.x == e.y {
		return fmt.Sprintf("poly: repeated point: the points at indices %d and %d are both %d modulo %d", e.I, e.J, e.x, e.modulus)
	}
	return fmt.Sprintf("poly: the points at indices %d and %d are %d and %d, whose difference has no inverse modulo %d",
		e.I, e.J, e.x, e.y, e.modulus)
}

func (r *Ring) pointsError(c *polymod.Conflict, point func(i int) uint64) error {
	if c == nil {
		return nil
	}
	return &PointsError{I: c.I, J: c.J, x: point(c.I), y: point(c.J), modulus: r.Modulus()}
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
func checkCount(n int, of string) error {
	const most = limb.MaxCount / 8
	switch {
	case n < 0:
		return fmt.Errorf("poly: negative number of %s %d", of, n)
	case n > most:
		return fmt.Errorf("poly: %d %s are too many to index", n, of)
	}
	return nil
}
