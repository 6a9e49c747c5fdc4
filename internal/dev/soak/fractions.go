package main

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/floating"
	"github.com/bigmul/bigmul/internal/arith/numeral"
	"github.com/bigmul/bigmul/internal/arith/rational"
	"github.com/bigmul/bigmul/internal/arith/root"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/reference"
	"github.com/bigmul/bigmul/internal/limb"
)

// The oracle of Rat and Float is always math/big, whose GCD and decimal fractions
// take quadratic time. Hence the high costs.
var fractionOperations = []operation{
	{"root", 1, 2, checkRoot},
	{"rat", 2, 128, checkRat},
	{"rat-text", 1, 128, checkRatText},
	{"float", 2, 64, checkFloat},
	{"float-text", 1, 256, checkFloatText},
}

// checkRoot builds its operand from the answer: a power, one less, or anything
// below the next power.
func checkRoot(t *trial) (got, want results) {
	length := t.size() * limb.Bits
	k := min(pick(t.Rand, 3, 3+t.IntN(8), 3+t.IntN(length)), length)
	rootBits := length / k
	answer := operand.Int(operand.Structured(t.Rand, limb.CeilDiv(rootBits, limb.Bits)))
	answer.Rsh(answer, uint(max(answer.BitLen()-rootBits, 0)))
	one, degree := big.NewInt(1), big.NewInt(int64(k))
	x, next := t.oracle.exp(answer, degree, nil), t.oracle.exp(new(big.Int).Add(answer, one), degree, nil)
	switch gap := next.Sub(next, x); t.IntN(3) {
	case 0:
		x.Add(x, gap.Sub(gap, one))
	case 1:
		x.Add(x, gap.Rsh(gap, 1+t.UintN(40)))
	}
	return results{root.Kth(t.e, t.keep(x), uint64(k))}, results{answer}
}

func (t *trial) rat(n int, factors ...*big.Int) *big.Rat {
	x := operand.Rat(t.Rand, n, factors...)
	t.keep(x.Num())
	t.keep(x.Denom())
	return x
}

func termsOf(rats ...*big.Rat) (terms results) {
	for _, x := range rats {
		terms = append(terms, x.Num(), x.Denom())
	}
	return terms
}

func checkRat(t *trial) (got, want results) {
	n := t.size()
	factors := []*big.Int{t.natural(1 + t.IntN(n)), t.natural(1)}
	x, y := t.rat(n, factors...), t.rat(t.sizeBeside(n), factors...)
	z := func() *big.Rat { return new(big.Rat) }
	sum := rational.Add(t.e, z(), x, y)
	got = termsOf(sum, rational.Sub(t.e, z(), sum, y), rational.Mul(t.e, z(), x, y), rational.Quo(t.e, z(), x, y))
	want = termsOf(z().Add(x, y), x, z().Mul(x, y), z().Quo(x, y))
	return append(got, big.NewInt(int64(rational.Cmp(t.e, x, sum)))), append(want, big.NewInt(int64(-y.Sign())))
}

// read returns the numeral for a text that math/big has written.
func read(text string) *numeral.Numeral {
	n := numeral.Get()
	if err := n.Read(text, 0); err != nil {
		panic(err)
	}
	return n
}

func checkRatText(t *trial) (got, want results) {
	n := t.size()
	x, places := t.rat(n), t.IntN(t.sizeBeside(n)*limb.Bits/3)
	text := x.FloatString(places)
	number := read(text)
	defer number.Release()
	ours := new(big.Rat)
	ok := rational.SetNumeral(t.e, ours, number)
	theirs, _ := new(big.Rat).SetString(text)
	got = asResult(fmt.Append(rational.Decimal(t.e, x, places), ok, fmt.Sprint(rational.Places(t.e, theirs))))
	want = asResult(fmt.Append([]byte(text), true, fmt.Sprint(theirs.FloatPrec())))
	return append(got, termsOf(ours)...), append(want, termsOf(theirs)...)
}

// stateOf describes all that can be seen of some Floats.
func stateOf(floats ...*big.Float) (state results) {
	for _, x := range floats {
		state = append(state, asResult(fmt.Append(x.Append(nil, 'p', 0), x.Prec(), x.Mode(), x.Acc()))...)
	}
	return state
}

// receivers returns a function that makes equal receivers of about n limbs.
func (t *trial) receivers(n int) func() *big.Float {
	prec, mode := uint(n*limb.Bits-t.IntN(limb.Bits)), operand.Mode(t.Rand)
	return func() *big.Float { return new(big.Float).SetPrec(prec).SetMode(mode) }
}

func checkFloat(t *trial) (got, want results) {
	n := t.size()
	x, y, z := operand.Float(t.Rand, n), operand.Float(t.Rand, t.sizeBeside(n)), t.receivers(t.sizeBeside(n))
	if t.IntN(4) == 0 { // an exact quotient, or an exact root
		x = new(big.Float).SetPrec(2*max(x.Prec(), y.Prec())).Mul(pick(t.Rand, x, y), y)
	}
	positive := new(big.Float).Abs(x)
	want = stateOf(z().Mul(x, y), z().Quo(x, y), reference.FloatSqrt(z(), positive), x, y)
	got = stateOf(floating.Mul(t.e, z(), x, y), floating.Quo(t.e, z(), x, y), floating.Sqrt(t.e, z(), positive), x, y)
	return got, want
}

func checkFloatText(t *trial) (got, want results) {
	n := t.size()
	x, z := operand.Float(t.Rand, n), t.receivers(t.sizeBeside(n))
	format, prec := pick(t.Rand, byte('e'), 'f', 'g'), t.IntN(t.sizeBeside(n)*limb.Bits/3)
	if t.IntN(3) == 0 && reference.HasTrueShortest(x) {
		prec = -1
	}
	text := x.Text(format, prec)
	number, ours := read(text), z()
	defer number.Release()
	if err := floating.SetNumeral(t.e, ours, number); err != nil {
		panic(err)
	}
	theirs, _, _ := reference.FloatParse(z(), text, 0)
	got = slices.Concat(asResult(floating.Append(t.e, nil, x, format, prec)), stateOf(ours))
	return got, slices.Concat(asResult([]byte(text)), stateOf(theirs))
}
