package residue

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// In Montgomery's form on n limbs, R = B^n and elements lie in [0, m). The multiple
// q·m that clears the low half of a product has q < R, so the high half is
//
//	(x·y + q·m)/R < (m² + R·m)/R < 2m.
//
// It fits n limbs and one bit, and one subtraction brings it below m. That still holds if y is
// any number below R.

// limbKernels are the replacements in assembly for one length. Any may be nil.
type limbKernels struct {
	product func(z, x, y, m *big.Word, k0, k1 big.Word)      // replaces productByRows
	square  func(z, m *big.Word, k0, k1 big.Word, times int) // the same for z·z, repeatedly
	clear   func(t, m []big.Word, k0, k1 big.Word) big.Word  // replaces clearLowHalf
	low     func(z, x, y *big.Word, mask big.Word)           // replaces lowProductByRows
}

// negatedInverse returns the two limbs of -1/m modulo B², for odd m. If m·k0 + 1 is
// h·B, then the second is k0·h.
func negatedInverse(m []big.Word) (k0, k1 big.Word) {
	k0 = -limb.Inverse(m[0])
	h, _ := bits.Mul(uint(m[0]), uint(k0))
	if len(m) > 1 {
		h += uint(m[1] * k0)
	}
	return k0, k0 * big.Word(h+1)
}

// Up to directLimbs, no transform pays, and the calls on the general way would show in a product's time.
const directLimbs = 24

func (r *Ring) mulLimbs(z, x, y Element) {
	switch {
	case r.kernels.clear != nil && len(x) <= directLimbs:
		r.e.MulShort(r.wide, x, y)
		r.subtractOnce(z, r.wide[len(x):], r.kernels.clear(r.wide, r.m, r.k0, r.k1))
	case r.kernels.clear != nil:
		r.e.Mul(r.wide, x, y)
		r.reduceLimbs(z)
	case r.kernels.product == nil:
		t := r.wide[:len(r.m)]
		r.subtractOnce(z, t, productByRows(t, x, y, r.m, r.k0))
	case &x[0] == &z[0] && &y[0] == &z[0]:
		r.kernels.square(&z[0], &r.m[0], r.k0, r.k1, 1)
	default:
		r.kernels.product(&z[0], &x[0], &y[0], &r.m[0], r.k0, r.k1)
	}
}

// squareLimbs squares z that many times, which must be at least once, without a check for cancellation.
func (r *Ring) squareLimbs(z Element, times int) {
	if r.kernels.square != nil {
		r.kernels.square(&z[0], &r.m[0], r.k0, r.k1, times)
		return
	}
	for range times {
		r.mulLimbs(z, z, z)
	}
}

// valueOfLimbs sets z, the low half of r.wide, to x/R.
func (r *Ring) valueOfLimbs(z []big.Word, x Element) {
	if r.kernels.product != nil {
		clear(z)
		z[0] = 1
		r.mulLimbs(z, x, z)
		return
	}
	limb.Set(r.wide, x)
	r.reduceLimbs(z)
}

// productByRows sets t = (x·y + q·m)/R and returns the carry. Each row adds one limb
// of y times x, and the multiple of m that clears the lowest limb, which it drops.
// The sum stays below 2m throughout.
func productByRows(t, x, y, m []big.Word, k big.Word) big.Word {
	clear(t)
	x, m = x[:len(t)], m[:len(t)]
	var top, carry uint
	for _, b := range y {
		aboveX, low := mulAddTwo(x[0], b, t[0], 0)
		q := low * k
		aboveM, _ := mulAddTwo(m[0], q, low, 0)
		for j := 1; j < len(t); j++ {
			aboveX, low = mulAddTwo(x[j], b, t[j], aboveX)
			aboveM, t[j-1] = mulAddTwo(m[j], q, low, aboveM)
		}
		top, carry = bits.Add(uint(aboveX), uint(aboveM), carry)
		t[len(t)-1] = big.Word(top)
	}
	return big.Word(carry)
}

// mulAddTwo returns x·y + a + b, which is at most B² - 1.
func mulAddTwo(x, y, a, b big.Word) (high, low big.Word) {
	hi, lo := bits.Mul(uint(x), uint(y))
	lo, c := bits.Add(lo, uint(a), 0)
	hi, _ = bits.Add(hi, 0, c)
	lo, c = bits.Add(lo, uint(b), 0)
	hi, _ = bits.Add(hi, 0, c)
	return big.Word(hi), big.Word(lo)
}

// halvedLimbs is the length from which Karatsuba's method on half of m gains more
// than the extra sums cost.
const halvedLimbs = 112

// reduceLimbs sets z = r.wide/R modulo m, for r.wide < R·m.
func (r *Ring) reduceLimbs(z []big.Word) {
	var carry big.Word
	switch n := len(r.m); {
	case r.kernels.clear == nil:
		carry = clearLowHalf(r.wide, r.m, r.k0)
	case n < halvedLimbs:
		carry = r.kernels.clear(r.wide, r.m, r.k0, r.k1)
	default:
		carry = r.clearLimbs(r.wide, n/2)
		carry += r.clearLimbs(r.wide[n/2:], n-n/2)
	}
	r.subtractOnce(z, r.wide[len(r.m):], carry)
}

// clearLimbs adds to t the multiple q·m that clears its lowest width limbs, and returns
// the carry. Only that many limbs of m decide q, so the rest take a plain product.
func (r *Ring) clearLimbs(t []big.Word, width int) big.Word {
	block := scratch.Get(len(r.m))
	defer block.Release()
	product := block.Words(len(r.m))
	carry := r.kernels.clear(t, r.m[:width], r.k0, r.k1)
	r.e.Mul(product, t[:width], r.m[width:])
	return limb.AddWord(t[2*width:], t[2*width:], carry) + limb.Add(t[width:], t[width:], product)
}

// clearLowHalf adds to t the multiple q·m that makes its low half zero, leaves q in
// that half, and returns the carry.
func clearLowHalf(t, m []big.Word, k big.Word) big.Word {
	var sum, carry uint
	for i, n := 0, len(m); i < n; i++ {
		q := t[i] * k
		top := limb.AddMulWord(t[i:i+n], m, q)
		sum, carry = bits.Add(uint(t[i+n]), uint(top), carry)
		t[i], t[i+n] = q, big.Word(sum)
	}
	return big.Word(carry)
}
