package bigmul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/linear"
	"github.com/bigmul/bigmul/internal/arith/mul"
)

// Quo sets z = x/y, rounded towards zero, and returns z. It panics if y is zero.
func (z *Int) Quo(x, y *Int) *Int { return z.quo(mul.Serial, x, y) }

// Rem sets z = x%y, which has the sign of x, and returns z. It panics if y is zero.
func (z *Int) Rem(x, y *Int) *Int { return z.rem(mul.Serial, x, y) }

// QuoRem sets z as [Int.Quo] and r as [Int.Rem] would, and returns both.
func (z *Int) QuoRem(x, y, r *Int) (*Int, *Int) { return z.quoRem(mul.Serial, x, y, r) }

// Div sets z to the quotient of x by y that leaves a remainder in [0, |y|), and
// returns z. It panics if y is zero.
func (z *Int) Div(x, y *Int) *Int { return z.div(mul.Serial, x, y) }

// Mod sets z to x modulo y, in [0, |y|), and returns z. It panics if y is zero.
func (z *Int) Mod(x, y *Int) *Int { return z.mod(mul.Serial, x, y) }

// DivMod sets z as [Int.Div] and m as [Int.Mod] would, and returns both.
func (z *Int) DivMod(x, y, m *Int) (*Int, *Int) { return z.divMod(mul.Serial, x, y, m) }

// Divide sets z to x/y, rounded as mode says, and r to x - y*z, and returns both.
// Either may be nil, if that result is not wanted. It panics if y is zero, or if it
// has to round and mode is not [Trunc], [Floor], [Round] or [Ceil].
func (z *Int) Divide(x, y, r *Int, mode RoundingMode) (*Int, *Int) {
	return z.divide(mul.Serial, x, y, r, mode)
}

// present returns z, and panics as math/big does if z is nil. The functions below take a
// nil destination for a result that is not wanted, which only Divide allows.
func present(z *Int) *Int {
	_ = *z
	return z
}

// isTrivialDivision reports whether |y| is 1, or the top limbs alone show that |x| < |y|. Such a
// division takes so little time that one more call would be a noticeable part of it, so it goes
// straight to math/big.
func isTrivialDivision(x, y *Int) bool {
	a, d := (*big.Int)(x).Bits(), (*big.Int)(y).Bits()
	return len(a) < len(d) || len(d) == 1 && d[0] == 1 || len(a) == len(d) && len(a) > 0 && a[len(a)-1] < d[len(a)-1]
}

// lacksShortDivision reports whether the back end has no kernel for a division this short.
// Package div would pass it on to math/big, so it goes straight there too.
func lacksShortDivision(e *mul.Engine, x, y *Int) bool {
	return !e.Backend.HasRowKernels() && x.limbs() < e.Tuning.Quotient.Div && y.limbs() > 1 &&
		!div.MayBeSpecial((*big.Int)(y).Bits())
}

// For a dividend of up to roundedLimbs, rounding the quotient takes much of the time of the
// division. Our faster division then gains too little, and math/big does both.
const roundedLimbs = 8

// isTinyNegative reports whether x is negative, so that Div and Mod must round its quotient, and
// is so short that math/big does that faster.
func isTinyNegative(x *Int) bool { return x.limbs() <= roundedLimbs && (*big.Int)(x).Sign() < 0 }

func (z *Int) quo(e *mul.Engine, x, y *Int) *Int {
	if isTrivialDivision(x, y) || lacksShortDivision(e, x, y) {
		z.Big().Quo(x.Big(), y.Big())
	} else {
		truncate(e, present(z), nil, x, y)
	}
	return z
}

func (z *Int) rem(e *mul.Engine, x, y *Int) *Int {
	if isTrivialDivision(x, y) || lacksShortDivision(e, x, y) {
		z.Big().Rem(x.Big(), y.Big())
	} else {
		truncate(e, nil, present(z), x, y)
	}
	return z
}

func (z *Int) quoRem(e *mul.Engine, x, y, r *Int) (*Int, *Int) {
	if isTrivialDivision(x, y) || lacksShortDivision(e, x, y) {
		z.Big().QuoRem(x.Big(), y.Big(), r.Big())
	} else {
		truncate(e, present(z), present(r), x, y)
	}
	return z, r
}

func (z *Int) div(e *mul.Engine, x, y *Int) *Int {
	if isTrivialDivision(x, y) || lacksShortDivision(e, x, y) || isTinyNegative(x) {
		z.Big().Div(x.Big(), y.Big())
	} else {
		euclid(e, present(z), nil, x, y)
	}
	return z
}

