// Package input reads integers as people write them: typed or in files, alone,
// in formulas, in lists or in tables. It takes linear time. Text with two
// readings is refused, or read one way with a warning that names the other.
//
// Parsing yields a [Number] or a [List], whose size is known before any large
// integer is built. From the top down:
//
//	reader.go      the Reader, and single numbers
//	source.go      arguments to text, with encoding.go and comments.go
//	lists.go       which reading a list gets, with headers.go and doubts.go
//	columns.go     columns of a table (table.go, cells.go), or of nested lists (tuples.go)
//	polynomial.go  x^2 + 1
//	items.go       numbers between separators, with a shortcut in plain.go
//	formula.go     2^127 - 1
//	literal.go     2.5e6, with digits.go for 1,234,567
//	scanner.go     characters
package input

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/sequence"
)

// A Number is an integer that is not yet computed: ±Formula if it has one, and
// otherwise ±Digits·10^Tens.
type Number struct {
	Formula  *Formula
	Digits   []byte // ASCII, valid in Base, at least one, without leading zeros
	Tens     uint64
	Base     uint8
	Negative bool
}

// An Operator is the kind of a [Formula].
type Operator uint8

// The operators, and what each makes of a Formula's Operands.
const (
	Sum       Operator = iota // of them all
	Product                   // of them all
	Power                     // the first to the power of the second
	Factorial                 // of the only one
)

// A Formula is one operation on Numbers.
type Formula struct {
	Operator Operator
	Operands []Number
	Count    uint64 // the value of the last operand of a Power or a Factorial

	bits float64
}

// apply returns the Number for an operation. It has at least the Bits of each
// operand that Build computes, so that one figure bounds the whole work.
func apply(op Operator, count uint64, operands ...Number) Number {
	f := &Formula{Operator: op, Operands: operands, Count: count}
	switch op {
	case Sum:
		for _, n := range operands {
			f.bits = max(f.bits, n.Bits())
		}
		shares := 0.0
		for _, n := range operands {
			shares += math.Exp2(n.Bits() - f.bits)
		}
		f.bits += math.Log2(shares)
	case Product:
		for _, n := range operands {
			f.bits += n.Bits()
		}
	case Power:
		f.bits = operands[0].Bits() * float64(count)
	case Factorial:
		f.bits = FactorialBits(float64(count))
	}
	return Number{Formula: f}
}

// FactorialBits returns about the binary logarithm of n!.
func FactorialBits(n float64) float64 {
	log, _ := math.Lgamma(n + 1)
	return log / math.Ln2
}

// Bits returns about the binary logarithm of n's magnitude, and 0 for zero. For a
// formula it supposes that no terms cancel.
func (n Number) Bits() float64 {
	if n.Formula != nil {
		return n.Formula.bits
	}
	lead := n.Digits[:min(len(n.Digits), 15)]
	value := 0.0
	for _, c := range lead {
		value = value*float64(n.Base) + float64(digitValue(c, n.Base))
	}
	if value == 0 {
		return 0
	}
	bits := math.Log2(value)
	if rest := len(n.Digits) - len(lead); rest > 0 {
		bits += float64(rest) * math.Log2(float64(n.Base))
	}
	return bits + float64(n.Tens)*math.Log2(10)
}

// Build computes n. Look at Bits first: a few characters can spell terabytes.
func (n Number) Build(e *mul.Engine) *big.Int {
	var x *big.Int
	if n.Formula != nil {
		x = n.Formula.build(e)
	} else if x = radix.Parse(e, n.Digits, int(n.Base)); n.Tens != 0 && x.Sign() != 0 {
		e.MulInt(x, x, sequence.Pow(e, big.NewInt(10), n.Tens, nil))
	}
	if n.Negative {
		x.Neg(x)
	}
	return x
}

func (f *Formula) build(e *mul.Engine) *big.Int {
	switch f.Operator {
	case Sum:
		return fold(e, f.Operands, (*big.Int).Add)
	case Product:
		return fold(e, f.Operands, e.MulInt)
	case Factorial:
		return sequence.Factorial(e, f.Count, nil)
	}
	if f.Count == 0 {
		return big.NewInt(1)
	}
	return sequence.Pow(e, f.Operands[0].Build(e), f.Count, nil)
}

// fold joins the operands by halves, so that a long chain is not quadratic.
func fold(e *mul.Engine, operands []Number, join func(z, x, y *big.Int) *big.Int) *big.Int {
	if e.Team.Check(); len(operands) == 1 {
		return operands[0].Build(e)
	}
	half := len(operands) / 2
	x := fold(e, operands[:half], join)
	return join(x, x, fold(e, operands[half:], join))
}

// smallBits is the size up to which a Number is built without a look at the
// memory. It leaves room for a count such as 2^64 - 59, whose parts are larger.
const smallBits = 1024

// Small returns n's value if that is cheap to compute, and otherwise nil.
func (n Number) Small() *big.Int {
	if n.Bits() > smallBits {
		return nil
	}
	return n.Build(mul.Serial)
}

// isZero reports whether n is plainly zero.
func (n Number) isZero() bool {
	if f := n.Formula; f != nil {
		return f.Operator == Power && f.Count > 0 && f.Operands[0].isZero()
	}
	return n.Digits[0] == '0'
}

// word returns the magnitude of n if n is mere digits that fit 64 bits.
func (n Number) word() (value uint64, ok bool) {
	if n.Formula != nil || n.Tens != 0 {
		return 0, false
	}
	for _, c := range n.Digits {
		over, shifted := bits.Mul64(value, uint64(n.Base))
		if value = shifted + uint64(digitValue(c, n.Base)); over != 0 || value < shifted {
			return 0, false
		}
	}
	return value, true
}

func (n Number) negatedIf(negative bool) Number {
	n.Negative = n.Negative != negative
	return n
}
