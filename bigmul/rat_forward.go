package bigmul

import "math/big"

// This file holds the methods of Rat that math/big does for us, with the casts spelt
// out so that they inline.

// Set sets z to x and returns z.
func (z *Rat) Set(x *Rat) *Rat { return (*Rat)((*big.Rat)(z).Set((*big.Rat)(x))) }

// SetInt sets z to a copy of x and returns z.
func (z *Rat) SetInt(x *Int) *Rat { return (*Rat)((*big.Rat)(z).SetInt((*big.Int)(x))) }

// SetInt64 sets z to x and returns z.
func (z *Rat) SetInt64(x int64) *Rat { return (*Rat)((*big.Rat)(z).SetInt64(x)) }

// SetUint64 sets z to x and returns z.
func (z *Rat) SetUint64(x uint64) *Rat { return (*Rat)((*big.Rat)(z).SetUint64(x)) }

// SetFrac64 sets z = a/b and returns z. It panics if b is zero.
func (z *Rat) SetFrac64(a, b int64) *Rat { return (*Rat)((*big.Rat)(z).SetFrac64(a, b)) }

// SetFloat64 sets z to the exact value of f and returns z, or returns nil if f is
// infinite or a NaN.
func (z *Rat) SetFloat64(f float64) *Rat { return (*Rat)((*big.Rat)(z).SetFloat64(f)) }

// Abs sets z = |x| and returns z.
func (z *Rat) Abs(x *Rat) *Rat { return (*Rat)((*big.Rat)(z).Abs((*big.Rat)(x))) }

// Neg sets z = -x and returns z.
func (z *Rat) Neg(x *Rat) *Rat { return (*Rat)((*big.Rat)(z).Neg((*big.Rat)(x))) }

// Inv sets z = 1/x and returns z. It panics if x is zero.
func (z *Rat) Inv(x *Rat) *Rat { return (*Rat)((*big.Rat)(z).Inv((*big.Rat)(x))) }

// Sign returns -1, 0 or +1 as x is negative, zero or positive.
func (x *Rat) Sign() int { return (*big.Rat)(x).Sign() }

// IsInt reports whether x is a whole number.
func (x *Rat) IsInt() bool { return (*big.Rat)(x).IsInt() }

// Num returns the numerator of x, which carries its sign. It is part of x and not a
// copy, so a change to either shows in both.
//
// Arithmetic on long terms relies on their having no common factor. After changing
// one, call x.SetFrac(x.Num(), x.Denom()) to make sure of that.
func (x *Rat) Num() *Int { return (*Int)((*big.Rat)(x).Num()) }

// Denom returns the denominator of x, which is positive. It is part of x as [Rat.Num]
// is, except that a Rat which has never been set gives a new Int of value 1.
func (x *Rat) Denom() *Int { return (*Int)((*big.Rat)(x).Denom()) }

// GobEncode implements [encoding/gob.GobEncoder], in big.Rat's format.
func (x *Rat) GobEncode() ([]byte, error) { return (*big.Rat)(x).GobEncode() }

// GobDecode implements [encoding/gob.GobDecoder], in big.Rat's format.
func (z *Rat) GobDecode(buf []byte) error { return (*big.Rat)(z).GobDecode(buf) }
