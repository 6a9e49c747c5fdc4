package input

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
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
	Primorial                 // the product of the primes up to the only one
	Quotient                  // the first divided by the second, which is already in Value
	Fraction                  // the first divided by the second, if that may not be whole
	Known                     // Value, without operands
)

// A Formula is one operation on Numbers.
type Formula struct {
	Operator Operator
	Operands []Number
	Count    uint64   // the value of the last operand of a Power, a Factorial or a Primorial
	Value    *big.Int // of a Quotient or a Known number, and otherwise nil

	bits       float64
	fractional bool // this, or some operand at any depth, is a Fraction
}

// apply returns the Number for an operation. Its Bits are no fewer than those of any
// operand that Build must compute, so they bound the memory of the whole formula.
func apply(op Operator, count uint64, operands ...Number) Number {
	f := &Formula{Operator: op, Operands: operands, Count: count}
	f.fractional = op == Fraction || slices.ContainsFunc(operands, Number.isFractional)
	if f.fractional && op != Power {
		// The bits of a fraction bound its numerator and its denominator. Any of these operations
		// may multiply those of its operands.
		for _, n := range operands {
			f.bits += n.Bits() + 1
		}
		return Number{Formula: f}
	}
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
	case Primorial:
		// ln n# stays below 1.02 n. The rest covers the list of primes that Build holds too.
		f.bits = 1.25 * math.Log2E * float64(count)
	}
	return Number{Formula: f}
}

// computed returns the Number for an operation whose value is at hand.
func computed(op Operator, value *big.Int, operands ...Number) Number {
	f := &Formula{Operator: op, Operands: operands, Value: value}
	if value.Sign() != 0 {
		// The top bits suffice, and the logarithm of ±1 must be 0 for its powers to be small.
		dropped := max(value.BitLen()-64, 0)
		top, _ := new(big.Int).Rsh(value, uint(dropped)).Float64()
		f.bits = math.Log2(math.Abs(top)) + float64(dropped)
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

// smallBits is the size up to which a Number is built without a look at the
// memory. It leaves room for a count such as 2^64 - 59, whose parts are larger.
const smallBits = 1024

// Small returns n's value if that is cheap to compute, and otherwise nil.
func (n Number) Small() *big.Int {
	if n.Bits() > smallBits {
		return nil
	}
	return n.Build(mul.Serial, nil)
}

// isZero reports whether n is plainly zero.
func (n Number) isZero() bool {
	if f := n.Formula; f != nil {
		return f.Value != nil && f.Value.Sign() == 0 || f.Operator == Power && f.Count > 0 && f.Operands[0].isZero()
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
		value = shifted + uint64(digitValue(c, n.Base))
		if over != 0 || value < shifted {
			return 0, false
		}
	}
	return value, true
}

func (n Number) negatedIf(negative bool) Number {
	n.Negative = n.Negative != negative
	return n
}
