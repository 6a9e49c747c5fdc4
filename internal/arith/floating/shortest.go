package floating

import (
	"math/big"
	"sync"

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
	// If the last place of the exact form is at least an ulp, every other number of
	// so few places is too far. Since 10/3 > bitsPerDigit, this test implies that.
	if places := max(int64(x.MinPrec())-top, 0); 10*places <= -3*ulp {
		d, _ := w.truncated(x, places)
		return d.roundedDown(len(d.digits))
	}

	w.split(&w.a, x)
	quarters := linear.Scale(&w.a, &w.a, int64(padding)+2)
	places := int64(float64(-ulp)*digitsPerBit) + 3 // 99 < 2^ulp·10^places <= 10^4
	w.text.width = 0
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
	endIsExcluded := isOdd && highIsWhole
	if endIsExcluded {
		highest--
	}

	// The ends are over 74 apart, so at least one digit goes.
	d := w.decimalOf(&w.result, places)
	kept, next := dropped{up: 1, unit: 1}, dropped{}
	n := len(d.digits)
	for ; n > 1; n-- {
		if next = kept.and(d.digits[n-1]); -next.down < lowest && next.up > highest {
			break
		}
		kept = next
	}
	switch {
	case -kept.down < lowest:
		return d.roundedUp(n)
	case kept.up > highest, endIsExcluded && next.up == highest+1 && truncatesBelowRoundEnd():
		return d.roundedDown(n)
	}
	return d.rounded(int64(n), exact)
}

// A dropped describes some last digits of a number: how far it is down and up to
// the next numbers that have zeros there. A distance of a million or more only
// stands for "too far".
type dropped struct{ down, up, unit int64 }

// and drops the digit before those too.
func (d dropped) and(digit byte) dropped {
	value := int64(digit - '0')
	return dropped{d.down + value*d.unit, d.up + (9-value)*d.unit, min(10*d.unit, 1e6)}
}

// truncatesBelowRoundEnd reports whether math/big rounds the last digit down, even
// if up is nearer, when the upper end is excluded and has fewer digits. Go 1.26 does.
// Both texts are as short and read back alike, so the one to give is math/big's.
var truncatesBelowRoundEnd = sync.OnceValue(func() bool {
	return new(big.Float).SetPrec(6).SetInt64(2368).Text('f', -1) == "2360"
})
