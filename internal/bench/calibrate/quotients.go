package calibrate

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/root"
	"github.com/bigmul/bigmul/internal/bench/compare"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/limb"
)

var quotientProbes = []probe{
	{name: "Quotient.Newton", search: optimum, highest: 256, job: prepareDivisor, with: []string{"Quotient.Barrett"}},
	{name: "Quotient.Barrett", search: crossover, highest: 1 << 13, job: reuseDivisor},
	{name: "Quotient.Div", search: crossover, highest: 1 << 15, job: divide, with: []string{"Quotient.DivShort", "Quotient.Barrett"}},
	{name: "Quotient.DivShort", search: crossover, highest: 1 << 12, job: divideShort, with: []string{"Quotient.Div"}},
	{name: "Quotient.Repeated", search: crossover, highest: 1 << 13, job: repeatDivisor},
	{name: "Quotient.Special", search: crossover, highest: 1 << 7, job: divideBySpecial},
	{name: "Quotient.Sqrt", search: crossover, highest: 1 << 10, job: squareRoot},
	{name: "Radix.TextLeaf", search: optimum, highest: 256, job: writeDigits, with: []string{"Radix.Text", "Radix.TextTree"}},
	{name: "Radix.TextTree", search: crossover, highest: 1 << 10, job: writeDigits, with: []string{"Radix.Text"}},
	{name: "Radix.Text", search: crossover, highest: 1 << 14, job: writeDigits},
	{name: "Radix.ParseLeaf", search: optimum, highest: 256, job: readDigits, with: []string{"Radix.Parse"}},
	{name: "Radix.Parse", search: crossover, highest: 1 << 10, job: readDigits},
}

func prepareDivisor(e *mul.Engine, n int) timing.Loop {
	d, _ := compare.Operands(n, 0)
	return timing.Repeat(func() { div.NewDivisor(e, d.Bits(), n).Release() })
}

// reuseDivisor spreads one preparation over a whole turn.
func reuseDivisor(e *mul.Engine, n int) timing.Loop {
	x, y := compare.Operands(2*n, n)
	q, r := make([]big.Word, n+1), make([]big.Word, n)
	return func(times int) {
		d := div.NewDivisor(e, y.Bits(), len(q))
		defer d.Release()
		for range times {
			d.QuoRem(e, q, r, x.Bits())
		}
	}
}

func quotientOf(e *mul.Engine, quotientLimbs, divisorLimbs int) timing.Loop {
	x, y := compare.Operands(quotientLimbs+divisorLimbs, divisorLimbs)
	return timing.Repeat(func() { div.QuoRem(e, x, y) })
}

func divide(e *mul.Engine, n int) timing.Loop { return quotientOf(e, n, n) }

func divideShort(e *mul.Engine, n int) timing.Loop { return quotientOf(e, n, max(4*n, 1<<10)) }

// repeatDivisor chooses as package bigmul does.
func repeatDivisor(e *mul.Engine, n int) timing.Loop {
	x, y := compare.Operands(2*n, n)
	r := new(big.Int)
	return timing.Repeat(func() {
		if !div.GainsByRepeating(e.Tuning, 2*n, n) || !div.TryIntoByRepeated(e, nil, r, x, y) {
			div.Into(e, nil, r, x, y)
		}
	})
}

// specialModulus returns a number of Proth's of n limbs, which is the dearest kind of div.Special.
func specialModulus(n int) *big.Int {
	m := new(big.Int).Lsh(big.NewInt(12345), uint(n*limb.Bits-20))
	return m.SetBit(m, 0, 1)
}

func divideBySpecial(e *mul.Engine, n int) timing.Loop {
	x, r := compare.Operands(2*n, n)
	m := specialModulus(n)
	return timing.Repeat(func() { div.Into(e, nil, r, x, m) })
}

func squareRoot(e *mul.Engine, n int) timing.Loop {
	x, _ := compare.Operands(n, 0)
	return timing.Repeat(func() { root.Sqrt(e, x) })
}

func writeDigits(e *mul.Engine, n int) timing.Loop {
	x, _ := compare.Operands(n, 0)
	return timing.Repeat(func() { radix.Append(e, nil, x, 10, nil) })
}

// readDigits chooses as package bigmul does, which is the only reader of its
// threshold and takes no engine.
func readDigits(e *mul.Engine, n int) timing.Loop {
	x, z := compare.Operands(n, 0)
	digits := x.Append(nil, 10)
	if text := string(digits); n < e.Tuning.Radix.Parse {
		return timing.Repeat(func() { z.SetString(text, 10) })
	}
	return timing.Repeat(func() { radix.Parse(e, digits, 10) })
}
