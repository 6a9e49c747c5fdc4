package div

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/spread"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A Divisor holds one reciprocal and its transforms for many divisions. It is
// safe for concurrent use.
type Divisor struct {
	limbs      []big.Word
	step       int        // quotient limbs found at a time; 0 for no reciprocal
	inverse    []big.Word // the reciprocal to step+1 places
	memory     *scratch.Block
	prepared   *mul.Prepared // of inverse, if it is reused
	subtractor mul.Subtractor
	isShort    bool // A step is so quick that it does without the subtractor.
}

// From hugeLimbs, the copy of a dividend spans huge pages, which may never have been touched
// before.
const hugeLimbs = 1 << 19

// shortestStep keeps the fixed cost of a step small beside its products.
const shortestStep = 16

// NewDivisor prepares d, which must be trimmed, not zero, and unchanged until
// Release. Quotients may have any length, and are fastest up to quotientLimbs.
func NewDivisor(e *mul.Engine, d []big.Word, quotientLimbs int) *Divisor {
	divisor := &Divisor{limbs: d}
	if len(d) >= e.Tuning.Quotient.Barrett {
		divisor.prepare(e, reusedStep(e, quotientLimbs, len(d)), true, true)
	}
	return divisor
}

// newLastingDivisor is NewDivisor on the Go heap, for a copy of d. It needs no Release.
func newLastingDivisor(e *mul.Engine, d []big.Word, quotientLimbs int) *Divisor {
	n, step := len(d), reusedStep(e, quotientLimbs, len(d))
	divisor := &Divisor{limbs: make([]big.Word, n), step: step, inverse: make([]big.Word, step+2), isShort: hasShortSteps(e, step, n)}
	limb.Set(divisor.limbs, d)
	reciprocal(e, divisor.inverse, divisor.limbs)
	divisor.prepared = e.PrepareLasting(divisor.inverse, step+2)
	if !divisor.isShort {
		divisor.subtractor.PrepareLasting(e, divisor.limbs, n+1, step)
	}
	return divisor
}

// reusedStep returns the step of a Divisor of n limbs whose reciprocal serves many quotients.
func reusedStep(e *mul.Engine, quotientLimbs, n int) int {
	total := max(quotientLimbs, 0) + 1 // The extra limb spares a second step for a quotient's top bit.
	longest := max(2*n, shortestStep)
	if hasShortSteps(e, min(total, longest), n) {
		longest = min(longest, 2*shortStep(n))
	}
	return limb.CeilDiv(total, limb.CeilDiv(total, longest))
}

func hasShortSteps(e *mul.Engine, step, n int) bool {
	return e.Backend.HasSchoolbookKernels() && e.IsShort(step, n)
}

// prepare computes the reciprocal, and transforms it and the divisor where they
// will be reused. If it is cancelled, it releases what it took.
func (d *Divisor) prepare(e *mul.Engine, step int, reuseInverse, reuseDivisor bool) {
	defer func() {
		if d.step == 0 {
			d.Release()
		}
	}()
	d.memory = scratch.Get(step + 2)
	d.inverse = d.memory.Words(step + 2)
	reciprocal(e, d.inverse, d.limbs)
	if reuseInverse {
		d.prepared = e.Prepare(d.inverse, step+2)
	}
	if d.isShort = hasShortSteps(e, step, len(d.limbs)); !d.isShort {
		d.subtractor.Prepare(e, d.limbs, len(d.limbs)+1, step, reuseDivisor)
	}
	d.step = step
}

// Release gives back the Divisor's memory.
func (d *Divisor) Release() {
	d.subtractor.Release()
	if d.prepared != nil {
		d.prepared.Release()
	}
	if d.memory != nil {
		d.memory.Release()
	}
	*d = Divisor{}
}

// QuoRem sets q and r to the quotient and remainder of x, which is at least as
// long as the divisor. r has the divisor's length, and q is nil or has
// len(x)-len(r)+1 limbs. Either may overlap x.
func (d *Divisor) QuoRem(e *mul.Engine, q, r, x []big.Word) {
	d.divide(e, q, r, x, 0, exactly)
}

// Estimate is the function Estimate for a prepared divisor.
func (d *Divisor) Estimate(e *mul.Engine, q, x []big.Word, shift int) {
	d.divide(e, q, nil, x, shift, nearly)
}

// An accuracy says whether a quotient may be one too small.
type accuracy bool

const (
	exactly accuracy = true
	nearly  accuracy = false
)

// divide divides x·B^shift. Either of q and r may be nil; q must have room for
// the quotient.
func (d *Divisor) divide(e *mul.Engine, q, r, x []big.Word, shift int, want accuracy) {
	if d.step == 0 {
		short(e, q, r, x, shift, d.limbs, want)
		return
	}
	x = limb.Trim(x)
	block, rest := d.roomFor(shift + len(x))
	defer block.Release()
	spread.Set(e.Team, rest[:shift], nil)
	spread.Set(e.Team, rest[shift:], x)
	d.takeSteps(e, block, q, rest, r != nil, want)
	if r != nil {
		spread.Set(e.Team, r, rest[:len(d.limbs)])
	}
}

