package residue

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/limb"
)

// isPlain reports whether an element is its residue's own limbs, of which there are several.
func (r *Ring) isPlain() bool {
	return r.form == byDivision || r.form == bySpecialDivision || r.form == byTruncation
}

// mulPlain is Mul in the plain forms.
func (r *Ring) mulPlain(z, x, y Element) {
	switch {
	case r.kernels.low != nil:
		r.kernels.low(&z[0], &x[0], &y[0], r.m[len(z)-1]-1)
	case r.form == byTruncation && len(z) <= lowRowLimbs:
		lowProductByRows(r.wide[:len(z)], x, y)
		r.truncate(z, r.wide)
	default:
		limb.Set(z[len(r.mulTrimmed(z, limb.Trim(x), limb.Trim(y))):], nil)
	}
}

// lowRowLimbs is the length up to which half a product in Go beats a whole one in assembly.
const lowRowLimbs = 8

// lowProductByRows sets t = x·y modulo B^len(t).
func lowProductByRows(t, x, y []big.Word) {
	clear(t)
	for i, b := range y {
		var carry big.Word
		for j, row := 0, t[i:]; j < len(row); j++ {
			carry, row[j] = mulAddTwo(x[j], b, row[j], carry)
		}
	}
}

// powOfShort is Pow for an x of few limbs, in one of the plain forms. x must not be z. Products by
// so short an x are too cheap to be worth a table of its powers. And it keeps the first powers
// trimmed, so that they cost only as much as their length.
func (r *Ring) powOfShort(z, x Element, y big.Word) {
	base := limb.Trim(x)
	power := base
	for i := bits.Len(uint(y)) - 2; i >= 0; i-- {
		r.e.Team.Check()
		if power = r.mulTrimmed(z, power, power); y>>i&1 == 1 {
			power = r.mulTrimmed(z, power, base)
		}
	}
	limb.Set(z, power)
}

// mulTrimmed returns the residue of x·y in the first limbs of z, trimmed.
func (r *Ring) mulTrimmed(z Element, x, y []big.Word) []big.Word {
	product := r.wide[:len(x)+len(y)]
	r.e.Mul(product, x, y)
	switch product = limb.Trim(product); {
	case len(product) < len(z):
		z = z[:len(product)]
		limb.Set(z, product)
	case r.form == byTruncation:
		r.truncate(z, product)
	case r.form == bySpecialDivision:
		r.special.Reduce(r.e.Team, nil, product[:len(product)+div.Headroom], r.spare)
		limb.Set(z, product[:len(z)])
	case r.divisor == nil && !r.repaysReciprocal(len(product)-len(z)):
		div.Limbs(r.e, nil, z, product, r.m)
	default:
		if r.divisor == nil {
			r.divisor = div.NewDivisor(r.e, r.m, len(r.m)+1)
		}
		r.divisor.QuoRem(r.e, nil, z, product)
	}
	return limb.Trim(z)
}

// repaysReciprocal counts one more division, whose quotient has that many limbs, and reports
// whether to keep a reciprocal of m from now on. A short power may have too few divisions to repay
// one. So it waits until they have cost as much as the reciprocal would: that is after four
// divisions by rows, or after one that had to find a reciprocal of its own. A quotient that is
// much shorter than m does not count.
func (r *Ring) repaysReciprocal(quotient int) bool {
	n := len(r.m)
	if n < r.e.Tuning.Quotient.Barrett || quotient < n*3/4 {
		return false
	}
	r.divisions++
	return r.divisions > 4 || r.divisions > 1 && div.Worthwhile(r.e.Tuning, 2*n, n)
}

// truncate sets z to x modulo m, which is a power of two.
func (r *Ring) truncate(z Element, x []big.Word) {
	limb.Set(z, x[:min(len(x), len(z))])
	z[len(z)-1] &= r.m[len(z)-1] - 1
}
