package bigmul

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// keptTransforms is the number of sizes that a Multiplier stays ready for.
const keptTransforms = 4

// A Multiplier multiplies many numbers by one operand, which it transforms once
// instead of once a product. The other operands may have any size and sign.
//
// It keeps a transform for each of a few recent sizes of product, each about three
// times as large as that product, until it is garbage. It is safe for concurrent
// use. The zero value multiplies by zero.
type Multiplier[T Integer] struct{ fixed fixedOperand }

// NewMultiplier returns a Multiplier by the present value of y.
func NewMultiplier[T Integer](y T) *Multiplier[T] {
	m := new(Multiplier[T])
	m.fixed.y.Set((*big.Int)(y))
	return m
}

// NewMultiplier is the function [NewMultiplier] with c's limit on threads, which
// then holds for each product.
func (c Config) NewMultiplier(y *big.Int) *Multiplier[*big.Int] {
	m := NewMultiplier(y)
	m.fixed.threads = c.Threads
	return m
}

// Mul sets z to x times the Multiplier's operand, and returns z, which may be x.
func (m *Multiplier[T]) Mul(z, x T) T {
	m.fixed.mul(mul.Serial, (*big.Int)(z), (*big.Int)(x))
	return z
}

// A fixedOperand is the part of a Multiplier that does not depend on its type.
type fixedOperand struct {
	y       big.Int
	threads int

	lock       sync.Mutex
	transforms []transform // the most recently used first
	lastMiss   int         // the class that the last call found no place for, or 0
}

// A transform is y as a prepared operand, for the other operands of one size class.
type transform struct {
	class    int
	prepared func() *mul.Prepared // prepares it on the first call
}

func (f *fixedOperand) mul(e *mul.Engine, z, x *big.Int) {
	xLimbs, yLimbs := x.Bits(), f.y.Bits()
	n := len(xLimbs) + len(yLimbs)
	reaches := e.PaysToPrepare(len(xLimbs), len(yLimbs))
	if !reaches && n < threadedLimbs {
		Mul(z, x, &f.y)
		return
	}
	e = threadedUpTo(e, n, f.threads)
	var prepared *mul.Prepared
	// A plain product cuts a much longer x into pieces, and so already spreads the
	// cost of transforming y.
	if reaches && len(xLimbs)/4 <= len(yLimbs) {
		prepared = f.prepared(e, sizeClass(len(xLimbs), len(yLimbs)))
	}
	if prepared == nil {
		e.MulInt(z, x, &f.y)
		return
	}
	product := scratch.Result(z, n, xLimbs, nil)
	e.MulPrepared(product, xLimbs, prepared)
	limb.SetInt(z, product, x.Sign() != f.y.Sign())
}

// sizeClass rounds xLimbs up, so that operands of nearly equal lengths can share a transform. That
// lengthens the product by less than a sixteenth.
func sizeClass(xLimbs, yLimbs int) int {
	step := 1 << max(bits.Len(uint(xLimbs+yLimbs))-5, 0)
	return limb.CeilDiv(xLimbs+yLimbs, step)*step - yLimbs
}

// prepared returns y prepared for class, or nil if that would not pay. Once keptTransforms classes
// are kept, a new one displaces the least recently used only if it is asked for twice in a row. So
// operands of scattered sizes cost no more than plain products do.
func (f *fixedOperand) prepared(e *mul.Engine, class int) *mul.Prepared {
	if t, ok := f.find(e, class); ok {
		return t.prepared()
	}
	return nil
}

// find returns the transform for class and moves it to the front. It leaves the preparing
// to its caller, so that the lock is held only briefly.
func (f *fixedOperand) find(e *mul.Engine, class int) (t transform, ok bool) {
	f.lock.Lock()
	defer f.lock.Unlock()
	i := 0
	for i < len(f.transforms) && f.transforms[i].class != class {
		i++
	}
	missedLast := f.lastMiss == class
	f.lastMiss = 0
	switch {
	case i < len(f.transforms):
		t = f.transforms[i]
	case i == keptTransforms && !missedLast:
		f.lastMiss = class
		return t, false
	default:
		t = transform{class, sync.OnceValue(func() *mul.Prepared { return e.PrepareLasting(f.y.Bits(), class) })}
		if i < keptTransforms {
			f.transforms = append(f.transforms, t)
		} else {
			i--
		}
	}
	copy(f.transforms[1:], f.transforms[:i])
	f.transforms[0] = t
	return t, true
}