// divideUnseen is divide for an exact quotient by a reciprocal. Unlike divide, it copies x and r
// on this thread alone, so that they do not escape to the heap. It divides by d·B^zeros.
func (d *Divisor) divideUnseen(e *mul.Engine, q, r, x []big.Word, zeros int) {
	x = limb.Trim(x)
	block, rest := d.roomFor(len(x))
	defer block.Release()
	if len(rest) >= hugeLimbs && e.Team.Threads() > 1 {
		// Touching new pages costs far more than the copy does. Zeroing them first lets the other
		// threads share that cost without seeing x.
		spread.Set(e.Team, rest, nil)
	}
	limb.Set(rest, x)
	d.takeSteps(e, block, q, rest[zeros:], r != nil, exactly)
	if r != nil {
		limb.Set(r, rest[:zeros+len(d.limbs)])
	}
}

// roomFor returns room for a dividend of the given limbs and one more, and at least
// the divisor's length. The block also holds what takeSteps needs.
func (d *Divisor) roomFor(limbs int) (*scratch.Block, []big.Word) {
	n := max(limbs+1, len(d.limbs))
	block := scratch.Get(n + d.productLimbs() + d.multipleLimbs())
	return block, block.Words(n)
}

func (d *Divisor) productLimbs() int { return 2 * (d.step + 2) }

func (d *Divisor) multipleLimbs() int {
	if d.isShort {
		return len(d.limbs) + d.step
	}
	return 0
}

// takeSteps divides rest, and leaves the remainder in its low limbs if that is wanted.
func (d *Divisor) takeSteps(e *mul.Engine, block *scratch.Block, q, rest []big.Word, remainder bool, want accuracy) {
	product, multiple := block.Words(d.productLimbs()), block.Words(d.multipleLimbs())
	n := len(d.limbs)
	left := len(rest) - n // quotient limbs still to find
	if q != nil {
		left = min(left, len(q))
		limb.Set(q[left:], nil)
	}
	for left > 0 {
		e.Team.Check()
		k := (left-1)%d.step + 1
		left -= k
		window := rest[left : left+n+k]
		if len(limb.Trim(window)) < n { // as in the gaps of a sparse quotient
			if q != nil {
				limb.Set(q[left:left+k], nil)
			}
			continue
		}
		digits, guard := d.estimate(e, product, window)
		if left > 0 || remainder || want == exactly && guard > ^big.Word(0)-guardError {
			d.settle(e, digits, window, multiple)
		}
		if q != nil {
			spread.Set(e.Team, q[left:left+k], digits)
		}
	}
}

// guardError bounds how far an estimate falls short, in units of its guard limb.
const guardError = 7

// estimate returns an estimate of window/d, as k whole limbs and a guard limb below the point. The
// window has len(d)+k limbs, and the quotient must be under B^k. The results lie in product.
//
// With ρ = B^len(d)/d, the true value is ρ·window/B^len(d). There are three errors, and each makes
// the estimate smaller. The reciprocal, cut to k+1 places, is short of ρ by under 5·B^-(k+1),
// which loses under 5/B since window/B^len(d) < B^k. Cutting window/B^len(d) to two places loses
// under ρ/B² <= 1/B. Cutting the product loses under 1/B.
//
// So the estimate is short by under guardError/B. Its whole part is therefore the quotient or one
// less, and is surely the quotient if adding guardError to the guard limb does not carry.
func (d *Divisor) estimate(e *mul.Engine, product, window []big.Word) (digits []big.Word, guard big.Word) {
	top := window[len(d.limbs)-2:]
	k := len(top) - 2
	// The prepared reciprocal has the length of a full step. A step that is shorter by a quarter
	// gains more by using only as much of the reciprocal as it needs.
	if d.prepared != nil && 4*k > 3*d.step {
		product = product[:len(top)+len(d.inverse)]
		e.MulPrepared(product, top, d.prepared)
	} else {
		product = product[:2*len(top)]
		e.Mul(product, top, d.inverse[d.step-k:])
	}
	point := len(product) - 1 - k
	return product[point : point+k], product[point-1]
}

// settle makes an estimate exact, and leaves the remainder in the low limbs of
// window. The estimate is at most one short, so one correction is enough.
func (d *Divisor) settle(e *mul.Engine, digits, window, multiple []big.Word) {
	r := window[:len(d.limbs)+1]
	if d.isShort {
		e.MulShort(multiple[:len(window)], d.limbs, digits)
		limb.Sub(r, r, multiple[:len(r)])
	} else {
		d.subtractor.Sub(e, r, window, 0, digits)
	}
	if limb.Cmp(r, d.limbs) >= 0 {
		limb.Sub(r, r, d.limbs)
		limb.AddWord(digits, digits, 1)
	}
}
