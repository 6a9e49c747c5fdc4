package radix

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// Parse returns the value of digits, all of which must be valid in the base.
func Parse(e *mul.Engine, digits []byte, base int) *big.Int {
	return ParseInto(e, new(big.Int), digits, base)
}

// ParseInto is Parse into z, whose limbs it reuses. After a cancellation z holds an
// arbitrary value.
func ParseInto(e *mul.Engine, z *big.Int, digits []byte, base int) *big.Int {
	n, digits := &notations[base], significant(digits)
	if TryParseInto(e, z, digits, base) {
		return z
	}
	limbs := scratch.Result(z, n.room(len(digits)), nil, nil)
	if !n.isPowerOfTwo() {
		return z.SetBits(readTree(&tree{notation: n, e: e}, limbs, digits, n.digitsIn(e.Tuning.Radix.ParseLeaf)))
	}
	limb.Set(limbs[len(digits)/limb.Bits*n.twos():], nil) // readBits may leave the top alone
	readBits(e, limbs, digits, n.twos())
	return z.SetBits(limbs)
}

// TryParseInto is ParseInto for text too short to split. It reports whether the text was
// that short, and otherwise does nothing. The digits may stay on the caller's stack.
func TryParseInto(e *mul.Engine, z *big.Int, digits []byte, base int) bool {
	n, digits := &notations[base], significant(digits)
	length := int(uint64(len(digits))*n.digitBits>>digitBitsPoint/limb.Bits) + 1
	switch {
	case length > 2*e.Tuning.Radix.ParseLeaf:
		return false
	case len(digits) == 0:
		z.SetUint64(0)
	case n.isPowerOfTwo() && len(digits) > n.perWord:
		// pack may write a zero past the top, for the padding of its last group.
		limbs := limb.Room(z, length+1)
		clear(limbs)
		pack(limbs, digits, uint(n.twos()))
		z.SetBits(limbs)
	default:
		z.SetBits(n.readLeaf(limb.Room(z, length), digits))
	}
	return true
}

// significant returns digits without their leading zeros.
func significant(digits []byte) []byte {
	for len(digits) > 0 && digits[0] == '0' {
		digits = digits[1:]
	}
	return digits
}

// room returns the limbs that reading needs: one more than the value's, since a
// product takes the sum of its operands' lengths.
func (n *notation) room(digits int) int { return n.places(digits) + 1 }

func readTree(t *tree, z []big.Word, digits []byte, leafLimit int) []big.Word {
	defer t.release()
	t.grow(halveTo(len(digits), leafLimit), len(digits)-1)
	for i := range t.powers {
		if p := &t.powers[i]; t.worthTransforming(p, len(digits)) {
			p.prepared = t.e.Prepare(p.Limbs, p.zeros+len(p.Limbs))
		}
	}
	return t.read(z, digits)
}

// read returns the value of digits, trimmed, in z.
func (t *tree) read(z []big.Word, digits []byte) []big.Word {
	p := t.splitAt(len(digits))
	if p == nil {
		return t.readLeaf(z, digits)
	}
	cut := len(digits) - p.digits
	block := scratch.Get(t.room(cut) + t.room(p.digits))
	defer block.Release()
	high, low := block.Words(t.room(cut)), block.Words(t.room(p.digits))
	if len(z) >= work.ForkLimbs {
		high, low = t.readBoth(high, low, digits, cut)
	} else {
		high, low = t.read(high, digits[:cut]), t.read(low, digits[cut:])
	}

	z = z[:p.zeros+len(p.Limbs)+len(high)]
	if p.prepared != nil {
		t.e.MulPrepared(z[p.zeros:], high, p.prepared)
	} else {
		t.e.Mul(z[p.zeros:], high, p.Limbs)
	}
	under := min(p.zeros, len(low))
	limb.Set(z[:p.zeros], low[:under])
	limb.Add(z[p.zeros:], z[p.zeros:], low[under:])
	return limb.Trim(z)
}

// readBoth stands apart from read so that only a fork allocates closures.
func (t *tree) readBoth(high, low []big.Word, digits []byte, cut int) (_, _ []big.Word) {
	t.e.Team.Fork(func() { high = t.read(high, digits[:cut]) }, func() { low = t.read(low, digits[cut:]) })
	return high, low
}

// readLeaf is read by Horner's rule, a word of digits at a time.
func (n *notation) readLeaf(z []big.Word, digits []byte) []big.Word {
	z = z[:0]
	for next := (len(digits)-1)%n.perWord + 1; len(digits) > 0; next = n.perWord {
		z = limb.MulAddGrow(z, n.wordPower, n.wordOf(digits[:next]))
		digits = digits[next:]
	}
	return z
}
