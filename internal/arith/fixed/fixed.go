// Package fixed evaluates exp, sin, cos, log and atan in fixed point, for arguments near 0 or 1,
// and the constants that bring other arguments there.
//
// A number at precision p is an integer X that stands for X·2^-p, and a unit is 2^-p. Each
// exported function takes its argument as exact, and its result is within Slack units of the
// true value. To that end it works at a wider precision w, and drops the guard bits at the end.
//
// Exp and SinCos halve their argument until it is small, sum a series, and square the result
// once for each halving (exp.go). A short series is summed by rectangular splitting (taylor.go).
// At a long precision, the leading bits of the argument are first taken off in pieces, whose
// series are summed by binary splitting (burst.go). Log and Atan invert those two functions
// (inverse.go).
//
// B is the limb base throughout.
package fixed

import (
	"math/big"
	"sync"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/linear"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/root"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/work"
)

// Slack bounds the error of every result, in units.
const Slack = 2

// A Calculator holds the engine and the temporaries of one computation. Calculators are pooled,
// so that short computations allocate nothing.
type Calculator struct {
	Engine   *mul.Engine
	Progress work.Progress // may be set, to follow the constants and the longest Exp

	temps   []*big.Int // a stack, of which the first few are lent
	lent    int
	product big.Int
}

var pool = sync.Pool{New: func() any { return new(Calculator) }}

// New returns a Calculator, which must be released.
func New(e *mul.Engine) *Calculator {
	c := pool.Get().(*Calculator)
	c.Engine = e
	return c
}

// Release ends the use of c and of all its temporaries.
func (c *Calculator) Release() {
	c.Engine, c.Progress, c.lent = nil, nil, 0
	pool.Put(c)
}

// Temp lends an integer with an arbitrary value. A function that borrows some starts with
//
//	defer c.Free(c.Mark())
func (c *Calculator) Temp() *big.Int {
	if c.lent == len(c.temps) {
		c.temps = append(c.temps, new(big.Int))
	}
	c.lent++
	return c.temps[c.lent-1]
}

// Mark returns the height of the stack of temporaries.
func (c *Calculator) Mark() int { return c.lent }

// Free takes back the temporaries that were lent since the mark.
func (c *Calculator) Free(mark int) { c.lent = mark }

// Mul sets z = x·y·2^-p, rounded down, and returns z.
func (c *Calculator) Mul(z, x, y *big.Int, p int64) *big.Int {
	return linear.Scale(z, c.Engine.MulInt(&c.product, x, y), -p)
}

// Quo sets z = x·2^p/y, rounded toward zero, and returns z. z must not be y.
func (c *Calculator) Quo(z, x, y *big.Int, p int64) *big.Int {
	div.Into(c.Engine, z, nil, linear.Scale(&c.product, x, p), y)
	return z
}

// Sqrt sets z to the square root of x >= 0, rounded down, and returns z.
func (c *Calculator) Sqrt(z, x *big.Int) *big.Int {
	if !root.TrySqrtInto(c.Engine, z, x) {
		root.SqrtInto(c.Engine, z, x, x.Bits())
	}
	return z
}

var one = big.NewInt(1)

// One sets z to 1 at precision p, and returns z.
func One(z *big.Int, p int64) *big.Int { return linear.Scale(z, one, p) }

// BitLen is x.BitLen, which can overflow an int of 32 bits.
func BitLen(x *big.Int) int64 {
	if x.Sign() == 0 {
		return 0
	}
	return int64(limb.BitLen64(x.Bits()))
}

// zerosOf returns how many zeros follow the point of x at precision p, so that |x| < 2^-zeros.
func zerosOf(x *big.Int, p int64) (zeros int64) { return p - BitLen(x) }

func add(z, x, y *big.Int) *big.Int {
	linear.Add(z, x, y, +1)
	return z
}

func sub(z, x, y *big.Int) *big.Int {
	linear.Add(z, x, y, -1)
	return z
}
