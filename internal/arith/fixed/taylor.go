package fixed

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// taylorError bounds the error of taylor, in units.
const taylorError = 1 << 16

// A step gives the number d(k) >= 1 by which term k of a series is divided, beyond term k-1.
type step func(k big.Word) big.Word

func expStep(k big.Word) big.Word  { return k }
func sineStep(k big.Word) big.Word { return 2 * k * (2*k + 1) }

// taylor sets z to the sum of (±y)^k/(d(1)···d(k)) over k >= 0, to within taylorError. It needs
// 0 <= y < 1/4 and a precision w of whole limbs, at which under 5,000 terms count.
//
// Horner's rule would take a full product for each term. Rectangular splitting takes the terms in
// blocks of m, with a table of the powers up to y^m. For m = 3:
//
//	1 ± (y ± (y² ± y³·(1 ± (y ± (y² ± ···)/d(5))/d(4))/d(3))/d(2))/d(1)
//
// Only a block takes a full product, and a term costs a product by one word. Dividing by a word is
// slower, so the divisors are gathered in the word scale, by which the sum is too large, until
// that is full. The block from term k on will be multiplied by y^k, so it drops as many low limbs
// as that power has leading zeros.
//
// Call the last place that a block keeps u. A power is short by under 3u there, a division loses
// under u, and the product of y^m and a sum below 2 is off by under 7u. Later steps only shrink
// these errors, and y^k brings u down to a unit. So each term adds under 11 units, and the terms
// that are left out add under 2 in all.
func (c *Calculator) taylor(z, y *big.Int, w int64, d step, alternating bool) *big.Int {
	n, zeros := int(w/limb.Bits), zerosOf(y, w)
	terms := countTerms(w, zeros, d)
	m := int(math.Sqrt(float64(terms)*0.6)) + 1 // The blocks' products are the cheaper ones.

	memory := scratch.Get((m + 4) * (n + 1))
	defer memory.Release()
	powers, sum, product := powerTable{memory.Words((m + 1) * (n + 1)), n}, memory.Words(n+1), memory.Words(2*n+2)
	powers.fill(c.Engine, y.Bits(), product)

	limb.Clear(sum)
	scale := big.Word(1)
	for first := (terms - 1) / m * m; first >= 0; first -= m {
		dropped := int(int64(first) * zeros / limb.Bits)
		kept := sum[dropped:]
		if first+m < terms {
			c.Engine.MulPadded(product[:2*len(kept)-1], kept, powers.at(m)[dropped:])
			copy(kept, product[len(kept)-1:])
		}
		for k := min(first+m, terms) - 1; k >= first; k-- {
			divisor := d(big.Word(k + 1))
			if high, low := bits.Mul(uint(scale), uint(divisor)); high != 0 || low > math.MaxInt {
				limb.DivWord(kept, kept, scale)
				scale = 1
			}
			scale *= divisor
			power := powers.at(k - first)[dropped:]
			if alternating {
				// The sum is at most the power above this one, so the difference is not negative.
				term := product[:len(kept)]
				limb.MulWord(term, power, scale, 0)
				limb.Sub(kept, term, kept)
			} else {
				limb.AddMulWord(kept, power, scale)
			}
		}
	}
	limb.DivWord(sum, sum, scale)
	return limb.CopyToInt(z, sum, false)
}

// countTerms returns the index of the first term that is surely below a unit, for y < 2^-zeros.
func countTerms(w, zeros int64, d step) (k int) {
	for gained := int64(0); gained < w; {
		k++
		gained += zeros + int64(bits.Len(uint(d(big.Word(k))))-1)
	}
	return k
}

// A powerTable holds y^0, y^1 and so on, each as n limbs after the point and one before it.
type powerTable struct {
	limbs []big.Word
	n     int
}

func (t powerTable) at(j int) []big.Word { return t.limbs[j*(t.n+1):][:t.n+1] }

// fill computes the powers of y < 1/4. Each is short by under 2 units: it inherits at most a
// quarter of each factor's error, and is rounded down. product is scratch for 2n+1 limbs.
func (t powerTable) fill(e *mul.Engine, y, product []big.Word) {
	limb.Clear(t.at(0))
	t.at(0)[t.n] = 1
	limb.Set(t.at(1), y)
	product = product[:2*t.n+1]
	for j := 2; j < len(t.limbs)/(t.n+1); j++ {
		e.MulPadded(product, t.at(j/2), t.at(j-j/2))
		copy(t.at(j), product[t.n:])
	}
}
