package floating

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/linear"
)

// shortest returns the decimal of fewest digits that rounds to a regular |x| at its
// precision, under ToNearestEven. Of two such it takes the nearer.
//
// The numbers that round to x reach halfway to each neighbour, ends included if the
// mantissa is even. Below a power of two the neighbour is only half as far:
//
//	----|----[----x---------]---------|----
//	  x - ulp/2                     x + ulp
//
// It scales x and both ends so that an ulp is some hundreds or thousands, and then
// drops digits from the end for as long as rounding down or up stays between the ends.
func (w *workspace) shortest(x *big.Float) decimal {
	padding := x.Prec() - x.MinPrec()
	top := int64(x.MantExp(nil))
	ulp := top - int64(x.Prec()) // as a power of two
	// If the last decimal place of x is worth at least an ulp, no other number with so few
	// places rounds to x, and all of x's digits are needed. The test is that
	// 10^-places >= 2^ulp, with 10/3 as an upper bound on bitsPerDigit.
	if places := max(int64(x.MinPrec())-top, 0); 10*places <= -3*ulp {
		d, _ := w.truncated(x, places)
		return d.roundedDown(len(d.digits))
	}

	Split(&w.a, x)
	quarters := linear.Scale(&w.a, &w.a, int64(padding)+2)
	places := int64(float64(-ulp)*digitsPerBit) + 3 // 99 < 2^ulp·10^places <= 10^4
	w.text.forgetPower()
	exact := w.scale(&w.result, quarters, ulp-2, places)
	// reach returns how far an end lies from x once both are scaled and rounded down.
	reach := func(offset int64) (distance int64, isWhole bool) {
		end := &w.text.bound
		isWhole = w.scale(end, w.b.Add(quarters, end.SetInt64(offset)), ulp-2, places)
		return end.Sub(end, &w.result).Int64(), isWhole
	}
	lowOffset := int64(-2)
	if x.MinPrec() == 1 {
		lowOffset = -1
	}
	lowest, lowIsWhole := reach(lowOffset)
	highest, highIsWhole := reach(2)
	isOdd := padding == 0
	if isOdd || !lowIsWhole {
		lowest++
	}
	if isOdd && highIsWhole {
		highest--
	}

	// The ends are over 74 apart, so at least one digit goes.
	d := w.decimalOf(&w.result, places)
	kept := dropped{up: 1, unit: 1}
	n := len(d.digits)
	for ; n > 1; n-- {
		next := kept.and(d.digits[n-1])
		if -next.down < lowest && next.up > highest {
			break
		}
		kept = next
	}
	switch {
	case -kept.down < lowest:
		return d.roundedUp(n)
	case kept.up > highest:
		return d.roundedDown(n)
	}
	return d.rounded(int64(n), exact)
}

// A dropped describes the last few digits of a number. Rounding them off moves the number
// by down or by up, and unit is the worth of the digit before them. For the last two digits
// of 1234, those are 34, 66 and 100. A distance of a million or more means only "too far".
type dropped struct{ down, up, unit int64 }

// and returns the description with one more digit dropped.
func (d dropped) and(digit byte) dropped {
	value := int64(digit - '0')
	return dropped{d.down + value*d.unit, d.up + (9-value)*d.unit, min(10*d.unit, 1e6)}
}
