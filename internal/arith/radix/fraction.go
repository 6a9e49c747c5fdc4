package radix

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// A fraction stands for an integer a of the given digits. Its places(digits)
// limbs hold the value y = (a + t)/base^digits, where the tail t keeps clear of
// 0 and 1.
//
// To split it at k digits, let y·base^k = high + f. Then f is a fraction for the
// low digits with the same tail, and y itself is one for the high digits with
// the tail f. That one may be close to 0 or 1, so centre moves it into
// (1/8, 7/8).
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

// centre adds between 1/8 and 1/4 to the tail of y, or subtracts that from a
// tail in the upper half. If base^digits has m bits, y changes by 2^-(m+2).
func centre(y []big.Word, m uint64, upperHalf bool) {
	bit := uint64(len(y))*limb.Bits - m - 2
	y = y[bit/limb.Bits:]
	if upperHalf {
		limb.SubWord(y, y, 1<<(bit%limb.Bits))
	} else {
		limb.AddWord(y, y, 1<<(bit%limb.Bits))
	}
}

// fittedLeaf returns a leaf size at which the products of every level, up to
// nodes of about top digits, just fill their wrap-around lengths.
func (t *tree) fittedLeaf(top int) int {
	limit := t.digitsIn(t.e.Tuning.Quotient.TextLeaf)
	// A node of d digits multiplies places(d) limbs, less the zeros of half its digits.
	limbsPerDigit := (float64(t.digitBits)/(1<<digitBitsPoint) - float64(t.twos())/2) / limb.Bits
	const slack = 3 // limbs, for guard bits and rounding
	for fill := 1.0; top > limit; fill = 0.9 {
		if need := float64(top) * limbsPerDigit; need > 4*float64(t.e.Tuning.Mul.NTT) {
			fitting := int(float64(t.e.WrapLen(int(need*fill))-slack) / limbsPerDigit)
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

// transformPowers prepares the levels that have enough nodes.
func (t *tree) transformPowers(digits int) {
	for i := range t.powers {
		p := &t.powers[i]
		if !t.worthTransforming(p, digits) || i == len(t.powers)-1 {
			continue
		}
		n := t.places(2*p.digits) - p.zeros
		if p.wrap = t.wrapLen(n, p); p.wrap > 0 {
			p.factor = t.e.PrepareWrap(p.Limbs, p.wrap)
		} else {
			p.factor = t.e.Prepare(p.Limbs, n)
		}
	}
}

// wrapLen returns the length at which to wrap the product of n limbs and p, or
// 0 if the plain product is cheaper.
func (t *tree) wrapLen(n int, p *power) int {
	if len(p.Limbs) >= t.e.Tuning.Mul.NTT {
		if w := t.e.WrapLen(n); w < n+len(p.Limbs) {
			return w
		}
	}
	return 0
}

// write puts the digits of y in y.out, and spoils its limbs.
func (t *tree) write(y fraction, share float64) {
	p := t.splitAt(y.digits)
	if p == nil {
		t.writeLeaf(y)
		t.meter.Add(share)
		return
	}

	// The limbs that p's zeros lift above the point play no part in f. What
	// wraps around is less than p.Limbs: under base^digits/B^places of the tail.
	below := y.limbs[:len(y.limbs)-p.zeros]
	prepared := p.factor != nil && 2*y.digits > 3*p.digits
	wrap := p.wrap
	if !prepared {
		wrap = t.wrapLen(len(below), p)
	}
	size := wrap
	if wrap == 0 {
		size = len(below) + len(p.Limbs)
	}
	block := scratch.Get(size)
	defer block.Release()
	product := block.Words(size)
	switch {
	case prepared:
		t.e.MulPrepared(product, below, p.factor)
	case wrap > 0:
		t.e.MulWrap(product, below, p.Limbs)
	default:
		t.e.Mul(product, below, p.Limbs)
	}
	own, rest := work.SplitShare(share, len(y.limbs))
	t.meter.Add(own)

	f, lowDigits := product[:len(below)], y.digits-p.digits
	cut := max(len(y.out)-lowDigits, 0)
	high, low := t.topOf(y.limbs, p.digits, y.out[:cut]), t.topOf(f, lowDigits, y.out[cut:])
	centre(high.limbs, p.bitLen(), f[len(f)-1]>>(limb.Bits-1) != 0)
	highShare := rest * float64(cut) / float64(len(y.out))
	switch {
	case cut == 0:
		t.write(low, rest)
	case len(y.limbs) >= work.ForkLimbs:
		t.writeBoth(high, low, highShare, rest-highShare)
	default:
		t.write(high, highShare)
		t.write(low, rest-highShare)
	}
}

func (t *tree) topOf(y []big.Word, digits int, out []byte) fraction {
	return fraction{y[len(y)-t.places(digits):], digits, out}
}

// writeBoth stands apart from write so that only a fork allocates closures.
func (t *tree) writeBoth(a, b fraction, aShare, bShare float64) {
	t.e.Team.Fork(func() { t.write(a, aShare) }, func() { t.write(b, bShare) })
}

// writeLeaf lifts a word of digits at a time above the point.
func (n *notation) writeLeaf(y fraction) {
	limbs := y.limbs
	for left := y.digits; left > 0; {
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
}
