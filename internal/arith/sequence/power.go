package sequence

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// Pow returns x^n, which is 1 whenever n is 0.
func Pow(e *mul.Engine, x *big.Int, n uint64, p work.Progress) *big.Int {
	meter := p.Start(Phase)
	z := new(big.Int)
	switch {
	case n == 0:
		z.SetInt64(1)
	case x.Sign() != 0:
		SetPow(e, z, x, n, meter)
	}
	meter.Finish()
	return z
}

const (
	// A power below longPowerLimbs takes so little time that managing memory would be a noticeable
	// part of it. So all its products share one block, and the result reuses z's limbs.
	longPowerLimbs = 1 << 11
	// If the odd part of a power has at most passedLimbs, it is built by multiplying in one word
	// at a time. That takes a pass for each limb, but costs less than the calls for squaring
	// would.
	passedLimbs = 16
)

// SetPow sets z = x^n for x != 0 and n > 0, and returns z. It reports to meter, which may be
// nil. Neither z nor x escapes, so they may stay on the caller's stack.
//
// Only the odd part of x is multiplied. Its factors of two become one shift.
func SetPow(e *mul.Engine, z, x *big.Int, n uint64, meter *work.Meter) *big.Int {
	base, negative := x.Bits(), x.Sign() < 0 && n%2 == 1
	var power []big.Word
	switch over, length := bits.Mul64(limb.BitLen64(base), n); {
	case over != 0 || length >= longPowerLimbs*limb.Bits:
		power = longPower(e, base, n, meter)
	case len(base) == 1 && uint(n)*oddBits(base[0]) <= passedLimbs*limb.Bits:
		power = powerByPasses(z, base[0], uint(n))
	default:
		power = shortPower(e, z, base, uint(n), int(length/limb.Bits)+1)
	}
	return limb.SetInt(z, power, negative)
}

// oddBits returns the binary logarithm of x's odd part, rounded up.
func oddBits(x big.Word) uint { return uint(bits.Len(uint(x)>>bits.TrailingZeros(uint(x)) - 1)) }

// powerByPasses returns x^n, in z's own limbs if they have room. It starts from the power of
// two, and multiplies in as many odd factors at a time as one limb holds.
func powerByPasses(z *big.Int, x big.Word, n uint) []big.Word {
	twos, width := uint(bits.TrailingZeros(uint(x))), oddBits(x)
	result, whole := limb.Room(z, int((twos+width)*n/limb.Bits)+1), int(twos*n/limb.Bits)
	clear(result[:whole])
	high := append(result[whole:whole], 1<<(twos*n%limb.Bits))
	if width > 0 {
		odd, perPass := x>>twos, limb.Bits/width
		high = limb.MulAddGrow(high, limb.PowWord(odd, big.Word(n%perPass)), 0)
		if passes := n / perPass; passes > 0 {
			factor := limb.PowWord(odd, big.Word(perPass))
			for range passes {
				high = limb.MulAddGrow(high, factor, 0)
			}
		}
	}
	return result[:whole+len(high)]
}

// oddPart returns x without its factors of two, in room of x's length, and their count.
func oddPart(room, x []big.Word) (odd []big.Word, twos uint) {
	twos = limb.TrailingZeros(x)
	x = x[twos/limb.Bits:]
	limb.ShiftRight(room[:len(x)], x, twos%limb.Bits)
	return limb.Trim(room[:len(x)]), twos
}

// shortPower returns x^n, which has at most that many limbs, in z's own if they have room.
// The products go back and forth between two arrays.
func shortPower(e *mul.Engine, z *big.Int, x []big.Word, n uint, limbs int) []big.Word {
	block := scratch.Get(len(x) + 2*(limbs+1))
	defer block.Release()
	odd, twos := oddPart(block.Words(len(x)), x)
	var base, first, second big.Int
	next, spare := first.SetBits(block.Words(limbs + 1)[:0]), second.SetBits(block.Words(limbs + 1)[:0])
	power := base.SetBits(odd)
	for i := bits.Len(n) - 2; i >= 0; i-- {
		e.Team.Check()
		power, next, spare = e.MulInt(next, power, power), spare, next
		if n>>i&1 == 1 {
			power, next, spare = e.MulInt(next, power, &base), spare, next
		}
	}
	whole := int(twos * n / limb.Bits)
	top := whole + len(power.Bits())
	result := limb.Room(z, top+1)
	clear(result[:whole])
	result[top] = limb.ShiftLeft(result[whole:top], power.Bits(), twos*n%limb.Bits)
	return result
}

// longPower returns x^n in new limbs. Each product has only as much memory as it needs.
func longPower(e *mul.Engine, x []big.Word, n uint64, meter *work.Meter) []big.Word {
	var base, product scratch.Nat
	defer base.Release()
	defer product.Release()
	odd, twos := oddPart(base.Reserve(len(x)), x)
	over, shift := bits.Mul64(uint64(twos), n)
	if over != 0 || shift/limb.Bits > math.MaxInt/8 {
		panic("bigmul: power too large to hold in memory")
	}
	power := odd
	for i := bits.Len64(n) - 2; i >= 0; i-- {
		e.Team.Check()
		e.MulNat(&product, power, power)
		if n>>i&1 == 1 {
			e.MulNat(&product, product.Limbs, odd)
		}
		power = product.Limbs
		meter.Add(doublingShare(i))
	}
	return scratch.ShiftedInt(e.Team, power, shift).Bits()
}

// doublingShare is the part of the work in a step that has the given number of
// steps after it, when each doubles the length.
func doublingShare(after int) float64 { return math.Ldexp(1, -after-1) }
