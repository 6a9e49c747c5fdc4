package div

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/spread"
	"github.com/bigmul/bigmul/internal/scratch"
)

// Below a quotient of inPlaceLimbs, the memory at stake is a few megabytes.
const inPlaceLimbs = 1 << 17

// EstimateInPlace is Estimate for the divisions that set a job's peak of memory. It replaces z by
// z·B^shift/d, trimmed, and never holds more than one of the dividend, its copy and the quotient.
func EstimateInPlace(e *mul.Engine, z *scratch.Nat, shift int, d []big.Word) {
	m := max(len(z.Limbs)+shift-len(d), 0) + 1
	var result scratch.Nat
	defer result.Release()
	if m < inPlaceLimbs || !Worthwhile(e.Tuning, m+len(d)-1, len(d)) {
		Estimate(e, result.Reserve(m), z.Limbs, shift, d)
		result.Trim()
		z.Take(&result)
		return
	}

	// A transform that serves only twice is not kept: it would save a twentieth of the time, and
	// add a third to the memory.
	divisor, steps := Divisor{limbs: d}, stepCount(e.Tuning, m, len(d))
	defer divisor.Release()
	divisor.prepare(e, limb.CeilDiv(m, steps), steps > 2, steps > 3)
	rest := result.Reserve(m + len(d))
	spread.Set(e.Team, rest[:shift], nil)
	spread.Set(e.Team, rest[shift:], z.Limbs)
	z.Release()
	block := scratch.Get(divisor.productLimbs() + divisor.multipleLimbs())
	defer block.Release()
	// Each step's digits take the place of the limbs that it has just cleared from the remainder.
	q := rest[len(d):]
	divisor.takeSteps(e, block, q, rest, false, nearly)
	divisor.Release()
	q = limb.Trim(q)
	spread.Set(e.Team, z.Reserve(len(q)), q)
}
