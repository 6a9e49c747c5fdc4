package radix

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// A fraction is the form in which an integer a of the given number of digits is written out. Its
// limbs, of which there are places(digits), lie after the point, and hold
//
//	y = (a + t)/base^digits,  with 0 < t < 1.
//
// So the digits of a are the first digits of y, and multiplying by the base brings them out with
// no division. The tail t absorbs rounding errors: the digits are right as long as it keeps clear
// of 0 and 1.
//
// To split off the first k digits, write y·base^k as an integer plus a fractional part f. Then f
// is a fraction for the other digits, with the same tail. And y itself is a fraction for the first
// k, whose tail is f. That tail may be close to 0 or 1, so centre moves it into (1/8, 7/8).
//
// Cutting a fraction to its places moves the tail by under 2^-guardBits, and so
// does wrapping its product around. After each centring there are at most two
// such errors for every level of the tree and one for every word of a leaf. It
// would take 2^20 of them to move a tail by even 1/16, so every digit is exact.
type fraction struct {
	limbs  []big.Word
	digits int
	out    []byte // receives the last len(out) digits
}

// A tail is what is left of a fraction once its digits have been written.
//
// It can prove the digits of a fraction whose tail was not known at the start. Each step towards
// the last digit multiplies by a power of the base modulo 1, and none of those steps is centred.
// So what is left at the end is the first tail, modulo 1, but for the errors of those steps. If it
// lies further from 0 and 1 than those errors can reach, then it kept clear all along, and every
// digit is exact.
type tail struct {
	value  big.Word // in units of 2^-guardBits, rounded down
	errors big.Word // each under one such unit
}

func (t tail) keptClear() bool { return t.value > t.errors && t.value+t.errors+1 < 1<<guardBits }

// centre moves the tail of y away from 0 and 1. It adds between 1/8 and 1/4 to a tail in the lower
// half, and subtracts as much from one in the upper half. m is the bit length of base^digits, so
// that y itself changes by 2^-(m+2).
func centre(y []big.Word, m uint64, upperHalf bool) {
	bit := uint64(len(y))*limb.Bits - m - 2
	y = y[bit/limb.Bits:]
	if upperHalf {
		limb.SubWord(y, y, 1<<(bit%limb.Bits))
	} else {
		limb.AddWord(y, y, 1<<(bit%limb.Bits))
	}
}

// fittedLeaf returns the number of digits for a leaf, in a tree whose largest nodes have about top
// digits. It is chosen so that the wrapped products of every level just fill their transforms.
//
// Transforms come only in certain lengths, and a node that is a limb too long for one pays for the
// next. So the top level is raised to the length that it pays for anyway. Each level below is half
// of the one above, and is cut back if it has just overshot a length.
func (t *tree) fittedLeaf(top int) int {
	const (
		// So many limbs of a node go on guard bits and rounding.
		slack = 3
		// The lengths of neighbouring levels miss a ratio of two by a few percent, as
		// shorter transforms take wider coefficients. A level that is over a step by
		// more than a tenth is not such a near miss, and is left alone.
		nearMiss = 0.9
		// Below this multiple of the transform's threshold, a few limbs more cost
		// little: the shortest transforms share their time with set-up and Karatsuba.
		firstFitted = 4
	)
	limit := t.digitsIn(t.e.Tuning.Radix.TextLeaf)
	// A node of d digits multiplies places(d) limbs, less the zeros of half its digits.
	limbsPerDigit := (float64(t.digitBits)/(1<<digitBitsPoint) - float64(t.twos())/2) / limb.Bits
	for fill := 1.0; top > limit; fill = nearMiss {
		if need := float64(top) * limbsPerDigit; need > firstFitted*float64(t.e.Tuning.Mul.FFT) {
			fitting := int(float64(t.e.WrapFrom(int(need*fill)).Limbs-slack) / limbsPerDigit)
			if fill == 1 || fitting < top {
				top = fitting
			}
			top /= 2
		} else {
			top = (top + 1) / 2
		}
	}
	return top
}

// transformPowers makes a prepared operand of each of the powers that enough nodes multiply by.
// Callers leave out the greatest power of the tree, as the nodes that use it differ in length.
func (t *tree) transformPowers(powers []power, digits int) {
	for i := range powers {
		p := &powers[i]
		if !t.worthTransforming(p, digits) {
			continue
		}
		n := t.places(2*p.digits) - p.zeros
		if p.wrap = t.wrapFor(n, p); p.wrap.Limbs > 0 {
			p.prepared = t.e.PrepareWrap(p.Limbs, p.wrap)
		} else {
			p.prepared = t.e.Prepare(p.Limbs, n)
		}
	}
}

