package modexp

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/residue"
	"github.com/bigmul/bigmul/internal/arith/schoolbook"
	"github.com/bigmul/bigmul/internal/limb"
)

// A power such as x^3 or x^65537 modulo a few limbs has so few products that the choices of Set, and
// setting up a Ring, would take longer than they do. So such a power takes one of two fixed routes,
// on the stack: plain products and divisions, or Montgomery's form with no table.

const (
	// briefLimbs is the longest modulus of a brief power. Beyond, setting up is lost in the products.
	briefLimbs = 24
	// briefOnes is the most ones in its exponent. More would repay a table.
	briefOnes = 8
	// An exponent below plainExponent is brief even where Montgomery's form does not suit.
	plainExponent = 32
	// Up to tinyLimbs, dividing a whole cube takes less time than Montgomery's form, and zeroing
	// the stack for briefLimbs would show.
	tinyLimbs = 4
)

// MayBeBrief is the first test of IsBrief. It inlines, for the sake of powers that take a few
// nanoseconds.
func MayBeBrief(x, y, m []big.Word) bool {
	return len(y) == 1 && len(m) <= briefLimbs && uint64(min(y[0], briefLimbs))*uint64(len(x)) >= uint64(len(m))
}

// IsBrief reports whether SetBrief suits x^y modulo m, for trimmed operands.
func IsBrief(e *mul.Engine, x, y, m []big.Word) bool {
	switch n := len(m); {
	case !MayBeBrief(x, y, m) || n < 2 || y[0] == 1:
		return false
	case suitsMontgomery(x, m):
		return bits.OnesCount(uint(y[0])) <= briefOnes && residue.SuitsBriefPow(e, m, y[0])
	}
	// A power that stays below m is better off without any of this.
	return y[0] < plainExponent && uint64(y[0])*limb.BitLen64(x) > limb.BitLen64(m) && e.Backend.HasRowKernels()
}

// suitsMontgomery reports whether x is too long for its first powers to be cheap, and the power of
// two in m is less than a limb and leaves two limbs of odd part.
func suitsMontgomery(x, m []big.Word) bool {
	return 2*len(x) > len(m) && m[0] != 0 && (len(m) > 2 || m[1] >= m[0]&-m[0])
}

// SetBrief is Set for operands that are IsBrief.
func SetBrief(e *mul.Engine, z, x, y, m *big.Int) {
	exponent, modulus, n := y.Bits()[0], m.Bits(), len(m.Bits())
	var room []big.Word
	if n <= tinyLimbs {
		room = new([8 * tinyLimbs]big.Word)[:]
	} else {
		room = new([8 * briefLimbs]big.Word)[:]
	}
	result, spare := room[:n], room[3*n:8*n]
	base, negated := shortestBase(e, room[n:3*n], x.Bits(), modulus)
	switch {
	case len(base) == 0 || limb.IsOne(base):
		copy(result, base)
	case exponent == 2 || exponent == 3 && n <= tinyLimbs || !suitsMontgomery(base, modulus):
		plainPower(e, result, base, exponent, modulus, spare)
	case modulus[0]&1 == 1:
		residue.BriefPow(e, result, base, exponent, modulus)
	default:
		// As in splitPower, add the multiple of the odd part that makes the low bits right.
		odd, twos := spare[:n], uint(bits.TrailingZeros(uint(modulus[0])))
		limb.ShiftRight(odd, modulus, twos)
		low := limb.PowWord(base[0], exponent)
		residue.BriefPow(e, result, base, exponent, odd)
		limb.AddMulWord(result, odd, (low-result[0])*limb.Inverse(odd[0])&(1<<twos-1))
	}
	if exponent&1 == 1 && (x.Sign() < 0) != negated && len(limb.Trim(result)) > 0 {
		limb.Sub(result, modulus, result)
	}
	// Limbs that z shares with an operand may belong to another Int as well.
	own := limb.Room(z, n)
	if limb.Overlap(own, x.Bits()) || limb.Overlap(own, modulus) || limb.Overlap(own, y.Bits()) {
		own = limb.New(n)
	}
	copy(own, result)
	z.SetBits(own)
}

// plainPower sets z, which is as long as m, to x^y modulo m, for 0 < x < m and y > 1. It
// needs five times as much room. It keeps the powers trimmed, and stops if they vanish.
func plainPower(e *mul.Engine, z, x []big.Word, y big.Word, m, room []big.Word) {
	power := x
	for i := bits.Len(uint(y)) - 2; i >= 0 && len(power) > 0; i-- {
		product := room[:2*len(power)]
		schoolbook.Mul(e.Machine(), product, power, power)
		if y>>i&1 == 1 {
			square := product
			product = room[2*len(m):][:len(square)+len(x)]
			schoolbook.Mul(e.Machine(), product, square, x)
		}
		switch product = limb.Trim(product); {
		case len(product) < len(m):
			limb.Set(z, product)
		case m[0] == 0:
			div.Short(e, nil, z, product, m)
		default:
			div.RemByRows(z, product, 0, m)
		}
		power = limb.Trim(z)
	}
}
