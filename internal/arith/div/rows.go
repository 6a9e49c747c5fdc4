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

// byRows divides x·B^shift by a d of two limbs or more, as at school. Each row finds one limb of
// the quotient. Either of q and r may be nil or overlap an operand. If the quotient may be one too
// small, r must be nil.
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

	// A top row with a quotient of zero would change nothing.
	if top := len(rest) - 1; rest[top] != 0 || rest[top-1] >= divisor[n-1] {
		subtractRows(team, rest, divisor, want)
	} else {
		subtractRows(team, rest[:top], divisor, want)
	}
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
// If the quotient need not be exact, there is no remainder, and the quotient may come out one too
// large. The row for its limb j then uses only the top j+2 limbs of d, which saves up to half the
// work. What one row leaves out is less than B^(len(d)-1), so what all of them leave out is less
// than d.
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
// the row for a guard limb costs. A quotient of one or two limbs needs four times that.
const guardedLimbs = 12

// quoByRows is byRows for an exact quotient with no remainder. It first tries the cheaper
// estimate, with one guard limb. That settles the quotient unless x is very near a multiple of d,
// and the division is then done again exactly. If the quotient is much longer than d, the estimate
// saves too little to be worth that risk.
func quoByRows(team *work.Team, q, x []big.Word, shift int, d []big.Word) {
	if m := len(x) + shift - len(d) + 1; len(d) >= guardedLimbs && m > 0 && m <= len(d)+2 && (m > 2 || len(d) >= 4*guardedLimbs) {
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
