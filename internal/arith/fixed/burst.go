package fixed

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/linear"
	"github.com/bigmul/bigmul/internal/arith/series"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A long argument y is taken apart by the "bit burst" method. Where z zeros follow its point, the
// next z bits make a piece, and what is left has twice as many zeros:
//
//	y = 0.00000000 xxxxxxxx xxxxxxxxxxxxxxxx xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx xxxx···
//	               piece    piece            piece                            the rest
//
// A piece's series has w/z terms of z bits each, so binary splitting sums it in a few products of
// length w. The exponential of y is the product of those of its parts.

const (
	// From burstBits of precision, pieces are faster than rectangular splitting alone.
	burstBits = 1 << 15

	// The rest is left to rectangular splitting once its series has this few terms. The time hardly
	// changes from 64 to 1,024, and the table of powers grows with the square root.
	restTerms = 256
)

// A piece is the number bits·2^-shift, which is positive and below 1/4.
type piece struct {
	bits  *big.Int
	shift int64
}

// takePieces takes pieces off y, which has precision w and is below 1/4, and returns them.
func takePieces(y *big.Int, w int64) (pieces []piece) {
	for w >= burstBits && zerosOf(y, w) < w/restTerms {
		shift := 2 * zerosOf(y, w)
		leading := linear.Scale(new(big.Int), y, shift-w)
		sub(y, y, linear.Scale(new(big.Int), leading, w-shift))
		twos := int64(leading.TrailingZeroBits())
		pieces = append(pieces, piece{linear.Scale(leading, leading, -twos), shift - twos})
	}
	return pieces
}

// ExpSeries returns the series of e^x - 1, or of 1 - e^-x if negative is set, for x = m·2^-shift
// with 0 < x <= 1.
func ExpSeries(m *big.Int, shift int64, negative bool) *series.Series {
	s := &series.Series{Q: []series.Progression{{First: 1, Step: 1}}, Shift: uint(shift), Alternates: negative}
	if m.Cmp(one) != 0 {
		s.X = m.Bits()
	}
	zeros := max(zerosOf(m, shift), 0)
	s.Decay = func(k uint64) int64 { return TaylorDecay(k, zeros) }
	return s
}

// expOfPiece sets z to e^x, or to e^-x if negative is set, to within 3 units, and returns z.
func (c *Calculator) expOfPiece(z *big.Int, x piece, w int64, negative bool) *big.Int {
	return c.onePlusSum(z, w, ExpSeries(x.bits, x.shift, negative))
}

// sineOfPiece sets z to sin x, to within 2 units, and returns z.
func (c *Calculator) sineOfPiece(z *big.Int, x piece, w int64) *big.Int {
	zeros, square := zerosOf(x.bits, x.shift), c.Engine.MulInt(new(big.Int), x.bits, x.bits)
	c.onePlusSum(z, w, &series.Series{
		X: square.Bits(), Shift: uint(2 * x.shift), Q: []series.Progression{{First: 2, Step: 2}, {First: 3, Step: 2}}, Alternates: true,
		Decay: func(k uint64) int64 { return TaylorDecay(2*k, zeros) },
	})
	return c.Mul(z, z, x.bits, x.shift)
}

// onePlusSum sets z to a series that starts with 1 and goes on with the terms of s, to within 3 units,
// and returns z. If those alternate, the first of them gets a minus sign.
func (c *Calculator) onePlusSum(z *big.Int, w int64, s *series.Series) *big.Int {
	var sum scratch.Nat
	defer sum.Release()
	s.Fixed(c.Engine, &sum, int(w/limb.Bits), nil)
	return add(z, One(z, w), limb.SetInt(new(big.Int), sum.Limbs, s.Alternates))
}

// TaylorDecay returns a d such that the terms x^j/j!, from j = k on, add up to less than 2^-d,
// for x <= 2^-zeros <= 1. They are less than twice the first. The product of 2^⌊log₂ j⌋ over j <= k
// bounds k! from below.
func TaylorDecay(k uint64, zeros int64) int64 {
	n, top := int64(k), int64(bits.Len64(k)-1)
	return n*zeros + (n+1)*top - 2<<top + 2 - 1
}
