package radix

import (
	"math/big"
	"slices"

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
	t.grow(t.powersForWriting(digits))
	t.meter.Add(powersShare)
}

func (t *tree) powersForWriting(digits int) (leaf, top int) {
	return t.fittedLeaf(digits/3 + 1), digits / 5 * 2
}

// GreatestPower returns the part of so many digits that the greatest power for writing them has.
// The memory that an integer's divisions take grows with it.
func GreatestPower(e *mul.Engine, digits, base int) float64 {
	leaf, top := (&tree{notation: &notations[base], e: e}).powersForWriting(digits)
	return float64(leaf<<(levelsOfPowers(leaf, top)-1)) / float64(digits)
}

// A piece is a fraction with memory of its own, and no place yet for its digits.
type piece struct {
	scratch.Nat
	digits int
	wanted int     // of those digits, counted from the last
	share  float64 // of the progress report
}

func (y *piece) fraction(out []byte) fraction { return fraction{y.Limbs, y.digits, out} }

// writeInteger fills out with x < base^len(out).
func (t *tree) writeInteger(out []byte, x []big.Word) {
	defer t.release()
	t.cut(x, len(out))
	t.transformPowers(t.powers[:len(t.powers)-1], len(out))
	t.e.Team.For(len(x)).Each(len(t.pieces), func(i int) {
		y := &t.pieces[i]
		end := len(out) - (len(t.pieces)-1-i)*y.digits
		t.write(y.fraction(out[end-y.wanted:end]), y.share)
	})
}

// From pieces of leanLimbs, cut divides with a reciprocal of half their length. That costs a few
// percent more arithmetic, and touches a third less memory.
const leanLimbs = 1 << 16

// cut makes the powers and the first pieces for an x of the given digits. With p the greatest
// power, it takes x apart into its digits in base p, and sets each piece to the fraction digit/p.
// Both steps divide by p, so they share one reciprocal.
func (t *tree) cut(x []big.Word, digits int) {
	t.growForWriting(digits)
	p := &t.powers[len(t.powers)-1]
	t.pieces = make([]piece, limb.CeilDiv(digits, p.digits))
	places := t.places(p.digits)
	step := places
	if step >= leanLimbs {
		step = step/2 + 1
	}
	divisor := div.NewDivisor(t.e, p.Limbs, step)
	defer divisor.Release()
	var rest, quotient scratch.Nat
	defer rest.Release()
	defer quotient.Release()
	length, sharePerDigit := p.zeros+len(p.Limbs), (1-powersShare-divisionShare)/float64(digits)
	for i := len(t.pieces) - 1; i >= 0; i-- {
		piece := &t.pieces[i]
		piece.digits, piece.wanted = p.digits, min(p.digits, digits)
		piece.share, digits = sharePerDigit*float64(piece.wanted), digits-piece.wanted
		y, digit := piece.Reserve(places), x
		x = nil
		if i > 0 && len(digit) >= length {
			x = quotient.Reserve(len(digit) - length + 1)
			divisor.QuoRem(t.e, x, y[p.zeros:length], digit[p.zeros:])
			spread.Set(t.e.Team, y[:p.zeros], digit[:p.zeros])
			digit, x = y[:length], limb.Trim(x)
			rest.Take(&quotient)
		}
		// The estimate leaves a tail in (-2^(1-guardBits), 0].
		divisor.Estimate(t.e, y, digit, len(y)-p.zeros)
		centre(y, p.bitLen(), false)
		t.meter.Add(divisionShare / float64(len(t.pieces)))
	}
}

// splitPieces splits the pieces of a number of the given digits until they have under twice the
// wanted digits, or are leaves. It goes a level at a time, so that each power and its transform
// can be released when its level is done. It returns the errors that this adds to the last tail.
func (t *tree) splitPieces(digits, wanted int) (errors big.Word) {
	greatest := len(t.powers) - 1
	for level := greatest; level >= 0 && t.powers[level].digits >= wanted; level-- {
		p := &t.powers[level]
		t.transformPowers(t.powers[level:min(level+1, greatest)], digits)
		for i := 0; i < len(t.pieces); {
			if t.pieces[i].digits <= p.digits {
				i++
				continue
			}
			if i == len(t.pieces)-1 {
				errors += splitErrors
			}
			t.splitPiece(i, p)
		}
		p.release()
		t.powers = t.powers[:level]
	}
	t.transformPowers(t.powers[:min(len(t.powers), greatest)], digits)
	return errors
}

// splitPiece replaces a piece by its two parts, or by the low one if no other digit is wanted.
func (t *tree) splitPiece(i int, p *power) {
	y := t.pieces[i]
	var product, highLimbs scratch.Nat
	defer product.Release()
	defer highLimbs.Release()
	high, low := t.split(&product, y.fraction(nil), p)
	own, rest := work.SplitShare(y.share, len(y.Limbs))
	t.meter.Add(own)
	part := func(digits, wanted int) piece {
		return piece{digits: digits, wanted: wanted, share: rest * float64(wanted) / float64(y.wanted)}
	}
	if y.wanted > low.digits {
		spread.Set(t.e.Team, highLimbs.Reserve(len(high.limbs)), high.limbs)
		t.pieces = slices.Insert(t.pieces, i, part(high.digits, y.wanted-low.digits))
		t.pieces[i].Take(&highLimbs)
		i++
	}
	t.pieces[i].Release()
	t.pieces[i] = part(low.digits, min(y.wanted, low.digits))
	spread.Set(t.e.Team, t.pieces[i].Reserve(len(low.limbs)), low.limbs)
}
