package main

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/root"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/limb"
)

var quotientOperations = []operation{
	{"div", 4, 1, checkDiv},
	{"divisor", 2, 1, checkDivisor},
	{"repeated", 2, 2, checkRepeated},
	{"sqrt", 2, 1, checkSqrt},
	{"text", 2, 2, checkText},
	{"parse", 2, 2, checkParse},
}

// modulus draws a number of n limbs, which a third of the time is a·2^k ± c or just misses that form.
func (t *trial) modulus(n int) *big.Int {
	if n < 3 || t.IntN(3) > 0 {
		return t.natural(n)
	}
	return t.keep(pick(t.Rand, operand.Special, operand.Special, operand.NearlySpecial)(t.Rand, n))
}

// dividend draws a number at least as long as d, often next to a multiple of
// it, where an estimated quotient needs its correction.
func (t *trial) dividend(d *big.Int, quotientLimbs int) *big.Int {
	if t.IntN(2) == 0 {
		return t.natural(len(d.Bits()) + quotientLimbs - 1)
	}
	x := t.oracle.mul(d, operand.Int(operand.Structured(t.Rand, quotientLimbs)))
	return t.near(x.Add(x.Abs(x), new(big.Int).Abs(d)))
}

func checkDiv(t *trial) (got, want results) {
	n := t.size()
	y := t.modulus(n)
	if t.IntN(2) == 0 {
		y = t.keep(new(big.Int).Neg(y))
	}
	x := t.dividend(y, t.sizeBeside(n))
	if t.IntN(2) == 0 {
		x = t.keep(new(big.Int).Neg(x))
	}
	q, r := div.QuoRem(t.e, x, y)
	wantQ, wantR := t.oracle.quoRem(x, y)
	return results{q, r, div.Quo(t.e, x, y)}, results{wantQ, wantR, wantQ}
}

func checkDivisor(t *trial) (got, want results) {
	n := t.size()
	y, planned := t.natural(n), t.sizeBeside(n)
	d := div.NewDivisor(t.e, y.Bits(), planned)
	defer d.Release()
	for _, quotientLimbs := range []int{planned, 1 + t.IntN(3*planned)} {
		x := t.dividend(y, quotientLimbs)
		q, r, lone := t.junk(len(x.Bits())-n+1), t.junk(n), t.junk(n)
		d.QuoRem(t.e, q, r, x.Bits())
		d.QuoRem(t.e, nil, lone, x.Bits())
		wantQ, wantR := t.oracle.quoRem(x, y)
		got, want = append(got, operand.Int(q), operand.Int(r), operand.Int(lone)), append(want, wantQ, wantR, wantR)
	}
	return got, want
}

// checkRepeated offers one divisor until it is kept, and then divides a few numbers by it.
func checkRepeated(t *trial) (got, want results) {
	const offers = 40
	n := t.size()
	y := t.modulus(n)
	for _, quotientLimbs := range []int{n + 1, n/2 + 1 + t.IntN(2*n)} {
		x, q, r := t.dividend(y, quotientLimbs), new(big.Int), new(big.Int)
		divided := false
		for i := 0; i < offers && !divided && div.GainsByRepeating(t.e.Tuning, len(x.Bits()), n); i++ {
			divided = div.TryIntoByRepeated(t.e, q, r, x, y)
		}
		if !divided {
			div.Into(t.e, q, r, x, y)
		}
		wantQ, wantR := t.oracle.quoRem(x, y)
		got, want = append(got, q, r), append(want, wantQ, wantR)
	}
	return got, want
}

func checkSqrt(t *trial) (got, want results) {
	x := t.natural(t.size())
	if t.IntN(2) == 0 {
		x = t.near(t.oracle.mul(x, x))
	}
	return results{root.Sqrt(t.e, x)}, results{t.oracle.sqrt(x)}
}

func (t *trial) base() int { return pick(t.Rand, 10, 2+t.IntN(big.MaxBase-1)) }

// digits draws the text of a number of about n limbs: noise, or long runs of
// zeros, of the greatest digit and of noise.
func (t *trial) digits(n, base int) []byte {
	alphabet := make([]byte, base)
	for value := range alphabet {
		alphabet[value] = big.NewInt(int64(value)).Text(base)[0]
	}
	text := make([]byte, 1+n*limb.Bits/bits.Len(uint(base-1))+t.IntN(limb.Bits))
	longest := pick(t.Rand, 1, 1+t.IntN(len(text)), 4*len(text))
	for rest := text; len(rest) > 0; {
		run := rest[:min(1+t.IntN(longest), len(rest))]
		choices := pick(t.Rand, alphabet, alphabet[:1], alphabet[base-1:])
		for i := range run {
			run[i] = pick(t.Rand, choices...)
		}
		rest = rest[len(run):]
	}
	if t.IntN(2) == 0 {
		text[0] = '1'
	}
	return text
}

func checkText(t *trial) (got, want results) {
	n, base := t.size(), t.base()
	var x *big.Int
	if t.IntN(2) == 0 {
		x = t.signed(n)
	} else {
		x, _ = t.oracle.parse(string(t.digits(n, base)), base)
		x = t.near(x)
	}
	const prefix = "x = "
	return asResult(radix.Append(t.e, []byte(prefix), x, base, nil)), asResult([]byte(prefix + t.oracle.text(x, base)))
}

func checkParse(t *trial) (got, want results) {
	base := t.base()
	digits := t.digits(t.size(), base)
	before := asResult(digits)
	x, _ := t.oracle.parse(string(digits), base)
	parsed := radix.Parse(t.e, digits, base)
	return slices.Insert(asResult(digits), 0, parsed), slices.Insert(before, 0, x)
}
