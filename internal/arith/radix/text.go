package radix

import (
	"math"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// Phase names the writing of digits in reports of progress.
const Phase = "converting"

// Append appends the sign and digits of x to buf. If it has to allocate, it
// leaves room for one more byte, such as a newline.
func Append(e *mul.Engine, buf []byte, x *big.Int, base int, p work.Progress) []byte {
	e.Team.Check()
	meter := p.Start(Phase)
	if len(x.Bits()) < e.Tuning.Radix.Text {
		buf = x.Append(buf, base)
	} else {
		buf = notations[base].append(e, buf, x, meter)
	}
	meter.Finish()
	return buf
}

func (n *notation) append(e *mul.Engine, buf []byte, x *big.Int, meter *work.Meter) []byte {
	buf, out := n.open(buf, x)
	left, limbs := out, x.Bits()
	if n.mayBeRound(limbs) {
		var high scratch.Nat
		defer high.Release()
		left, limbs = n.writeRoundEnd(e, &high, out, limbs)
	}
	switch {
	case n.isPowerOfTwo():
		writeBits(e, out, limbs, n.twos(), meter)
	case len(limbs) < e.Tuning.Radix.TextTree:
		n.writeShort(e, left, limbs)
	default:
		(&tree{notation: n, e: e, meter: meter}).writeInteger(left, limbs)
	}
	return closeUp(buf, out)
}

// open appends the sign of x to buf, and room for its digits, which it also returns.
func (n *notation) open(buf []byte, x *big.Int) (extended, out []byte) {
	count := n.digitCount(x.Bits())
	if x.Sign() > 0 {
		buf = extend(buf, count)
	} else {
		buf = extend(buf, 1+count)
		buf[len(buf)-count-1] = '-'
	}
	return buf, buf[len(buf)-count:]
}

// closeUp returns buf without the leading zero that out, the end of buf, has if digitCount was one
// too high.
func closeUp(buf, out []byte) []byte {
	if out[0] != '0' {
		return buf
	}
	copy(out, out[1:])
	return buf[:len(buf)-1]
}

func extend(buf []byte, n int) []byte {
	if cap(buf)-len(buf) < n {
		grown := scratch.Lasting[byte](len(buf) + max(n+1, len(buf)/4))
		buf = grown[:copy(grown, buf)]
	}
	return buf[:len(buf)+n]
}

// digitCount returns the number of digits in x, which has two limbs or more. It
// is one too many only just below a power of the base.
func (n *notation) digitCount(x []big.Word) int {
	if n.isPowerOfTwo() {
		return int((limb.BitLen64(x)-1)/uint64(n.twos())) + 1
	}
	top := len(x) - 1
	above := float64(x[top]) + (float64(x[top-1])+1)/(1<<limb.Bits)
	logarithm := (math.Log2(above) + float64(top)*limb.Bits) / n.log2
	// The margin is a hundred times the rounding error of these few operations,
	// and under one digit for any number that fits in memory.
	return int(logarithm*(1+1e-13)) + 1
}
