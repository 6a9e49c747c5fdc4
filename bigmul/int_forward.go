package bigmul

import (
	"math/big"
	"math/rand"
)

// This file holds the methods of Int that math/big does for us. The casts are spelt out
// because calls of Big and FromBig would use up the budget for inlining.

// SetInt64 sets z to x and returns z.
func (z *Int) SetInt64(x int64) *Int { return (*Int)((*big.Int)(z).SetInt64(x)) }

// SetUint64 sets z to x and returns z.
func (z *Int) SetUint64(x uint64) *Int { return (*Int)((*big.Int)(z).SetUint64(x)) }

// Set sets z to x and returns z.
func (z *Int) Set(x *Int) *Int { return (*Int)((*big.Int)(z).Set((*big.Int)(x))) }

// SetBits sets z to the unsigned value of abs, whose limbs it shares, and returns z.
func (z *Int) SetBits(abs []Word) *Int { return (*Int)((*big.Int)(z).SetBits(abs)) }

// SetBytes sets z to the unsigned big-endian value of buf and returns z.
func (z *Int) SetBytes(buf []byte) *Int { return (*Int)((*big.Int)(z).SetBytes(buf)) }

// Bits returns the limbs of |x|, lowest first, without copying them.
func (x *Int) Bits() []Word { return (*big.Int)(x).Bits() }

// Bytes returns |x| in big-endian bytes.
func (x *Int) Bytes() []byte { return (*big.Int)(x).Bytes() }

// FillBytes writes |x| to buf, big-endian and padded with zeros, and returns buf.
// It panics if buf is too short.
func (x *Int) FillBytes(buf []byte) []byte { return (*big.Int)(x).FillBytes(buf) }

// Int64 returns x, which must fit for the result to be defined.
func (x *Int) Int64() int64 { return (*big.Int)(x).Int64() }

// Uint64 returns x, which must fit for the result to be defined.
func (x *Int) Uint64() uint64 { return (*big.Int)(x).Uint64() }

// IsInt64 reports whether x fits an int64.
func (x *Int) IsInt64() bool { return (*big.Int)(x).IsInt64() }

// IsUint64 reports whether x fits a uint64.
func (x *Int) IsUint64() bool { return (*big.Int)(x).IsUint64() }

// Float64 returns the float64 nearest to x, and the side on which it lies.
func (x *Int) Float64() (float64, Accuracy) { return (*big.Int)(x).Float64() }

// Sign returns -1, 0 or +1 as x is negative, zero or positive.
func (x *Int) Sign() int { return (*big.Int)(x).Sign() }

// Cmp returns the sign of x-y.
func (x *Int) Cmp(y *Int) int { return (*big.Int)(x).Cmp((*big.Int)(y)) }

// CmpAbs returns the sign of |x|-|y|.
func (x *Int) CmpAbs(y *Int) int { return (*big.Int)(x).CmpAbs((*big.Int)(y)) }

// Abs sets z = |x| and returns z.
func (z *Int) Abs(x *Int) *Int { return (*Int)((*big.Int)(z).Abs((*big.Int)(x))) }

// Neg sets z = -x and returns z.
func (z *Int) Neg(x *Int) *Int { return (*Int)((*big.Int)(z).Neg((*big.Int)(x))) }

// BitLen returns the number of bits in |x|.
func (x *Int) BitLen() int { return (*big.Int)(x).BitLen() }

// TrailingZeroBits returns the exponent of 2 in x, or 0 if x is zero.
func (x *Int) TrailingZeroBits() uint { return (*big.Int)(x).TrailingZeroBits() }

// Bit returns bit i of x in two's complement. It panics if i is negative.
func (x *Int) Bit(i int) uint { return (*big.Int)(x).Bit(i) }

// SetBit sets z to x with bit i replaced by b, and returns z. It panics if i is
// negative or b is not 0 or 1.
func (z *Int) SetBit(x *Int, i int, b uint) *Int {
	return (*Int)((*big.Int)(z).SetBit((*big.Int)(x), i, b))
}

// And sets z = x & y and returns z.
func (z *Int) And(x, y *Int) *Int {
	return (*Int)((*big.Int)(z).And((*big.Int)(x), (*big.Int)(y)))
}

// AndNot sets z = x &^ y and returns z.
func (z *Int) AndNot(x, y *Int) *Int {
	return (*Int)((*big.Int)(z).AndNot((*big.Int)(x), (*big.Int)(y)))
}

// Or sets z = x | y and returns z.
func (z *Int) Or(x, y *Int) *Int { return (*Int)((*big.Int)(z).Or((*big.Int)(x), (*big.Int)(y))) }

// Xor sets z = x ^ y and returns z.
func (z *Int) Xor(x, y *Int) *Int {
	return (*Int)((*big.Int)(z).Xor((*big.Int)(x), (*big.Int)(y)))
}

// Not sets z = ^x and returns z.
func (z *Int) Not(x *Int) *Int { return (*Int)((*big.Int)(z).Not((*big.Int)(x))) }

// Rand sets z to a number in [0, n) drawn from rnd, and returns z.
func (z *Int) Rand(rnd *rand.Rand, n *Int) *Int {
	return (*Int)((*big.Int)(z).Rand(rnd, (*big.Int)(n)))
}

// GobEncode implements [encoding/gob.GobEncoder], in big.Int's format.
func (x *Int) GobEncode() ([]byte, error) { return (*big.Int)(x).GobEncode() }

// GobDecode implements [encoding/gob.GobDecoder], in big.Int's format.
func (z *Int) GobDecode(buf []byte) error { return (*big.Int)(z).GobDecode(buf) }
