package radix

import (
	"math"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/spread"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// These are the shares of the progress report for the work before the fractions are split.
const (
	powersShare   = 0.03
	divisionShare = 0.3
)

// growForWriting computes the powers for writing so many digits. The greatest has a fifth to two
// fifths of the digits, since a greater one would take more memory and save no time.
func (t *tree) growForWriting(digits int) {
	t.grow(t.fittedLeaf(digits/3+1), digits/5*2)
	t.meter.Add(powersShare)
}

// writeInteger fills out with x < base^len(out).
func (t *tree) writeInteger(out []byte, x []big.Word) {
	defer t.release()
	t.growForWriting(len(out))
	p := &t.powers[len(t.powers)-1]
	count, places := limb.CeilDiv(len(out), p.digits), t.places(p.digits)
	block := scratch.Get(count * places)
	defer block.Release()
	pieces := make([]fraction, count)
	for i := range pieces {
		end := len(out) - i*p.digits
		pieces[i] = fraction{block.Words(places), p.digits, out[max(end-p.digits, 0):end]}
	}
	t.cut(pieces, x, p)
	t.transformPowers(len(out))

	sharePerDigit := (1 - powersShare - divisionShare) / float64(len(out))
	t.e.Team.For(len(x)).Each(count, func(i int) { t.write(pieces[i], sharePerDigit*float64(len(pieces[i].out))) })
}

// From pieces of leanLimbs, cut divides with a reciprocal of half their length. That costs a few
// percent more arithmetic, and touches a third less memory.
const leanLimbs = 1 << 16

// cut takes x apart into its digits in base p, lowest first, and sets each piece to the fraction
// digit/p. Both steps divide by p, so they share one reciprocal.
func (t *tree) cut(pieces []fraction, x []big.Word, p *power) {
	step := len(pieces[0].limbs)
	if step >= leanLimbs {
		step = step/2 + 1
	}
	divisor := div.NewDivisor(t.e, p.Limbs, step)
	defer divisor.Release()
	var rest, quotient scratch.Nat
	defer rest.Release()
	defer quotient.Release()
	length := p.zeros + len(p.Limbs)
	for i, piece := range pieces {
		y, digit := piece.limbs, x
		x = nil
		if i < len(pieces)-1 && len(digit) >= length {
			x = quotient.Reserve(len(digit) - length + 1)
			divisor.QuoRem(t.e, x, y[p.zeros:length], digit[p.zeros:])
			spread.Set(t.e.Team, y[:p.zeros], digit[:p.zeros])
			digit, x = y[:length], limb.Trim(x)
			rest.Take(&quotient)
		}
		// The estimate leaves a tail in (-2^(1-guardBits), 0].
		divisor.Estimate(t.e, y, digit, len(y)-p.zeros)
		centre(y, p.bitLen(), false)
		t.meter.Add(divisionShare / float64(len(pieces)))
	}
}

// WriteFraction fills out with the first digits after the point of x/2^point, in a base that is
// not a power of two. It needs no division. upperHalf must say whether what follows those digits
// is at least half a unit of the last one.
func WriteFraction(e *mul.Engine, out []byte, x []big.Word, point uint, upperHalf bool, base int, p work.Progress) {
	t := &tree{notation: &notations[base], e: e, meter: p.Start(Phase)}

	// Align the point with the top of the limbs.
	var aligned scratch.Nat
	defer aligned.Release()
	below, places := int((point+limb.Bits-1)/limb.Bits), t.places(len(out))
	y := aligned.Reserve(max(below, places))
	padding := len(y) - below
	limb.Set(y[:padding], nil)
	spread.Set(e.Team, y[padding:], x[:min(below, len(x))])
	spread.ShiftLeft(e.Team, y, y, -point%limb.Bits)
	y = y[len(y)-places:]

	// centre needs the bit length of base^len(out), which is computed here in floating point. It
	// can be off by one only if that power is next to a power of two, and the tail then moves by
	// just a trifle more or less than centre promises.
	centre(y, uint64(float64(len(out))*math.Log2(float64(base)))+1, upperHalf)
	t.writeFraction(out, y)
}

// FractionLimbs returns the length of the fraction from which TryFraction writes
// the given digits.
func FractionLimbs(digits, base int) int { return notations[base].places(digits) + 1 }

// TryFraction fills out with the first digits after the point of a number that is known only
// approximately. The approximation y has FractionLimbs limbs, all after the point, and is off by
// at most B units of its lowest limb. The base must not be a power of two. It spoils y.
//
// It reports whether the digits are proved. About one number in 10^5 lies so close to
// a change in the last digit that they are not, and any of them may then be wrong.
func TryFraction(e *mul.Engine, out []byte, y []big.Word, base int, p work.Progress) (proved bool) {
	t := &tree{notation: &notations[base], e: e, meter: p.Start(Phase)}
	left := t.writeFraction(out, y[1:])
	left.errors += 2 // y's own, and the limb that was cut
	return left.keptClear()
}

// writeFraction fills out with the digits of the fraction y, and returns its tail. It makes and
// releases the tree's powers, and finishes the report of progress.
func (t *tree) writeFraction(out []byte, y []big.Word) tail {
	defer t.release()
	t.growForWriting(len(out))
	t.transformPowers(len(out))
	left := t.write(fraction{y, len(out), out}, 1-powersShare)
	t.meter.Finish()
	return left
}
