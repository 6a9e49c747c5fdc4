package input

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/sequence"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/work"
)

// Build computes n, and tells done, unless it is nil, what part of that is finished.
// Look at Bits first: a few characters can spell terabytes.
func (n Number) Build(e *mul.Engine, done func(part float64)) *big.Int {
	return builder{e, done, 0, 1}.number(n)
}

// A builder computes the piece of a formula that takes its progress from start to end.
type builder struct {
	*mul.Engine
	done       func(part float64)
	start, end float64
}

// piece returns the builder for a part of b's work, given as fractions of that.
func (b builder) piece(from, to float64) builder {
	const finest = 1.0 / 4096 // No one would see a smaller step.
	length := b.end - b.start
	b.start, b.end = b.start+from*length, b.start+to*length
	if length < finest {
		b.done = nil
	}
	return b
}

// progress returns what a long step of the arithmetic should report to.
func (b builder) progress() work.Progress {
	if b.done == nil {
		return nil
	}
	return func(_ string, part float64) { b.done(b.start + part*(b.end-b.start)) }
}

func (b builder) number(n Number) *big.Int {
	var x *big.Int
	if n.Formula != nil {
		x = b.formula(n.Formula)
		b.progress().Report("", 1)
	} else {
		x = radix.Parse(b.Engine, n.Digits, int(n.Base))
		if n.Tens != 0 && x.Sign() != 0 {
			b.MulInt(x, x, sequence.Pow(b.Engine, big.NewInt(10), n.Tens, b.progress()))
		}
	}
	if n.Negative {
		x.Neg(x)
	}
	return x
}

func (b builder) formula(f *Formula) *big.Int {
	switch f.Operator {
	case Sum:
		return b.fold(f.Operands, (*big.Int).Add)
	case Product:
		return b.fold(f.Operands, b.MulInt)
	case Factorial:
		return sequence.Factorial(b.Engine, f.Count, b.progress())
	case Primorial:
		if f.Count < 2 {
			return big.NewInt(1)
		}
		return sequence.FromExponents(b.Engine, f.Count, func(uint64) uint64 { return 1 }, b.progress().Start(""))
	case Power:
		if f.Count == 0 {
			return big.NewInt(1)
		}
		share := 1 / float64(f.Count) // The base has this share of the power's bits.
		base := b.piece(0, share).number(f.Operands[0])
		return sequence.Pow(b.Engine, base, f.Count, b.piece(share, 1).progress())
	}
	return new(big.Int).Set(f.Value)
}

// fold joins the operands by halves, so that a long chain is not quadratic.
func (b builder) fold(operands []Number, join func(z, x, y *big.Int) *big.Int) *big.Int {
	b.Team.Check()
	if len(operands) == 1 {
		return b.number(operands[0])
	}
	left, right := operands[:len(operands)/2], operands[len(operands)/2:]
	share := 0.5
	if b.done != nil {
		leftWork, rightWork := workOf(left), workOf(right)
		share = leftWork / (leftWork + rightWork)
	}
	x := b.piece(0, share).fold(left, join)
	b.progress().Report("", share)
	return join(x, x, b.piece(share, 1).fold(right, join))
}

// workOf guesses at the time to build some numbers, in limbs. It looks at only a few
// of a long chain.
func workOf(numbers []Number) float64 {
	const few = 16
	sample, limbs := numbers[:min(len(numbers), few)], 0.0
	for _, n := range sample {
		limbs += 1 + n.Bits()/limb.Bits
	}
	return limbs * float64(len(numbers)) / float64(len(sample))
}
