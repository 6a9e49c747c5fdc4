package bigmul

import "math/big"

// This file holds the methods of Float that math/big does for us, with the casts
// spelt out so that they inline.

// Prec returns the precision of x, in bits.
func (x *Float) Prec() uint { return (*big.Float)(x).Prec() }

// MinPrec returns the least precision that holds x exactly, or 0 for ±0 and ±Inf.
func (x *Float) MinPrec() uint { return (*big.Float)(x).MinPrec() }

// Mode returns the rounding mode of x.
func (x *Float) Mode() RoundingMode { return (*big.Float)(x).Mode() }

// Acc returns the side of the exact result on which the last operation left x.
func (x *Float) Acc() Accuracy { return (*big.Float)(x).Acc() }

// SetPrec rounds z to a new precision of at most [MaxPrec] bits, and returns z. A
// precision of 0 turns every finite value into ±0.
func (z *Float) SetPrec(prec uint) *Float { return (*Float)((*big.Float)(z).SetPrec(prec)) }

// SetMode sets z's rounding mode, makes its Acc [Exact], and returns z.
func (z *Float) SetMode(mode RoundingMode) *Float { return (*Float)((*big.Float)(z).SetMode(mode)) }

// Sign returns -1, 0 or +1 as x is negative, ±0 or positive.
func (x *Float) Sign() int { return (*big.Float)(x).Sign() }

// Signbit reports whether x is negative or -0.
func (x *Float) Signbit() bool { return (*big.Float)(x).Signbit() }

// IsInf reports whether x is ±Inf.
func (x *Float) IsInf() bool { return (*big.Float)(x).IsInf() }

// IsInt reports whether x is a whole number, which an infinity is not.
func (x *Float) IsInt() bool { return (*big.Float)(x).IsInt() }

// Cmp returns -1, 0 or +1 as x is below, equal to or above y. The two zeros are equal.
func (x *Float) Cmp(y *Float) int { return (*big.Float)(x).Cmp((*big.Float)(y)) }

// MantExp returns the exponent of x, or 0 for ±0 and ±Inf. Unless mant is nil, it
// copies x there with an exponent of 0.
func (x *Float) MantExp(mant *Float) (exp int) { return (*big.Float)(x).MantExp((*big.Float)(mant)) }

// SetMantExp sets z = mant·2^exp, with mant's precision and mode, and returns z.
func (z *Float) SetMantExp(mant *Float, exp int) *Float {
	return (*Float)((*big.Float)(z).SetMantExp((*big.Float)(mant), exp))
}

// Set sets z = x and returns z.
func (z *Float) Set(x *Float) *Float { return (*Float)((*big.Float)(z).Set((*big.Float)(x))) }

// Copy gives z the value, precision, mode and Acc of x, and returns z.
func (z *Float) Copy(x *Float) *Float { return (*Float)((*big.Float)(z).Copy((*big.Float)(x))) }

// SetInf sets z to -Inf if signbit is set and to +Inf if not, and returns z.
func (z *Float) SetInf(signbit bool) *Float { return (*Float)((*big.Float)(z).SetInf(signbit)) }

// SetInt64 sets z = x and returns z. A precision of 0 becomes 64.
func (z *Float) SetInt64(x int64) *Float { return (*Float)((*big.Float)(z).SetInt64(x)) }

// SetUint64 sets z = x and returns z. A precision of 0 becomes 64.
func (z *Float) SetUint64(x uint64) *Float { return (*Float)((*big.Float)(z).SetUint64(x)) }

// SetFloat64 sets z = x and returns z. A precision of 0 becomes 53. It panics with
// [ErrNaN] if x is a NaN.
func (z *Float) SetFloat64(x float64) *Float { return (*Float)((*big.Float)(z).SetFloat64(x)) }

// SetInt sets z = x and returns z. A precision of 0 becomes the length of x, or 64 if
// that is more.
func (z *Float) SetInt(x *Int) *Float { return (*Float)((*big.Float)(z).SetInt((*big.Int)(x))) }

// Int64 returns x truncated toward zero, or the nearer end of the range if it does
// not fit, and the side of x on which the result lies.
func (x *Float) Int64() (int64, Accuracy) { return (*big.Float)(x).Int64() }

// Int returns x truncated toward zero, in z unless that is nil, and the side of x on
// which the result lies. For an infinity the result is nil.
func (x *Float) Int(z *Int) (*Int, Accuracy) {
	i, accuracy := (*big.Float)(x).Int((*big.Int)(z))
	return (*Int)(i), accuracy
}

// GobEncode implements [encoding/gob.GobEncoder], in big.Float's format, which keeps
// the precision, mode and Acc.
func (x *Float) GobEncode() ([]byte, error) { return (*big.Float)(x).GobEncode() }

// GobDecode implements [encoding/gob.GobDecoder], in big.Float's format. A z that has
// a precision keeps it and its mode, and the value is rounded.
func (z *Float) GobDecode(buf []byte) error { return (*big.Float)(z).GobDecode(buf) }
