package polyint

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/tuning"
)

// A Profile is the sizes of a polynomial's coefficients. They are floats, so that
// it can describe one that is too large to build.
type Profile struct {
	length  int
	classes []class // class k has up to 2^k limbs a coefficient; zeros are in none
}

// A class sums up some coefficients: their number, their bits in all, and the most bits
// that any has.
type class struct{ count, bits, widest float64 }

// Append adds a coefficient of the given bit length.
func (p *Profile) Append(bits float64) {
	p.length++
	if bits == 0 {
		return
	}
	k := 0
	for most := float64(limb.Bits); most < bits; most *= 2 {
		k++
	}
	for len(p.classes) <= k {
		p.classes = append(p.classes, class{})
	}
	p.classes[k].merge(class{1, bits, bits})
}

func (c *class) merge(d class) {
	c.count, c.bits, c.widest = c.count+d.count, c.bits+d.bits, max(c.widest, d.widest)
}

func profileOf(p []*big.Int) (profile Profile) {
	for _, c := range p {
		profile.Append(float64(c.BitLen()))
	}
	return profile
}

func (p Profile) total() (all class) {
	for _, c := range p.classes {
		all.merge(c)
	}
	return all
}

// A plan says how to multiply polynomials a and b. The coefficients of a with up to aBits, and
// those of b with up to bBits, are packed into two integers, which take one product. Wider
// coefficients are multiplied term by term. The zero plan packs nothing, and so is the schoolbook
// method.
type plan struct{ aBits, bBits float64 }

// slot returns the bits that a packed coefficient takes. A coefficient of the product is a sum of
// up to `terms` products, so it is below terms·2^(aBits+bBits). Its sign takes one bit more.
func (p plan) slot(terms int) float64 {
	return p.aBits + p.bBits + float64(bits.Len(uint(terms-1))) + 1
}

// Costs are estimated in a unit of one product of small integers and its addition.
const (
	unitsPerPacked   = 1  // the cost of packing one coefficient of an operand
	limbsPerUnit     = 2  // a transform makes so many limbs of a product in one unit
	limbPairsPerUnit = 64 // the schoolbook method multiplies so many pairs of limbs in one
)

// productCost estimates one product of integers and its addition: by the schoolbook
// method, which grows with the pairs of limbs, or by the transform if that is less.
func productCost(aBits, bBits float64) float64 {
	m, n := math.Ceil(aBits/limb.Bits), math.Ceil(bBits/limb.Bits)
	return 1 + min((m*n+2*(m+n-2)-1)/limbPairsPerUnit, (m+n)/limbsPerUnit)
}

// choose returns the plan that saves the most over the schoolbook method.
// Packing widens every coefficient to the widest, so a few huge ones stay out.
func choose(t *tuning.Thresholds, a, b Profile) (best plan) {
	if min(a.length, b.length) < t.Poly.Kronecker {
		return best
	}
	m, n := float64(a.length), float64(b.length)
	overhead, bestSaving := unitsPerPacked*(m+n), 0.0
	replaced := make([]float64, len(b.classes)) // the schoolbook's cost for a's classes up to x by b's up to j
	for _, x := range a.classes {
		row := 0.0
		for j, y := range b.classes {
			both := x.count > 0 && y.count > 0
			if both {
				row += x.count * y.count * productCost(x.bits/x.count, y.bits/y.count)
			}
			if replaced[j] += row; !both {
				continue
			}
			p := plan{x.widest, y.widest}
			slot := p.slot(min(a.length, b.length))
			if saving := replaced[j] - overhead - productCost(m*slot, n*slot); saving > bestSaving {
				best, bestSaving = p, saving
			}
		}
	}
	return best
}

// ProductBits returns bounds on the bits of the largest product of integers that
// Mul makes, and on those of all the coefficients of its result.
func ProductBits(t *tuning.Thresholds, a, b Profile) (largest, result float64) {
	x, y := a.total(), b.total()
	length, terms := float64(a.length+b.length), min(a.length, b.length)
	packed, widest := 0.0, plan{x.widest, y.widest}.slot(terms)
	p := choose(t, a, b)
	if p != (plan{}) {
		packed = length * p.slot(terms)
	}
	// single bounds the bits that come from the coefficients above limit, which are not packed.
	single := func(wide Profile, limit float64, other class) (bits float64) {
		for _, c := range wide.classes {
			if c.widest > limit {
				bits += c.bits*other.count + c.count*other.bits
			}
		}
		return bits
	}
	return max(packed, widest), min(packed+single(a, p.aBits, y)+single(b, p.bBits, x), length*widest)
}
