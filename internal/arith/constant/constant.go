// Package constant writes the digits of a real number that can be approximated to any precision,
// such as π. The digits are truncated, never rounded, and the last one is proved.
//
// B is the limb base throughout.
package constant

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/spread"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// Slack bounds the error of an approximation, in units of its lowest limb.
const (
	Slack     = 1 << slackBits
	slackBits = 10
)

// ScalingPhase names the making of a Witness in reports of progress.
const ScalingPhase = "scaling"

// A Constant is a real number that is not negative. It sets z to itself times B^places, to within
// Slack, and reports whether that is exact. A number whose digits come to an end must be exact from
// some precision on, since no approximation could prove its last digit.
type Constant func(e *mul.Engine, z *scratch.Nat, places int, p work.Progress) (exact bool)

// A Witness lets an independent check follow the step from an approximation to its digits. With n
// the number that all the digits spell,
//
//	Fixed·base^digits = n·2^Bits + Rest·2^Shift,  and the last term is below 2^Bits.
type Witness struct {
	Fixed, Rest *big.Int // Fixed is within Slack of the constant times 2^Bits.
	Bits, Shift uint64
}

// An Audit checks a Witness. It must keep neither of its numbers, which lie in scratch memory.
type Audit func(Witness) error

// Text returns what Expand gives, as a whole.
func (c Constant) Text(e *mul.Engine, digits, base int, p work.Progress) []byte {
	var text radix.Stream
	defer text.Release()
	_ = c.Expand(e, &text, digits, base, nil, p) // Only an audit can fail.
	return text.Append(nil)
}

// Expand sets a zero text to the whole part of c, and to a point and the given digits if there are
// any. Unless audit is nil, it first hands that a Witness, and returns its error.
//
// Without an audit, the last digit is proved while it is written. That fails for rare counts of
// digits, which a long run of nines or zeros follows. The proof then falls to a Witness, with more
// and more guard limbs until they see past the run.
func (c Constant) Expand(e *mul.Engine, text *radix.Stream, digits, base int, audit Audit, p work.Progress) error {
	var z scratch.Nat
	defer z.Release()
	quick := audit == nil && digits > 0 && base&(base-1) != 0
	for guard := 0; ; guard, quick = 2*guard+1, false {
		text.Release()
		places := radix.FractionLimbs(digits, base) + guard
		exact := c(e, &z, places, p)
		padTo(e, &z, places)
		text.Head = radix.Append(e, nil, new(big.Int).SetBits(z.Limbs[places:]), base, nil)
		if digits > 0 {
			text.Head = append(text.Head, '.')
		}
		if quick && !exact {
			z.Limbs = z.Limbs[:places]
			if text.TryFraction(e, &z, digits, base, p) {
				return nil
			}
			continue
		}

		var r rest
		defer r.Release()
		r.set(e, z.Limbs[:places], digits, base, p.Start(ScalingPhase))
		if !exact && !r.keepsClear() {
			r.Release()
			continue
		}
		if audit != nil {
			total := uint64(places) * limb.Bits
			if err := audit(Witness{new(big.Int).SetBits(z.Limbs), new(big.Int).SetBits(r.Limbs), total, total - r.bits}); err != nil {
				return err
			}
		}
		upperHalf := r.bit(r.bits-1) == 1
		r.Release()
		z.Limbs = z.Limbs[:places]
		text.SetFraction(e, &z, digits, base, upperHalf, p)
		return nil
	}
}

// padTo gives z at least n limbs.
func padTo(e *mul.Engine, z *scratch.Nat, n int) {
	if len(z.Limbs) < n {
		var padded scratch.Nat
		defer padded.Release()
		spread.Set(e.Team, padded.Reserve(n), z.Limbs)
		z.Take(&padded)
	}
}

// A rest is what follows the digits of a fraction: Limbs/2^bits of a unit of the last digit.
type rest struct {
	scratch.Nat
	bits      uint64
	errorBits uint64 // Limbs is off by at most 2^errorBits if the fraction is off by Slack.
}

// set sets r to the fractional part of y·base^digits, where all of y lies after the point. The twos
// of the base only move that point.
func (r *rest) set(e *mul.Engine, y []big.Word, digits, base int, meter *work.Meter) {
	twos := bits.TrailingZeros(uint(base))
	r.bits = uint64(len(y))*limb.Bits - uint64(twos)*uint64(digits)
	var odd scratch.Nat
	defer odd.Release()
	setPower(e, &odd, big.Word(base>>twos), digits)
	r.errorBits = limb.BitLen64(odd.Limbs) + slackBits
	meter.Add(0.3)

	n := int((r.bits-1)/limb.Bits) + 1
	e.Mul(r.Reserve(n+len(odd.Limbs)), y[:n], odd.Limbs)
	r.Limbs = r.Limbs[:n]
	r.Limbs[n-1] &= ^big.Word(0) >> (-r.bits % limb.Bits)
	meter.Add(0.49)
	meter.Finish()
}

func (r *rest) bit(i uint64) big.Word { return r.Limbs[i/limb.Bits] >> (i % limb.Bits) & 1 }

// keepsClear reports whether r is further than its error from both 0 and 1, which proves the
// digits. It is so unless its bits from errorBits up are all alike.
func (r *rest) keepsClear() bool {
	for i := r.errorBits + 1; i < r.bits; i++ {
		if r.bit(i) != r.bit(r.errorBits) {
			return true
		}
	}
	return false
}

// setPower sets z = x^n. It works in scratch memory, whose pages the approximation has just left
// idle, where package sequence would add its result to the Go heap.
func setPower(e *mul.Engine, z *scratch.Nat, x big.Word, n int) {
	z.Reserve(1)[0] = 1
	for i := bits.Len(uint(n)) - 1; i >= 0; i-- {
		e.MulNat(z, z.Limbs, z.Limbs)
		if n>>i&1 == 1 {
			e.MulNat(z, z.Limbs, []big.Word{x})
		}
	}
}
