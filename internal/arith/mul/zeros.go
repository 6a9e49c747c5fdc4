package mul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/schoolbook"
	"github.com/bigmul/bigmul/internal/limb"
)

// Many numbers in real programs are mostly zero limbs: powers of two and their neighbours, and
// whatever has been shifted left. Zeros at the low end are simply left out of the product, and an
// operand that has few other limbs is multiplied by one row for each of those.

// All operands pay for these tests, so each looks at a limb or two and no more. A wrong
// guess costs only time.

// mayHaveZeros looks at the limb a quarter of the way up x. That is zero whenever dropLowZeros
// would drop anything, and for nearly every sparse operand.
func mayHaveZeros(x []big.Word) bool { return x[uint(len(x)-1)/4] == 0 }

// looksSparse looks at the limb halfway up x. That is zero for nearly every sparse operand too,
// but not for a power of ten, whose lowest third is zeros. Counting the rows of such a power in
// vain would cost a short product a quarter of its time.
func looksSparse(x []big.Word) bool {
	return x[uint(len(x))/2] == 0 || len(x) <= thinLimbs && x[uint(len(x)-1)/2] == 0
}

// eitherMayHaveZeros joins those tests in one, which is all that ordinary operands meet. It needs
// len(x) >= len(y).
func eitherMayHaveZeros(x, y []big.Word) bool {
	return mayHaveZeros(x) || mayHaveZeros(y) || y[uint(len(y))/2] == 0
}

// trySkippingZeros is SkipZeros for operands that are IsShort, with len(x) >= len(y). It makes the
// whole product or none of it, and reports which.
func (e *Engine) trySkippingZeros(z, x, y []big.Word) bool {
	if looksSparse(y) && e.tryRows(z, x, y) {
		return true
	}
	if !e.paysToDrop(x, y) {
		return false
	}
	if rest, a, b := e.dropZeros(z, x, y); len(rest) > 0 {
		e.MulShort(rest, a, b)
	}
	return true
}

// SkipZeros does as much of z = x*y as the operands' zero limbs allow, and returns what is left
// for Mul to do, which is rest = a*b. If nothing is left, rest is empty. x and y must not be
// empty. They escape only as far as the results do.
func (e *Engine) SkipZeros(z, x, y []big.Word) (rest, a, b []big.Word) {
	if len(x) < len(y) {
		x, y = y, x
	}
	if looksSparse(y) && e.tryRows(z, x, y) {
		return nil, nil, nil
	}
	if !eitherMayHaveZeros(x, y) || !e.paysToDrop(x, y) {
		return z, x, y
	}
	rest, a, b = e.dropZeros(z, x, y)
	thin := min(len(a), len(b)) <= thinLimbs && e.Backend.HasSchoolbookKernels()
	if len(rest) > 0 && (thin || e.IsShort(len(a), len(b))) {
		e.MulShort(rest, a, b) // This spares the caller its threads and copies.
		return nil, nil, nil
	}
	return rest, a, b
}

// paysToDrop reports whether dropZeros is likely to repay its time, for len(x) >= len(y).
func (e *Engine) paysToDrop(x, y []big.Word) bool {
	// Dropping saves at least a quarter of the products of two limbs. It adds calls that take as
	// long as 32 of those, or as 256 on the IFMA kernels.
	if schoolbook.InDigits(e.Machine(), len(x), len(y)) {
		return len(y) >= 32
	}
	// Beside a thin y, looking through x would take nearly as long as multiplying it.
	return uint64(len(x))*uint64(len(y)) >= 128 && (len(y) > thinLimbs || mayHaveZeros(y))
}

// dropZeros leaves the low zeros of x and y out, and then tries rows. Its results are SkipZeros's.
func (e *Engine) dropZeros(z, x, y []big.Word) (rest, a, b []big.Word) {
	a, b = dropLowZeros(x), dropLowZeros(y)
	dropped := len(z) - len(a) - len(b)
	limb.Clear(z[:dropped])
	rest = z[dropped:]
	if mayHaveZeros(b) && e.tryRows(rest, a, b) || mayHaveZeros(a) && !limb.Same(a, b) && e.tryRows(rest, b, a) {
		return nil, nil, nil
	}
	return rest, a, b
}

// dropLowZeros returns x without its low zero limbs, if they are at least a quarter of it. Fewer
// are not worth leaving the kernels that need operands of equal lengths.
func dropLowZeros(x []big.Word) []big.Word {
	zeros := 0
	for zeros < len(x)-1 && x[zeros] == 0 {
		zeros++
	}
	if zeros <= (len(x)-1)/4 {
		return x
	}
	return x[zeros:]
}

const (
	// More than mostRows rows can take longer than a whole product by the fastest transform.
	mostRows = 32
	// Starting a row costs as much as multiplying rowOverhead more limbs.
	rowOverhead = 8
)

// tryRows sets z = x*y by one row for each limb of y that is not zero, if there are few enough
// for that to be the faster way, and reports whether there were.
func (e *Engine) tryRows(z, x, y []big.Word) bool {
	var rows [mostRows]int
	count := 0
	for i, w := range y {
		if w != 0 {
			if count == mostRows {
				return false
			}
			rows[count] = i
			count++
		}
	}
	// On a back end with row kernels, one or two rows always pay, and calling rowsPay would
	// add a third to their time.
	if (count > 2 || !e.Backend.HasRowKernels()) && !e.rowsPay(count, rows[0], x, y) {
		return false
	}
	written := 0 // limbs of z
	for _, i := range rows[:count] {
		e.Team.Check()
		top := i + len(x)
		if i < written {
			limb.Clear(z[written:top])
			z[top] = limb.AddMulWord(z[i:top], x, y[i])
		} else {
			limb.Clear(z[written:i])
			z[top] = limb.MulWord(z[i:top], x, y[i], 0)
		}
		written = top + 1
	}
	limb.Clear(z[written:])
	return true
}

// rowsPay reports whether so many rows of x cost less than the other ways to x*y, where y has the
// given number of low zero limbs.
func (e *Engine) rowsPay(rows, lowZeros int, x, y []big.Word) bool {
	if !e.Backend.HasRowKernels() {
		// Below the transform, math/big skips zero limbs itself, and its rows are faster than ours.
		return min(len(x), len(y)) >= e.Tuning.Mul.FFTThin
	}
	width := len(y)
	if len(x) >= len(y) && e.paysToDrop(x, y) {
		width -= lowZeros
	}
	long, short := uint64(max(len(x), width)), uint64(min(len(x), width))
	// The schoolbook kernels were measured to take as long as so many rows of the longer operand.
	whole := 1 + short*5/8
	if schoolbook.InDigits(e.Machine(), len(x), width) {
		whole = 2 + short/8
	}
	if limb.Same(x, y) {
		whole -= whole / 3
	}
	return uint64(rows)*uint64(len(x)+rowOverhead) <= whole*(long+rowOverhead)
}
