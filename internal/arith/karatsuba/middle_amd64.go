//go:build !purego

package karatsuba

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/machine"
)

// middleTerm is middleTermGo, in one pass where ADX allows that. Where sums run on vectors, two
// passes of those are faster still.
func middleTerm(on *machine.Machine, middle, low, high []big.Word, negative bool) big.Word {
	switch b, n := on.Backend, len(middle); {
	case !b.Uses(cpu.MULX) || b.Uses(cpu.Digits52) || len(high) < n || n > limb.OneCallLimbs:
		return middleTermGo(middle, low, high, negative)
	case negative:
		return adxMiddleAdding(&middle[0], &low[0], &high[0], n)
	default:
		return adxMiddleSubtracting(&middle[0], &low[0], &high[0], n)
	}
}
