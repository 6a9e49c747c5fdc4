package rational

import (
	"math/big"
	"sync"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// A workspace holds the temporaries of one operation. They are pooled so that short
// operations allocate nothing, and so that the caller's Rats can stay on its stack.
//
// Its arithmetic never changes an operand. A result is a temporary, or else the
// operand itself or the shared 1 if that has the right value, as after a division by 1.
type workspace struct {
	e             *mul.Engine
	first, second terms
	temporaries   [10]big.Int // as many as a sum can take
	used          int
	digits        []byte
	fives         []*big.Int // the powers that squaredFive has found
	levels        int        // how many of those are set
}

var pool = sync.Pool{New: func() any { return new(workspace) }}

func newWorkspace(e *mul.Engine) *workspace {
	w := pool.Get().(*workspace)
	w.e = e
	return w
}

func (w *workspace) release() {
	w.e, w.first, w.second, w.used, w.levels = nil, terms{}, terms{}, 0, 0
	pool.Put(w)
}

func (w *workspace) temporary() *big.Int {
	w.used++
	return &w.temporaries[w.used-1]
}

// terms are a numerator and a denominator that share their limbs with a Rat.
type terms struct{ numerator, denominator big.Int }

var one = big.NewInt(1)

// view returns the terms of x, whose limbs must not be written to. It does not write
// to x either, since a zero Rat may be an operand in many goroutines.
func (t *terms) view(x *big.Rat) (numerator, denominator *big.Int) {
	limb.SetInt(&t.numerator, x.Num().Bits(), x.Sign() < 0)
	if x.IsInt() {
		return &t.numerator, t.denominator.SetBits(one.Bits())
	}
	return &t.numerator, t.denominator.SetBits(x.Denom().Bits())
}

// store copies terms that have no common factor to z, and returns z.
func (w *workspace) store(z *big.Rat, numerator, denominator *big.Int) *big.Rat {
	// In a quotient, the new denominator may be a view of z's own numerator.
	if limb.Overlap(denominator.Bits(), z.Num().Bits()) {
		denominator = w.temporary().Set(denominator)
	}
	z.Num().Set(numerator)
	if z.IsInt() {
		z.Set(z) // makes Denom a reference, even if z was a zero Rat
	}
	z.Denom().Set(denominator)
	return z
}

func isOne(x *big.Int) bool { return len(x.Bits()) == 1 && x.Bits()[0] == 1 && x.Sign() > 0 }

func (w *workspace) mul(x, y *big.Int) *big.Int {
	switch {
	case isOne(x):
		return y
	case isOne(y):
		return x
	}
	return w.e.MulInt(w.temporary(), x, y)
}

// quo returns x/y, rounded toward zero.
func (w *workspace) quo(x, y *big.Int) *big.Int {
	switch {
	case isOne(y):
		return x
	case x.Cmp(y) == 0:
		return one
	}
	q := w.temporary()
	div.Into(w.e, q, nil, x, y)
	return q
}

// gcd returns the greatest common divisor of x != 0 and y > 0.
func (w *workspace) gcd(x, y *big.Int) *big.Int {
	switch {
	case isOne(x) || isOne(y):
		return one
	case x.CmpAbs(y) == 0:
		return y
	}
	return gcd.Set(w.e, w.temporary(), x, y)
}

// cancel returns x and y divided by their greatest common divisor.
func (w *workspace) cancel(x, y *big.Int) (_, _ *big.Int) {
	g := w.gcd(x, y)
	return w.quo(x, g), w.quo(y, g)
}
