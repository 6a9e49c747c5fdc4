package div

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// A call of math/big cannot be cancelled, so it must be brief. briefLimbs bounds both the quotient
// and the divisor of one call, even if the other of the two is short.
const briefLimbs = 1 << 18

// byMathBig is byRows on the assembly of math/big, for back ends that have none.
// It finds briefLimbs of the quotient at a time. It copies d too, because whatever
// an Int is given escapes to the heap.
func byMathBig(team *work.Team, q, r, x []big.Word, shift int, d []big.Word) {
	n := len(x) + shift
	room := min(n, len(d)+briefLimbs) + 1
	block := scratch.Get(n + 2*room + len(d))
	defer block.Release()
	rest := block.Words(n)
	limb.Set(rest[:shift], nil)
	limb.Set(rest[shift:], x)
	var dividend, divisor, quotient, remainder big.Int
	divisor.SetBits(append(block.Words(len(d))[:0], d...))
	quotient.SetBits(block.Words(room)[:0])
	remainder.SetBits(block.Words(room)[:0])
	for start := max(n-len(d), 0) / briefLimbs * briefLimbs; ; start -= briefLimbs {
		team.Check()
		quotient.QuoRem(dividend.SetBits(rest[start:]), &divisor, &remainder)
		if start < len(q) {
			limb.Set(q[start:], quotient.Bits())
			q = q[:start]
		}
		if start == 0 {
			break
		}
		rest = rest[:start+len(d)]
		limb.Set(rest[start:], remainder.Bits())
	}
	if r != nil {
		limb.Set(r, remainder.Bits())
	}
}
