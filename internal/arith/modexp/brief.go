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

// A power such as x^3 or x^65537 modulo a few limbs has so few products that choosing a method and
// setting it up would take longer than they do. So ordinary operands of that kind take one fixed
// route, on the stack, and anything with structure is left to Set.

const (
	// briefLimbs is the longest modulus of a brief power. Beyond, setting up is lost in the products.
	briefLimbs = 24
	// briefOnes is the most ones in its exponent. More would repay a table.
	briefOnes = 8
	// Up to cubedLimbs, dividing a whole cube takes less time than Montgomery's form.
	cubedLimbs = 4
)

// IsBrief reports whether SetBrief suits x^y modulo m, for trimmed operands.
func IsBrief(e *mul.Engine, x, y, m []big.Word) bool {
	n := len(m)
	switch {
	case len(y) != 1 || n < 2 || n > briefLimbs || len(x) > n || 2*len(x) <= n:
		return false
	case len(x) == n && m[n-1]-x[n-1]+1 <= 2 || len(x) < n && m[n-1] == 1 && x[len(x)-1] == ^big.Word(0):
		return false // The base may be next to m.
	case m[0] == 0 || n == 2 && m[1] < m[0]&-m[0]:
		return false // The power of two in m fills a limb, or leaves only one.
	}
	return y[0] > 1 && bits.OnesCount(uint(y[0])) <= briefOnes && residue.SuitsBriefPow(e, m, y[0])
}

// SetBrief is Set for operands that are IsBrief.
func SetBrief(e *mul.Engine, z, x, y, m *big.Int) {
	base, exponent, modulus := x.Bits(), y.Bits()[0], m.Bits()
	var stack [2 * briefLimbs]big.Word
	n := len(modulus)
	result := stack[:n]
	switch {
	case exponent == 2 || exponent == 3 && n <= cubedLimbs:
		power := stack[:2*len(base)]
		schoolbook.Mul(e.Machine(), power, base, base)
		if exponent == 3 {
			square := power
			power = stack[briefLimbs:][:3*len(base)]
			schoolbook.Mul(e.Machine(), power, square, base)
		}
		div.RemByRows(result, power, 0, modulus)
	case modulus[0]&1 == 1:
		residue.BriefPow(e, result, base, exponent, modulus)
	default:
		// As in splitPower, add the multiple of the odd part that makes the low bits right.
		odd, twos := stack[n:2*n], uint(bits.TrailingZeros(uint(modulus[0])))
		limb.ShiftRight(odd, modulus, twos)
		low := limb.PowWord(base[0], exponent)
		residue.BriefPow(e, result, base, exponent, odd)
		limb.AddMulWord(result, odd, (low-result[0])*limb.Inverse(odd[0])&(1<<twos-1))
	}
	if exponent&1 == 1 && x.Sign() < 0 && len(limb.Trim(result)) > 0 {
		limb.Sub(result, modulus, result)
	}
	// Limbs that z shares with an operand may belong to another Int as well.
	own := limb.Room(z, n)
	if limb.Overlap(own, base) || limb.Overlap(own, modulus) || limb.Overlap(own, y.Bits()) {
		own = limb.New(n)
	}
	copy(own, result)
	z.SetBits(own)
}
