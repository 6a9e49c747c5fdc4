package root

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

const (
	// stackLimbs cost less to zero on the stack than to borrow.
	stackLimbs = 64
	// dividedLimbs is the length of root from which a division for its low half saves
	// more than its set-up costs.
	dividedLimbs = 24
	// guardBits leave that division in doubt for one root in 2^(guardBits-1).
	guardBits = 8
)

// short sets s, of (len(x)+1)/2 limbs, to the square root of x, which is trimmed and
// not zero. It takes quadratic time, and neither slice escapes.
//
// It finds the root of x·4^c, with c such that twice that root fills its n limbs
// exactly, since that is what each row divides by.
func short(e *mul.Engine, s, x []big.Word) {
	if len(x) == 1 {
		s[0] = big.Word(wordSqrt(uint(x[0])))
		return
	}
	length := (len(x)-1)*limb.Bits + bits.Len(uint(x[len(x)-1]))
	divides, spare := len(s) >= dividedLimbs, 2
	if divides {
		spare += 2 * guardBits
	}
	n := limb.CeilDiv(length+spare, 2*limb.Bits)
	c := uint(2*n*limb.Bits-2-length) / 2

	var stack [stackLimbs]big.Word
	room := stack[:]
	if 3*n+1 > stackLimbs {
		block := scratch.Get(3*n + 1)
		defer block.Release()
		room = block.Words(3*n + 1)
	}
	r := rows{twice: room[:n], rest: room[n : 3*n+1]}
	whole := int(2 * c / limb.Bits)
	clear(r.rest[:whole])
	r.rest[whole+len(x)] = limb.ShiftLeft(r.rest[whole:][:len(x)], x, 2*c%limb.Bits)
	clear(r.rest[whole+len(x)+1:])

	r.start()
	if divides {
		r.extendTo(n/2 + 1)
		if r.finishByDividing(e) {
			r.store(s, c)
			return
		}
	}
	r.extendTo(n)
	r.store(s, c)
}

// rows is a square root under way, of a number X of 2n limbs in [B^2n/16, B^2n/4).
//
// When k limbs are found, they are the root S of the top 2k limbs of X. The top k
// limbs of twice hold 2S, whose top bit is set. rest holds X - (S·B^(n-k))², and its
// part from limb 2(n-k) up is at most 2S.
type rows struct {
	twice, rest []big.Word
	found       int
}

// start finds the first limb, from a root of half the length and one Newton step.
//
// With h = √B and a the root of the top limb, (a+1)·h is above the root by at most
// h. The step stays at or above the root, and overshoots by at most h²/(2·B/4) = 2.
func (r *rows) start() {
	n := len(r.twice)
	high, low := uint(r.rest[2*n-1]), uint(r.rest[2*n-2])
	above := (wordSqrt(high) + 1) << (limb.Bits / 2)
	quotient, _ := bits.Div(high, low, above)
	for root := (above + quotient) / 2; ; root-- {
		squareHigh, squareLow := bits.Mul(root, root)
		restLow, borrow := bits.Sub(low, squareLow, 0)
		if _, borrow = bits.Sub(high, squareHigh, borrow); borrow == 0 {
			r.twice[n-1], r.rest[2*n-2], r.found = big.Word(2*root), big.Word(restLow), 1
			return
		}
	}
}

// wordSqrt returns the square root of x, rounded down. The float64 only suggests
// it, so the result is right however that was rounded.
func wordSqrt(x uint) uint {
	const largest = 1<<(limb.Bits/2) - 1
	root := min(uint(math.Sqrt(float64(x))), largest)
	for root*root > x {
		root--
	}
	for root < largest && (root+1)*(root+1) <= x {
		root++
	}
	return root
}

// extendTo finds limbs until there are k. The next limb is the greatest q for which
// q·(2S·B + q) fits in the rest with two more limbs brought down. Dividing the top
// of that by the top of 2S·B cannot give less, and rarely gives more.
func (r *rows) extendTo(k int) {
	var top limb.WideDivisor
	for n := len(r.twice); r.found < k; r.found++ {
		t := r.twice[n-r.found-1:]
		window, last := r.rest[2*(n-r.found-1):][:len(t)+1], len(t)
		if t[0] = 0; top.High != t[last-1] || top.Low != t[last-2] {
			top = limb.NewWideDivisor(t[last-1], t[last-2])
		}
		q := ^big.Word(0)
		if window[last] < top.High || window[last-1] < top.Low {
			q, _, _ = top.Div(window[last], window[last-1], window[last-2])
		}
		t[0] = q
		over := window[last] - limb.SubMulWord(window[:last], t, q)
		t[0], t[1] = q<<1, t[1]|q>>(limb.Bits-1) // 2S is even, so nothing carries
		for over != 0 {
			// The rest is negative. Going from S down to S-1 gives back 2(S-1) + 1.
			limb.SubWord(t, t, 2)
			over += limb.Add(window[:last], window[:last], t) + limb.AddWord(window[:last], window[:last], 1)
		}
	}
}

// finishByDividing finds the remaining l < r.found limbs at once, and reports
// whether they are good enough to give the root without its guard bits. If not, r can
// still be extended.
//
// They are the quotient q of the rest by 2S·B^l, or one less, since the term
// q²/(2S·B^l) that this ignores is below 1. The estimate is q or one less too. So it
// is within 1 of the truth, which matters only if its guard bits are all the same.
func (r *rows) finishByDividing(e *mul.Engine) bool {
	l := len(r.twice) - r.found
	block := scratch.Get(l + 1)
	defer block.Release()
	q := block.Words(l + 1)
	div.EstimateShort(e, q, r.rest[l:][:l+r.found], 0, r.twice[l:])
	const guard = 1<<guardBits - 1
	if q[0]&guard == 0 || q[0]&guard == guard {
		return false
	}
	// The quotient is at most B^l, whose guard bits are zero, so its top limb is too.
	r.twice[l] |= limb.ShiftLeft(r.twice[:l], q[:l], 1)
	return true
}

// store sets s to the root divided by 2^c.
func (r *rows) store(s []big.Word, c uint) {
	root := r.twice[(c+1)/limb.Bits:]
	limb.ShiftRight(root, root, (c+1)%limb.Bits)
	copy(s, root)
}
