package residue

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/work"
)

// A wordModulus is a modulus of one limb, shifted to the top of 64 bits.
type wordModulus struct {
	normal, reciprocal uint64
	shift              uint
}

func newWordModulus(m big.Word) wordModulus {
	shift := uint(bits.LeadingZeros64(uint64(m)))
	return wordModulus{uint64(m) << shift, limb.Reciprocal64(uint64(m) << shift), shift}
}

// mul needs x < m. The shifted product is then below normal·2^64, as Div64 requires.
func (m wordModulus) mul(x, y big.Word) big.Word {
	hi, lo := bits.Mul64(uint64(x)<<(m.shift%64), uint64(y))
	_, rest := limb.Div64(hi, lo, m.normal, m.reciprocal)
	return big.Word(rest >> (m.shift % 64))
}

// pow returns x^y. It starts from the low end of y, so that the squarings and the products form
// two chains that the CPU can overlap.
func (m wordModulus) pow(team *work.Team, x big.Word, y []big.Word) big.Word {
	z := big.Word(1)
	for i, w := range y {
		team.Check()
		team.Advance(limb.Bits)
		for left := limb.Bits; left > 0 && (w != 0 || i+1 < len(y)); left, w = left-1, w>>1 {
			z = m.mul(z, 1+(x-1)*(w&1)) // A branch on the bit would be mispredicted.
			x = m.mul(x, x)
		}
	}
	return z
}

// WordPow returns x^y modulo m > 1, for callers that would not repay a Ring.
func WordPow(team *work.Team, x, y []big.Word, m big.Word) big.Word {
	return newWordModulus(m).pow(team, limb.ModWord(x, m), y)
}
