package radix

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A round number is high·base^k + low, with a large k and a short low, so that most of its last k
// digits are zeros. In an even base it can be told from its limbs, since base^k is a multiple of
// 2^k:
//
//	x = | high times the odd part of base^k | 0 0 0 0 0 0 0 0 | low |
//
// The run of zero limbs tells k, and one division then accounts for k digits.

// mayBeRound is a quick test for a round number. It looks at one limb, an eighth of the way up x.
// In decimal, that limb is zero if the run of zeros makes up about half of the digits or more.
func (n *notation) mayBeRound(x []big.Word) bool {
	return len(x) >= splitLimbs && x[len(x)/8] == 0 && n.base%2 == 0 && !n.isPowerOfTwo()
}

// splitRound takes apart an x of at most count digits, if it is round. It sets high, and returns
// low and k. Otherwise it returns a k of 0.
func (n *notation) splitRound(e *mul.Engine, high *scratch.Nat, x []big.Word, count int) (low []big.Word, k int) {
	probe := len(x) / 8
	low, above := limb.Trim(x[:probe]), probe+limb.LowZeros(x[probe:])
	// The last limb of the run is left out, since high may have some factors of two itself.
	digits := (above - 1) * limb.Bits / n.twos()
	oddWordPower := n.wordPower >> (n.twos() * n.perWord)
	if len(low) >= splitLimbs || digits >= count || limb.ModWord(x[above:], oddWordPower) != 0 {
		return nil, 0
	}
	t := tree{notation: n, e: e}
	defer t.release()
	squarings := bits.Len(uint(digits / n.digitsIn(splitLimbs)))
	t.grow(digits>>squarings, digits)
	p := &t.powers[len(t.powers)-1]
	length := p.zeros + len(p.Limbs)
	if p.zeros < len(low) || length > len(x) {
		return nil, 0
	}
	var rest scratch.Nat
	defer rest.Release()
	div.Privately(e, high.Reserve(len(x)-length+1), rest.Reserve(len(p.Limbs)), x[p.zeros:], p.Limbs)
	if len(limb.Trim(rest.Limbs)) > 0 {
		return nil, 0
	}
	high.Trim()
	return low, p.digits
}

// writeRoundEnd writes the last k digits of x at the end of out, if x is round. It returns what
// is left to do: the rest of out and the number for it, which is x or lies in high.
func (n *notation) writeRoundEnd(e *mul.Engine, high *scratch.Nat, out []byte, x []big.Word) ([]byte, []big.Word) {
	low, k := n.splitRound(e, high, x, len(out))
	if k == 0 {
		return out, x
	}
	cut := len(out) - k
	n.writeShort(e, out[cut:], low)
	return out[:cut], high.Limbs
}
