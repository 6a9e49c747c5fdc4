package floating

import "math/big"

// math/big adds by shifting one mantissa all the way to the other. Up to widestGap bits,
// that costs about as little as avoiding it.
const widestGap = 1 << 13

// AreFarApart reports whether the exponents of x and y differ so much that Sum may beat math/big.
func AreFarApart(x, y *big.Float) bool {
	return uint64(int64(x.MantExp(nil))-int64(y.MantExp(nil))+widestGap) > 2*widestGap
}

// Sum sets z to x + y, or to x - y if subtract is set, and returns z. Its cost follows
// the precisions, however far apart the exponents are.
func Sum(z, x, y *big.Float, subtract bool) *big.Float {
	w := newWorkspace(nil)
	defer w.release()
	inheritPrec(z, max(x.Prec(), y.Prec()))
	switch {
	case !isRegular(x) || !isRegular(y):
	case x.MantExp(nil) < y.MantExp(nil):
		x = w.standIn(x, y, z.Prec())
	default:
		y = w.standIn(y, x, z.Prec())
	}
	if subtract {
		return z.Sub(x, y)
	}
	return z.Add(x, y)
}

// standIn returns small, or a number closer to large that gives the same sum and the same
// difference once they are rounded to prec bits.
//
// Let u = 2^(top - max(MinPrec, prec+2)), where top and MinPrec are those of large. Then
// large is a multiple of u. So is every number of prec bits near it, and every tie between
// two such, even below a power of two, where they lie twice as close. All numbers of one
// sign that are smaller than u therefore put the sum between the same two multiples of u,
// and no rounding can tell them apart. The stand-in is u/2.
func (w *workspace) standIn(small, large *big.Float, prec uint) *big.Float {
	unit := int64(large.MantExp(nil)) - max(int64(large.MinPrec()), int64(prec)+2) // u = 2^unit
	if int64(small.MantExp(nil)) >= unit {
		return small
	}
	return w.copied.SetMantExp(w.copied.SetInt64(int64(small.Sign())), int(unit-1))
}
