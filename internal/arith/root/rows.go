package root

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

const (
	// Up to stackLimbs, zeroing an array on the stack costs less than borrowing scratch
	// memory.
	stackLimbs = 64
	// extendByBlocks finds blockLimbs of the root at a time. The operands of its estimate are up
	// to two limbs longer, and 13 limbs just fill two groups of digits in the IFMA schoolbook.
	blockLimbs = 11
	// It takes fewestBlocks to repay the reciprocal that all blocks share.
	fewestBlocks = 3
)

// short sets s, of (len(x)+1)/2 limbs, to the square root of x, which is trimmed and
// not zero. It takes quadratic time, and neither slice escapes.
//
// It first scales x by 4^c, and divides the root by 2^c at the end. Each row divides by twice the
// root so far, so c is chosen to set the top bit of that, as long division needs.
func short(e *mul.Engine, s, x []big.Word) {
	if len(x) == 1 {
		s[0] = big.Word(wordSqrt(uint(x[0])))
		return
	}
	length := limb.BitLen(x)
	n := limb.CeilDiv(length+2, 2*limb.Bits)
	c := uint(2*n*limb.Bits-2-length) / 2

	var stack [stackLimbs]big.Word
	room := stack[:]
	if 3*n+1 > stackLimbs {
		block := scratch.Get(4*n + 1 + blockLimbs)
		defer block.Release()
		room = block.Words(4*n + 1 + blockLimbs)
	}
	r := rows{twice: room[:n], rest: room[n : 3*n+1]}
	whole := int(2 * c / limb.Bits)
	clear(r.rest[:whole])
	r.rest[whole+len(x)] = limb.ShiftLeft(r.rest[whole:][:len(x)], x, 2*c%limb.Bits)
	clear(r.rest[whole+len(x)+1:])

	r.start()
	if quick := e.Backend.Uses(cpu.MULX); n < (1+fewestBlocks)*blockLimbs {
		r.extendTo(n, quick)
	} else {
		r.extendTo(blockLimbs+1, quick)
		r.extendByBlocks(e, room[3*n+1:])
	}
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

// extendTo finds limbs until there are k, on the kernel for MULX if quick is set.
func (r *rows) extendTo(k int, quick bool) {
	var top limb.WideDivisor
	for n := len(r.twice); r.found < k; {
		r.twice[n-r.found-1] = 0
		if high, low := r.twice[n-1], r.twice[n-2]; high != top.High || low != top.Low {
			top = limb.NewWideDivisor(high, low)
		}
		if before := r.found; quick && before >= 3 {
			r.quickRows(k, top)
			if r.found > before {
				continue
			}
		}
		r.row(top)
	}
}

// row finds the next limb q of the root. With two more limbs brought down into the rest, that is
// the greatest q for which q·(2S·B + q) is no more than the rest. Dividing the top of the rest by
// the top of 2S·B never gives less than q, and rarely gives more.
func (r *rows) row(top limb.WideDivisor) {
	r.found++
	n, last := len(r.twice), r.found
	t, window := r.twice[n-last:], r.rest[2*(n-last):][:last+1]
	q := ^big.Word(0)
	if window[last] < top.High || window[last-1] < top.Low {
		q, _, _ = top.Div(window[last], window[last-1], window[last-2])
	}
	t[0] = q
	borrow := limb.SubMulWord(window[:last], t, q)
	t[0], t[1] = q<<1, t[1]|q>>(limb.Bits-1) // 2S is even, so nothing carries
	if window[last] -= borrow; window[last] != 0 {
		lower(t, window)
	}
}

// extendByBlocks finds the remaining limbs as extendTo would, but k = blockLimbs at a
// time, by two products. It needs k+1 limbs found.
//
// Let T and W be the top k+1 limbs of 2S and of the rest. The next k limbs are below
// (W+1)·B^k/T. With B^(2k+2)/T <= V < 2·B^(k+1) + 3, the estimate (W·V + 3·B^(k+1))/B^(k+2)
// is at least that, and only a few parts in B too large. So it is rarely lowered.
func (r *rows) extendByBlocks(e *mul.Engine, product []big.Word) {
	const k = blockLimbs
	var reciprocal [k + 2]big.Word
	var estimate [2*k + 3]big.Word
	n := len(r.twice)
	div.EstimateShort(e, reciprocal[:], []big.Word{1}, 2*k+2, r.twice[n-k-1:])
	limb.AddWord(reciprocal[:], reciprocal[:], 2)
	for l := 0; r.found < n; r.found += l {
		l = min(k, n-r.found)
		top := 2*n - r.found
		e.MulShort(estimate[:], reciprocal[:], r.rest[top-k-1:top])
		limb.AddWord(estimate[k+1:], estimate[k+1:], 3)
		q := estimate[2*k+2-l : 2*k+2]
		if estimate[2*k+2] != 0 {
			for i := range q {
				q[i] = ^big.Word(0)
			}
		}
		t := r.twice[n-r.found-l:]
		window := r.rest[top-len(t)-l : top]
		copy(t, q)
		e.MulShort(product[:len(window)], t, q)
		t[l] |= limb.ShiftLeft(t[:l], q, 1)
		if limb.Sub(window, window, product[:len(window)]) != 0 {
			lower(t, window)
		}
	}
}

// lower corrects a root S that is too large, and so has left a negative rest. It takes 1 from S
// until the rest is negative no longer. Each time, the rest grows by S² - (S-1)² = 2(S-1) + 1.
func lower(twice, rest []big.Word) {
	for carry := big.Word(0); carry == 0; {
		limb.SubWord(twice, twice, 2)
		carry = limb.Add(rest, rest, twice) + limb.AddWord(rest, rest, 1)
	}
}

// store sets s to the root divided by 2^c.
func (r *rows) store(s []big.Word, c uint) {
	root := r.twice[(c+1)/limb.Bits:]
	limb.ShiftRight(root, root, (c+1)%limb.Bits)
	copy(s, root)
}
