// Package floating does the costly work of a big.Float on our integer arithmetic.
//
// A Float hides its mantissa, so each operation copies it out as an integer, finds
// the result to at least two bits more than the precision, and lets math/big round
// that. If anything was left out below those bits, the last of them is set: such a
// sticky bit puts the number on the same side of every boundary as the exact
// result, so the value and the Acc are right in every mode.
//
// Unless it says otherwise, a function takes any operands that math/big's method takes,
// under any aliasing, and leaves to math/big the cases that it does faster. A Float
// that is neither zero nor infinite is called regular.
package floating

import (
	"math/big"
	"sync"

	"github.com/bigmul/bigmul/internal/arith/mul"
)

// A workspace holds the temporaries of one operation. They are pooled so that short
// operations allocate nothing, and so that the caller's Floats, which are only
// copied, can stay on its stack.
type workspace struct {
	e                   *mul.Engine
	copied              big.Float
	a, b, result, spare big.Int
	text                textSpace
}

var pool = sync.Pool{New: func() any { return new(workspace) }}

func newWorkspace(e *mul.Engine) *workspace {
	w := pool.Get().(*workspace)
	w.e = e
	return w
}

func (w *workspace) release() {
	w.e = nil
	pool.Put(w)
}

// isRegular reports whether x is neither zero nor infinite.
func isRegular(x *big.Float) bool { return x.Sign() != 0 && !x.IsInf() }

// inheritPrec gives z the precision prec if it has none.
func inheritPrec(z *big.Float, prec uint) {
	if z.Prec() == 0 {
		z.SetPrec(prec)
	}
}
