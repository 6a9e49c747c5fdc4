package bigmul

import (
	"math/big"
	"unsafe"

	"github.com/bigmul/bigmul/internal/limb"
)

// An Int is a signed integer of any size, and a replacement for [big.Int]: it has
// the same methods, results, panics and rules for aliasing and concurrent use.
// The zero value is 0. Pass it by pointer, and copy it with [Int.Set].
type Int big.Int

// A Word is one limb of an Int.
type Word = big.Word

// Accuracy tells how a rounded value compares with the exact one.
type Accuracy = big.Accuracy

// The values of an Accuracy.
const (
	Below = big.Below
	Exact = big.Exact
	Above = big.Above
)

// MaxBase is the largest base of a conversion to or from text.
const MaxBase = big.MaxBase

// Integer is either kind of integer. Functions that take one serve users of
// math/big and of [Int] without a cast.
type Integer interface{ *big.Int | *Int }

// NewInt returns a new Int with the value x.
func NewInt(x int64) *Int { return (*Int)(big.NewInt(x)) }

// FromBig returns x as an *Int. Nothing is copied: both point to one number.
func FromBig(x *big.Int) *Int { return (*Int)(x) }

// Big returns x as a *big.Int. Nothing is copied: both point to one number.
func (x *Int) Big() *big.Int { return (*big.Int)(x) }

// BigSlice returns xs as a []*big.Int. Nothing is copied: both share one array.
func BigSlice[T Integer](xs []T) []*big.Int {
	return unsafe.Slice((**big.Int)(unsafe.Pointer(unsafe.SliceData(xs))), len(xs))
}

// limbs returns the number of limbs in x.
func (x *Int) limbs() int { return len((*big.Int)(x).Bits()) }

// take moves x into z, without copying its limbs. Nothing may use x afterwards.
func (z *Int) take(x *big.Int) *Int {
	*z = Int(*x)
	return z
}

// roomApartFrom returns a zero in which to build z's next value. It reuses z's array, so as to
// save an allocation. It does not if z is nil, or if an operand lies in that array, since another
// Int may share the operand's limbs.
func (z *Int) roomApartFrom(operands ...*Int) (room big.Int) {
	if z == nil {
		return room
	}
	own := z.Bits()
	for _, x := range operands {
		if limb.Overlap(own[:cap(own)], x.Bits()) {
			return room
		}
	}
	room.SetBits(own[:0])
	return room
}

// mayOverwrite reports whether setting z, which may be nil, could change x.
func (z *Int) mayOverwrite(x *Int) bool {
	return z != nil && limb.Overlap(z.Bits()[:cap(z.Bits())], x.Bits())
}
