// Package input reads integers as people write them: typed or in files, alone
// or in lists. It refuses whatever has two readings, and takes linear time.
//
// Parsing yields a [Number], whose size is known before the integer is built.
package input

import (
	"bytes"
	"math"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/sequence"
)

// A Number is ±Digits^Power · 10^Tens, not yet computed.
type Number struct {
	Digits   []byte // ASCII, valid in Base, at least one, without leading zeros
	Power    uint64
	Tens     uint64
	Base     uint8
	Negative bool
}

// Bits returns about the binary logarithm of n's magnitude, and 0 for zero.
func (n Number) Bits() float64 {
	lead := n.Digits[:min(len(n.Digits), 15)]
	value := 0.0
	for _, c := range lead {
		value = value*float64(n.Base) + float64(digitValue(rune(c)))
	}
	if value == 0 {
		return 0
	}
	bits := math.Log2(value)
	if rest := len(n.Digits) - len(lead); rest > 0 {
		bits += float64(rest) * math.Log2(float64(n.Base))
	}
	return bits*float64(n.Power) + float64(n.Tens)*math.Log2(10)
}

// Build computes n. Look at Bits first: a few characters can spell terabytes.
func (n Number) Build(e *mul.Engine) *big.Int {
	x := radix.Parse(e, n.Digits, int(n.Base))
	if n.Power != 1 {
		x = sequence.Pow(e, x, n.Power, nil)
	}
	if n.Tens != 0 && x.Sign() != 0 {
		e.MulInt(x, x, sequence.Pow(e, big.NewInt(10), n.Tens, nil))
	}
	if n.Negative {
		x.Neg(x)
	}
	return x
}

// IsZero reports whether n is zero, which 0^0 is not.
func (n Number) IsZero() bool { return n.Digits[0] == '0' && n.Power != 0 }

// Count reads a typed number that must lie in [0, 2^64), such as 1_000_000,
// 2.5e6, 10^6 or 500k. Errors call it by the given name.
func Count(name, typed string) (uint64, error) {
	s := newScanner(typedText(name, typed), single)
	n, err := s.only()
	switch {
	case err != nil:
		return 0, err
	case n.Negative && !n.IsZero():
		return 0, s.fail(s.start, "must not be negative")
	case n.Bits() < 65:
		if x := n.Build(mul.Serial); x.IsUint64() {
			return x.Uint64(), nil
		}
	}
	return 0, s.fail(s.start, "too large: it must be below 2^64")
}

func trimLeadingZeros(digits []byte) []byte {
	if trimmed := bytes.TrimLeft(digits, "0"); len(trimmed) > 0 {
		return trimmed
	}
	return []byte{'0'}
}