func (z *Int) mod(e *mul.Engine, x, y *Int) *Int {
	if isTrivialDivision(x, y) || lacksShortDivision(e, x, y) || isTinyNegative(x) {
		z.Big().Mod(x.Big(), y.Big())
	} else {
		euclid(e, nil, present(z), x, y)
	}
	return z
}

func (z *Int) divMod(e *mul.Engine, x, y, m *Int) (*Int, *Int) {
	// math/big would overwrite y with m before it has corrected a negative remainder.
	if (isTrivialDivision(x, y) || lacksShortDivision(e, x, y) || isTinyNegative(x)) && (x.Sign() >= 0 || !m.mayOverwrite(y)) {
		z.Big().DivMod(x.Big(), y.Big(), m.Big())
	} else {
		euclid(e, present(z), present(m), x, y)
	}
	return z, m
}

func (z *Int) divide(e *mul.Engine, x, y, r *Int, mode RoundingMode) (*Int, *Int) {
	truncates := func() bool {
		return mode == Trunc || mode == Floor && x.Sign() == y.Sign() || mode == Ceil && x.Sign() != y.Sign()
	}
	switch {
	// math/big rounds wrongly if r overwrites y.
	case mathBigHasDivide && (isTrivialDivision(x, y) || lacksShortDivision(e, x, y) || x.limbs() <= roundedLimbs && !truncates()) &&
		!r.mayOverwrite(y):
		divideByMathBig((*big.Int)(z), (*big.Int)(x), (*big.Int)(y), (*big.Int)(r), mode)
	case truncates() && (z != nil || r != nil):
		truncate(e, z, r, x, y)
	default:
		round(e, z, r, x, y, mode)
	}
	return z, r
}

// truncate sets q and r to the quotient rounded towards zero and its remainder.
func truncate(e *mul.Engine, q, r, x, y *Int) {
	if div.GainsByRepeating(e.Tuning, x.limbs(), y.limbs()) {
		e = threaded(e, x.limbs()+y.limbs())
		if div.TryIntoByRepeated(e, q.Big(), r.Big(), x.Big(), y.Big()) {
			return
		}
	}
	if !div.TryInto(e, q.Big(), r.Big(), x.Big(), y.Big()) {
		largeDivision(e, q, r, x, y)
	}
}

func largeDivision(e *mul.Engine, q, r, x, y *Int) {
	s := newStage(threaded(e, x.limbs()+y.limbs()), y.limbs())
	defer s.Release()
	div.IntoFrom(s.engine, q.Big(), r.Big(), x.Big(), y.Big(), s.limbsOf(y))
}

// euclid is truncate with the quotient rounded so that the remainder is not negative.
func euclid(e *mul.Engine, q, r, x, y *Int) {
	switch {
	case x.Sign() >= 0:
		truncate(e, q, r, x, y)
	case y.Sign() > 0:
		round(e, q, r, x, y, Floor)
	default:
		round(e, q, r, x, y, Ceil)
	}
}

// round truncates, and then moves the quotient one away from zero if mode says so.
func round(e *mul.Engine, q, r, x, y *Int, mode RoundingMode) {
	var ownQ, ownR, ownY Int
	divisor := y
	if q.mayOverwrite(y) || r.mayOverwrite(y) {
		divisor = ownY.Set(y)
	}
	if r == nil {
		r = &ownR
	}
	if q == nil && mode == Round { // A tie goes by the quotient's last bit.
		q = &ownQ
	}
	sign := x.Sign() * y.Sign()
	truncate(e, q, r, x, y)
	if r.Sign() == 0 || !roundsAway(q, r, divisor, sign, mode) {
		return
	}
	if q != nil {
		linear.Add(q.Big(), q.Big(), one, sign)
	}
	linear.Add(r.Big(), r.Big(), divisor.Big(), -sign)
}

var one = big.NewInt(1)

// roundsAway reports whether mode moves the truncated quotient q away from zero, given a
// remainder r that is not zero and the sign of the exact quotient.
func roundsAway(q, r, y *Int, sign int, mode RoundingMode) bool {
	switch mode {
	case Trunc:
		return false
	case Floor:
		return sign < 0
	case Ceil:
		return sign > 0
	case Round:
		side := new(Int).Lsh(r, 1).CmpAbs(y)
		return side > 0 || side == 0 && q.Bit(0) == 1
	}
	panic("unsupported rounding mode")
}
