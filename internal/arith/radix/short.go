package radix

import (
	"math/big"
	"sync"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A short number is written by plain divisions: first by a few powers of the base that
// are kept for the life of the process, and then by words. That needs none of the set-up
// of a tree.

// AppendShort is Append in quadratic time, for two limbs or more. Neither buf nor x
// escapes.
func AppendShort(e *mul.Engine, buf []byte, x *big.Int, base int) []byte {
	n := &notations[base]
	buf, out := n.open(buf, x)
	left, limbs := out, x.Bits()
	if n.mayBeRound(limbs) {
		var high scratch.Nat
		defer high.Release()
		left, limbs = n.writeRoundEnd(e, &high, out, limbs)
	}
	n.writeShort(e, left, limbs)
	return closeUp(buf, out)
}

// From splitLimbs, a number is written faster by first dividing it into two halves. The least of
// the kept powers must fit in two thirds of this length, as writeByHalves relies on that.
const splitLimbs = 20

// writeShort fills out with x < base^len(out).
func (n *notation) writeShort(e *mul.Engine, out []byte, x []big.Word) {
	if len(x) < splitLimbs {
		var stack [splitLimbs]big.Word
		n.writeByWords(out, stack[:copy(stack[:], x)])
		return
	}
	var own scratch.Nat
	defer own.Release()
	own.Set(x)
	n.writeByHalves(e, out, own.Limbs)
}

// writeByHalves is writeShort, and spoils x.
func (n *notation) writeByHalves(e *mul.Engine, out []byte, x []big.Word) {
	if x = limb.Trim(x); len(x) < splitLimbs {
		n.writeByWords(out, x)
		return
	}
	// The greatest power with at most two thirds of x's limbs is the nearest to half.
	powers := n.keptPowers()
	i := len(powers) - 1
	for 3*powers[i].length() > 2*len(x) {
		i--
	}
	p := &powers[i]
	rest, cut := x[:p.length()], len(out)-p.digits
	var quotient scratch.Nat
	defer quotient.Release()
	div.Limbs(e, quotient.Reserve(len(x)-len(rest)+1), rest[p.zeros:], x[p.zeros:], p.limbs)
	n.writeByHalves(e, out[cut:], rest)
	n.writeByHalves(e, out[:cut], quotient.Limbs)
}

// writeByWords is writeByHalves by two words of digits at a time.
func (n *notation) writeByWords(out []byte, x []big.Word) {
	for len(x) > 0 && len(out) > 0 {
		high, low := n.divisor.DivTwice(x, x)
		x = limb.Trim(x)
		for _, w := range [...]big.Word{low, high} {
			count := min(len(out), n.perWord)
			n.putWord(out[len(out)-count:], w, n.wordPowerOf(count))
			out = out[:len(out)-count]
		}
	}
	fillWithZeros(out)
}

// fillWithZeros doubles a run of the digit 0 until it fills out.
func fillWithZeros(out []byte) {
	for done := copy(out, "00000000"); done < len(out); {
		done += copy(out[done:], out[:done])
	}
}

// A keptPower is base^digits = limbs·B^zeros.
type keptPower struct {
	limbs         []big.Word
	zeros, digits int
}

func (p *keptPower) length() int { return p.zeros + len(p.limbs) }

// kept has, for each base, the powers of 8, 16, 32, 64 and 128 words of digits. They
// take up to 2 KB, and are made when that base is first used.
var kept [len(Alphabet) + 1]struct {
	sync.Once
	powers []keptPower
}

func (n *notation) keptPowers() []keptPower {
	k := &kept[n.base]
	k.Do(func() {
		for words := 8; words <= 128; words *= 2 {
			value := new(big.Int).Exp(new(big.Int).SetUint64(uint64(n.wordPower)), big.NewInt(int64(words)), nil)
			zeros := int(value.TrailingZeroBits() / limb.Bits)
			k.powers = append(k.powers, keptPower{value.Bits()[zeros:], zeros, words * n.perWord})
		}
	})
	return k.powers
}
