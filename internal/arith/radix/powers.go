package radix

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// A power is base^digits, held as Limbs·B^zeros. Leaving out the zero limbs of
// an even base shortens a power of ten by 30%, and needs no shifts.
type power struct {
	scratch.Nat
	zeros    int
	digits   int
	prepared *mul.Prepared // the transformed Limbs, at levels with enough nodes
	wrap     mul.Wrap      // the length at which prepared products wrap around, or 0
}

func (p *power) bitLen() uint64 { return uint64(p.zeros)*limb.Bits + limb.BitLen64(p.Limbs) }

// A tree is one conversion, with the powers at which its nodes split.
type tree struct {
	*notation
	e      *mul.Engine
	meter  *work.Meter
	powers []power // each the square of the one before
	pieces []piece // the top nodes that are still to be written, highest first
}

// grow computes base^leaf and its repeated squares, for as long as the exponent is at most top.
func (t *tree) grow(leaf, top int) {
	t.powers = make([]power, levelsOfPowers(leaf, top))
	first := &t.powers[0]
	first.digits = leaf
	z := append(first.Reserve(t.places(leaf))[:0], 1)
	for left := leaf; left > 0; left -= t.perWord {
		z = limb.MulAddGrow(z, t.wordPowerOf(min(left, t.perWord)), 0)
	}
	first.Limbs = z
	first.zeros = first.StripZeros()
	for i := 1; i < len(t.powers); i++ {
		p, root := &t.powers[i], &t.powers[i-1]
		t.e.MulNat(&p.Nat, root.Limbs, root.Limbs)
		p.digits, p.zeros = 2*root.digits, 2*root.zeros+p.StripZeros()
	}
}

func levelsOfPowers(leaf, top int) int { return max(bits.Len(uint(top/leaf)), 1) }

func (t *tree) release() {
	for i := range t.powers {
		t.powers[i].release()
	}
	for i := range t.pieces {
		t.pieces[i].Release()
	}
}

func (p *power) release() {
	if p.prepared != nil {
		p.prepared.Release()
		p.prepared = nil
	}
	p.Release()
}

// splitAt returns the greatest power with fewer than the given digits, or nil
// for a leaf.
func (t *tree) splitAt(digits int) *power {
	for i := len(t.powers) - 1; i >= 0; i-- {
		if t.powers[i].digits < digits {
			return &t.powers[i]
		}
	}
	return nil
}

// worthTransforming reports whether enough nodes of a tree of the given digits
// multiply by p. A transform is repaid by its second use, so the tree must hold two
// nodes of twice p's digits, or nearly.
func (t *tree) worthTransforming(p *power, digits int) bool {
	return t.reachesTransform(p) && digits/4 >= p.digits-p.digits/8
}

func (t *tree) reachesTransform(p *power) bool { return len(p.Limbs) >= t.e.Tuning.Mul.FFT }

// halveTo halves digits, rounding up, until at most limit are left.
func halveTo(digits, limit int) int {
	for digits > limit {
		digits = (digits + 1) / 2
	}
	return digits
}
