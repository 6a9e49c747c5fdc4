package bigmul

import (
	"errors"
	"math/big"
	"strconv"
	"strings"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// SetString sets z to the number that is the whole of s, and returns z and true.
// For bad text it returns nil and false, and leaves z undefined.
//
// The base is 0 or from 2 to [MaxBase]; any other panics. With base 0, a prefix
// 0b, 0o or 0, or 0x selects base 2, 8 or 16 in place of 10, and an underscore may
// come between digits or after the prefix. Up to base 36, case is ignored.
func (z *Int) SetString(s string, base int) (*Int, bool) { return z.setString(mul.Serial, s, base) }

// UnmarshalText implements [encoding.TextUnmarshaler], as SetString with base 0.
func (z *Int) UnmarshalText(text []byte) error { return z.unmarshalText(mul.Serial, text) }

// UnmarshalJSON implements [encoding/json.Unmarshaler]. A null leaves z alone.
func (z *Int) UnmarshalJSON(text []byte) error { return z.unmarshalJSON(mul.Serial, text) }

// digitsPerLimb is about the number of decimal digits in a limb. It only decides which
// method runs, so it is near enough for every base.
const digitsPerLimb = limb.Bits * 3 / 10

func isLongLiteral(e *mul.Engine, length int) bool {
	return length >= e.Tuning.Radix.Parse*digitsPerLimb
}

func (z *Int) setString(e *mul.Engine, s string, base int) (*Int, bool) {
	if z == nil || !isLongLiteral(e, len(s)) || base != 0 && !isBase(base) {
		x, ok := z.Big().SetString(s, base)
		return FromBig(x), ok
	}
	number, err := readLiteral(viewBytes(s), base)
	if err != nil {
		return nil, false
	}
	number.set(e, z.Big())
	return z, true
}

func (z *Int) unmarshalText(e *mul.Engine, text []byte) error {
	if z == nil || !isLongLiteral(e, len(text)) {
		return z.Big().UnmarshalText(text)
	}
	number, err := readLiteral(text, 0)
	if err != nil {
		return unmarshalError(new(big.Int).UnmarshalText(nil), text)
	}
	number.set(e, z.Big())
	return nil
}

func (z *Int) unmarshalJSON(e *mul.Engine, text []byte) error {
	if isLongLiteral(e, len(text)) {
		return z.unmarshalText(e, text)
	}
	return z.Big().UnmarshalJSON(text)
}

// unmarshalError returns the error that math/big would give for text, which it could take
// quadratic time to reject. So this takes math/big's error for an empty text, and puts the real
// text into it.
func unmarshalError(forEmpty error, text []byte) error {
	return errors.New(strings.Replace(forEmpty.Error(), `""`, strconv.Quote(string(text)), 1))
}
