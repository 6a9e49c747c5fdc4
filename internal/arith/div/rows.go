package div

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// Up to stackLimbs, zeroing an array on the stack costs less than borrowing scratch
// memory.
const stackLimbs = 64

// byRows is long division, one limb of the quotient a row, of x·B^shift by a d of
// two limbs or more. Either of q and r may be nil or overlap an operand, and r must
// be nil for a quotient that is wanted nearly.
func byRows(team *work.Team, q, r, x []big.Word, shift int, d []big.Word, want accuracy) {
	m := max(len(x)+shift-len(d)+1, 1) // limbs of the quotient
	if cut := len(d) - (m + 2); want == nearly && cut > 0 {
		// The rows will read m+1 limbs of d, and normalising it one more.
		d, x, shift = d[cut:], x[min(max(cut-shift, 0), len(x)):], max(shift-cut, 0)
	}
	n := len(d)
	var stack [stackLimbs]big.Word
	room := stack[:]
	if 2*n+m > stackLimbs {
		block := scratch.Get(2*n + m)
		defer block.Release()
		room = block.Words(2*n + m)
	}
	divisor, rest := room[:n], room[n:2*n+m]
	s := uint(bits.LeadingZeros(uint(d[n-1])))
	limb.ShiftLeft(divisor, d, s)
	end := shift + len(x)
	if shift > 0 || end < len(rest)-1 {
		limb.Set(rest, nil)
	}
	rest[end] = limb.ShiftLeft(rest[shift:end], x, s)

	subtractRows(team, rest, divisor, want)
	if quotient := rest[n:]; q != nil {
		if want == nearly && len(limb.Trim(quotient)) > 0 {
			limb.SubWord(quotient, quotient, 1)
		}
		limb.Set(q, quotient[:min(m, len(q))])
	}
	if r != nil {
		limb.ShiftRight(r, rest[:n], s)
	}
}

// subtractRows divides u by d, whose top bit is set and which is greater than the
// top of u. It leaves the remainder in the low len(d) limbs of u, and the quotient
// above them.
//
// A quotient that is wanted nearly may be one too large, and has no remainder. Row
// j then keeps only the top j+2 limbs of d, which saves up to half the work. What
// it leaves out is less than B^(len(d)-1), and so that of all rows is less than d.
func subtractRows(team *work.Team, u, d []big.Word, want accuracy) {
	n := len(d)
	top := limb.NewWideDivisor(d[n-1], d[n-2])
	for left := len(u) - n; left > 0; {
		kept, count, shrink := d, left, false
		switch {
		case want == exactly:
		case left >= n:
			count = left - (n - 1)
		default:
			kept, shrink = d[n-left-1:], true
		}
		if done := top.Rows(u[:n+left], kept, count, shrink); done > 0 {
			if left -= done; left > 0 {
				team.Check()
			}
			continue
		}
		window := u[n+left-len(kept)-1 : n+left]
		if limb.Cmp(window[1:], kept) >= 0 {
			// Only a shortened d can go into the window B times. The true remainder is
			// then so near d·B^left that the rest of the quotient is all ones.
			for i := range left {
				u[n+i] = ^big.Word(0)
			}
			return
		}
		// The window is above (B-1)·d, since it agrees with d·B in two limbs.
		limb.SubMulWord(window, kept, ^big.Word(0))
		window[len(kept)] = ^big.Word(0)
		left--
	}
}

// guardedLimbs is the length of divisor from which shortened rows save more than
// the row for a guard limb costs.
const guardedLimbs = 12

// quoByRows is byRows for an exact quotient with no remainder. It first tries
// shortened rows and a guard limb, which leave doubt only about a near multiple of d.
// They save too little to risk that on a quotient much longer than d.
func quoByRows(team *work.Team, q, x []big.Word, shift int, d []big.Word) {
	if m := len(x) + shift - len(d) + 1; len(d) >= guardedLimbs && m > 0 && m <= len(d)+2 {
		block := scratch.Get(m + 1)
		defer block.Release()
		guarded := block.Words(m + 1)
		byRows(team, guarded, nil, x, shift+1, d, nearly)
		if guarded[0] != ^big.Word(0) {
			limb.Set(q, guarded[1:][:min(m, len(q))])
			return
		}
	}
	byRows(team, q, nil, x, shift, d, exactly)
}
