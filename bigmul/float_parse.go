package bigmul

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/bigmul/bigmul/internal/arith/floating"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/numeral"
	"github.com/bigmul/bigmul/internal/limb"
)

// Parse sets z to the number that is the whole of s, and returns z and the base of its
// mantissa. A precision of 0 becomes 64. After an error f is nil and z is undefined.
//
// The text is an optional sign, and then "Inf", "inf", or digits with an optional
// point and exponent. The exponent is in decimal, and is a power of ten after "e" or
// "E" and of two after "p" or "P".
//
// The base is 0, 2, 8, 10 or 16; any other panics. With base 0, a prefix 0b, 0o or 0x
// selects base 2, 8 or 16 in place of 10, and an underscore may come between digits
// or after the prefix.
//
// The exact value of the text is rounded once, in z's mode, and z's Acc tells which way.
// math/big also rounds the power of ten, and so can be off in the last bit or the Acc.
func (z *Float) Parse(s string, base int) (f *Float, b int, err error) {
	return z.parse(mul.Serial, s, base)
}

// ParseFloat is [Float.Parse] on a new Float of the given precision and mode.
func ParseFloat(s string, base int, prec uint, mode RoundingMode) (f *Float, b int, err error) {
	return new(Float).SetPrec(prec).SetMode(mode).parse(mul.Serial, s, base)
}

// SetString is [Float.Parse] with base 0. It returns z and true, or nil and false.
func (z *Float) SetString(s string) (*Float, bool) { return z.setString(mul.Serial, s) }

// UnmarshalText implements [encoding.TextUnmarshaler], as [Float.Parse] with base 0.
func (z *Float) UnmarshalText(text []byte) error { return z.unmarshalText(mul.Serial, text) }

// Scan implements [fmt.Scanner], for any verb, by the rules of [Float.Parse] with
// base 0. It does not read infinities.
func (z *Float) Scan(s fmt.ScanState, ch rune) error { return z.scan(mul.Serial, s, ch) }

func (z *Float) parse(e *mul.Engine, s string, base int) (*Float, int, error) {
	switch s {
	case "Inf", "inf", "+Inf", "+inf", "-Inf", "-inf":
		return z.SetInf(s[0] == '-'), 0, nil
	}
	if !numeral.IsBase(base) {
		_, _, err := z.Big().Parse(s, base) // panics unless s is empty
		return nil, 0, err
	}
	n := numeral.Get()
	defer n.Release()
	err := n.Read(s, base)
	if err == nil {
		err = z.setNumeral(e, n)
	}
	if err == nil {
		err = n.CheckEnd()
	}
	if err != nil {
		return nil, n.Base, err
	}
	return z, n.Base, nil
}

func (z *Float) setNumeral(e *mul.Engine, n *numeral.Numeral) error {
	// Estimate the size of the job. The power of ten seldom needs more limbs than z's precision
	// has, however large the exponent is.
	fives := n.Exponent.Fives
	powerLimbs := min(max(fives, -fives)/digitsPerLimb, int64(z.Prec()/limb.Bits))
	return floating.SetNumeral(threaded(e, n.Limbs()+int(powerLimbs)), z.Big(), n)
}

func (z *Float) setString(e *mul.Engine, s string) (*Float, bool) {
	f, _, err := z.parse(e, s, 0)
	return f, err == nil
}

func (z *Float) unmarshalText(e *mul.Engine, text []byte) error {
	_, _, cause := z.parse(e, takeString(text), 0)
	if cause == nil {
		return nil
	}
	// To word the error as math/big does, take its error for an empty text, which ends
	// in "(EOF)", and put the real cause in the brackets.
	before, _ := strings.CutSuffix(unmarshalError(new(big.Float).UnmarshalText(nil), text).Error(), io.EOF.Error()+")")
	return errors.New(before + cause.Error() + ")")
}

func (z *Float) scan(e *mul.Engine, s fmt.ScanState, _ rune) error {
	s.SkipSpace()
	n := numeral.Get()
	defer n.Release()
	if err := n.ReadStream(s); err != nil {
		return err
	}
	return z.setNumeral(e, n)
}
