package polyint

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/bigmul/bigmul/internal/algebra/polymod"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/work"
)

// Up to hornerTerms coefficients, Horner's rule is faster than splitting the polynomial, for which
// powers of x must be computed first.
const hornerTerms = 8

// Eval returns p(x). It splits p as low + x^k·high with k a power of two, so
// that the large products are balanced and share their powers of x.
func Eval(e *mul.Engine, p []*big.Int, x *big.Int) *big.Int {
	p = Trim(p)
	squares := []*big.Int{x} // x^(2^i)
	for len(p) > hornerTerms && 1<<len(squares) < len(p) {
		last := squares[len(squares)-1]
		squares = append(squares, e.MulInt(new(big.Int), last, last))
	}
	return evalWith(e, p, squares)
}

// evalWith returns p(x), where squares[i] is x^(2^i).
func evalWith(e *mul.Engine, p, squares []*big.Int) *big.Int {
	if len(p) <= hornerTerms {
		value := new(big.Int)
		for _, c := range slices.Backward(p) {
			e.MulInt(value, value, squares[0]).Add(value, c)
		}
		return value
	}
	level := bits.Len(uint(len(p)-1)) - 1
	var low, high *big.Int
	evalLow := func() { low = evalWith(e, p[:1<<level], squares) }
	evalHigh := func() { high = evalWith(e, p[1<<level:], squares) }
	e.Team.Check()
	if len(squares[level].Bits()) >= work.ForkLimbs {
		e.Team.Fork(evalLow, evalHigh)
	} else {
		evalLow()
		evalHigh()
	}
	return e.MulInt(high, high, squares[level]).Add(high, low)
}

// EvalMany returns p at each of xs. It takes the points one by one: Eval's time is nearly linear
// in the length of the value that it returns, so a tree of the points has little to save.
func EvalMany(e *mul.Engine, p, xs []*big.Int, progress work.Progress) []*big.Int {
	p = Trim(p)
	values, meter := make([]*big.Int, len(xs)), progress.Start(EvalPhase)
	inRuns(e, len(xs), len(p), func(start, end int) {
		for i := start; i < end; i++ {
			values[i] = Eval(e, p, xs[i])
		}
		meter.Add(float64(end-start) / float64(len(xs)))
	})
	meter.Finish()
	return values
}

// EvalPhase names the work of EvalMany in reports of progress.
const EvalPhase = polymod.EvalPhase

// inRuns cuts n items into runs of neighbours, and calls task for each run on the team's threads.
// One item takes work in proportion to terms.
func inRuns(e *mul.Engine, n, terms int, task func(start, end int)) {
	const runTerms = 1024 // tens of microseconds at least, beside which a task is free
	step := max(runTerms/max(terms, 1), 1)
	e.Team.Each(limb.CeilDiv(n, step), func(i int) { task(i*step, min(i*step+step, n)) })
}