// wrapFor returns the modulus at which to wrap the product of n limbs and p, or the zero
// one if the plain product is cheaper. A transform costs in proportion to its length,
// and the other methods gain nothing by wrapping.
func (t *tree) wrapFor(n int, p *power) mul.Wrap {
	if t.reachesTransform(p) {
		if w := t.e.WrapFrom(n); w.Limbs < n+len(p.Limbs) {
			return w
		}
	}
	return mul.Wrap{}
}

// write puts the digits of y in y.out, spoils its limbs, and returns what is left.
func (t *tree) write(y fraction, share float64) tail {
	p := t.splitAt(y.digits)
	if p == nil {
		left := t.writeLeaf(y)
		t.meter.Add(share)
		return left
	}

	var product scratch.Nat
	defer product.Release()
	high, low := t.split(&product, y, p)
	own, rest := work.SplitShare(share, len(y.limbs))
	t.meter.Add(own)

	cut := max(len(y.out)-low.digits, 0)
	high.out, low.out = y.out[:cut], y.out[cut:]
	highShare := rest * float64(cut) / float64(len(y.out))
	var left tail
	switch {
	case cut == 0:
		left = t.write(low, rest)
	case len(y.limbs) >= work.ForkLimbs:
		left = t.writeBoth(high, low, highShare, rest-highShare)
	default:
		t.write(high, highShare)
		left = t.write(low, rest-highShare)
	}
	left.errors += splitErrors
	return left
}

// A split adds two errors to the low part's tail: by wrapping the product, and by cutting f.
const splitErrors = 2

// split returns fractions for the first p.digits of y, in y's own limbs, and for the other digits,
// in product.
func (t *tree) split(product *scratch.Nat, y fraction, p *power) (high, low fraction) {
	// Only the fractional part f of y·p is needed. p's zero limbs lift as many of y's top limbs
	// above the point, so those are left out. The product may also wrap. Its integer part, which
	// is less than p.Limbs, is then added to the bottom or taken off it, and that moves the tail
	// by under base^digits/B^places.
	below := y.limbs[:len(y.limbs)-p.zeros]
	// A level's transform is sized for nodes of twice p's digits, and saves about a
	// quarter of a product. So a node that is shorter by a quarter is better off without.
	prepared := p.prepared != nil && 2*y.digits > 3*p.digits
	wrap := p.wrap
	if !prepared {
		wrap = t.wrapFor(len(below), p)
	}
	size := wrap.Limbs
	if size == 0 {
		size = len(below) + len(p.Limbs)
	}
	switch z := product.Reserve(size); {
	case prepared:
		t.e.MulPrepared(z, below, p.prepared)
	case wrap.Limbs > 0:
		t.e.MulWrap(z, below, p.Limbs, wrap)
	default:
		t.e.Mul(z, below, p.Limbs)
	}
	f := product.Limbs[:len(below)]
	high, low = t.topOf(y.limbs, p.digits), t.topOf(f, y.digits-p.digits)
	centre(high.limbs, p.bitLen(), f[len(f)-1]>>(limb.Bits-1) != 0)
	return high, low
}

// topOf returns the fraction for so many digits that the top of y holds.
func (n *notation) topOf(y []big.Word, digits int) fraction {
	return fraction{limbs: y[len(y)-n.places(digits):], digits: digits}
}

// writeBoth stands apart from write so that only a fork allocates closures.
func (t *tree) writeBoth(high, low fraction, highShare, lowShare float64) (left tail) {
	t.e.Team.Fork(func() { t.write(high, highShare) }, func() { left = t.write(low, lowShare) })
	return left
}

// writeLeaf is write for a short fraction. Each product by a one-word power of the base carries
// the next word of digits out of the top limb.
func (n *notation) writeLeaf(y fraction) tail {
	limbs, cuts := y.limbs, big.Word(0)
	for left := y.digits; left > 0; cuts++ {
		count := min(left, n.perWord)
		if unwanted := left - len(y.out); unwanted > 0 {
			count = min(count, unwanted)
		}
		power := n.wordPowerOf(count)
		w := limb.MulWord(limbs, limbs, power, 0)
		if left <= len(y.out) {
			n.putWord(y.out[len(y.out)-left:][:count], w, power)
		}
		left -= count
		limbs = limbs[len(limbs)-n.places(left):]
	}
	return tail{limbs[len(limbs)-1] >> (limb.Bits - guardBits), cuts}
}
