package div

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// QuoRem returns the truncated quotient and the remainder of x by y != 0.
func QuoRem(e *mul.Engine, x, y *big.Int) (q, r *big.Int) {
	q, r = new(big.Int), new(big.Int)
	Into(e, q, r, x, y)
	return q, r
}

// Quo returns the truncated quotient of x by y != 0.
func Quo(e *mul.Engine, x, y *big.Int) *big.Int {
	q := new(big.Int)
	Into(e, q, nil, x, y)
	return q
}

// Into sets those of q and r that are not nil to the truncated quotient and the
// remainder of x by y. Any of the four may be one Int. It panics as math/big does
// if y is zero. After a cancellation, q and r hold arbitrary values.
func Into(e *mul.Engine, q, r, x, y *big.Int) {
	e.Team.Check()
	if !TryInto(e, q, r, x, y) {
		IntoFrom(e, q, r, x, y, y.Bits())
	}
}

// TryInto is Into for the divisions that need no reciprocal, and so no threads, and
// reports whether this was one. Its operands may stay on the caller's stack.
func TryInto(e *mul.Engine, q, r, x, y *big.Int) bool {
	a, d := x.Bits(), y.Bits()
	switch {
	case len(d) == 1 && len(a) > 0:
		intoByLimb(q, r, x, y)
	case len(d) == 0:
		intoByMathBig(q, r, x, y) // for its panic
	case len(a) <= len(d) && x.CmpAbs(y) < 0:
		intoWithZeroQuotient(q, r, x)
	case MayBeSpecial(d) && tryIntoBySpecial(e, q, r, x, y):
		// The condition has divided.
	case Worthwhile(e.Tuning, len(a), len(d)):
		return false
	case !e.Backend.HasRowKernels() && (e.Team == nil || len(a) < briefLimbs):
		intoByMathBig(q, r, x, y)
	default:
		quotient, rest := rooms(q, r, a, d, nil)
		Short(e, quotient, rest, a, d)
		setBoth(q, r, quotient, rest, x, y)
	}
	return true
}

// IntoFrom is Into for the divisions that TryInto declines. Other threads see only
// d, which is y's limbs or a copy of them.
func IntoFrom(e *mul.Engine, q, r, x, y *big.Int, d []big.Word) {
	quotient, rest := rooms(q, r, x.Bits(), y.Bits(), d)
	Limbs(e, quotient, rest, x.Bits(), d)
	setBoth(q, r, quotient, rest, x, y)
}

func tryIntoBySpecial(e *mul.Engine, q, r, x, y *big.Int) bool {
	var special Special
	ok := special.setFor(e, x.Bits(), y.Bits())
	if ok {
		quotient, rest := rooms(q, r, x.Bits(), y.Bits(), nil)
		special.quoRem(e.Team, quotient, rest, x.Bits())
		setBoth(q, r, quotient, rest, x, y)
	}
	return ok
}

func intoByMathBig(q, r, x, y *big.Int) {
	switch {
	case r == nil:
		q.Quo(x, y)
	case q == nil:
		r.Rem(x, y)
	default:
		q.QuoRem(x, y, r)
	}
}

func intoWithZeroQuotient(q, r, x *big.Int) {
	if r != nil {
		r.Set(x)
	}
	if q != nil && q != r {
		q.SetUint64(0)
	}
}

// intoByLimb is Into for a y of one limb. It repeats parts of limb.DivWord and limb.SetInt, in the
// cases that are so quick that calling those would take a noticeable share of the time.
func intoByLimb(q, r, x, y *big.Int) {
	a, d, xNegative, yNegative := x.Bits(), y.Bits()[0], x.Sign() < 0, y.Sign() < 0
	var quotient []big.Word
	if q != nil {
		if quotient = limb.Room(q, len(a)); limb.Straddles(quotient, a) {
			quotient = limb.New(len(a))
		}
	}
	var rest big.Word
	switch isShift := d&(d-1) == 0; {
	case len(a) == 1:
		if rest = a[0] % d; q != nil {
			quotient[0] = a[0] / d
		}
	case q == nil && isShift:
		rest = a[0] & (d - 1)
	case q == nil:
		rest = limb.NewDivisor(d).Mod(a)
	case isShift:
		rest = limb.DivWord(quotient, a, d)
	default:
		rest = limb.NewDivisor(d).Div(quotient, a)
	}
	if q != nil {
		q.SetBits(quotient)
		if xNegative != yNegative {
			q.Neg(q)
		}
	}
	if r != nil {
		r.SetUint64(uint64(rest))
		if xNegative {
			r.Neg(r)
		}
	}
}

// rooms returns limbs for the quotient and the remainder of a by d. Those of the quotient
// overlap neither the remainder nor kept, which is still to be read.
//
// If r shares limbs with an operand, those may belong to another Int as well. math/big overwrites
// them only if they have room for more than the dividend, and we do the same, so that no program
// sees a difference.
func rooms(q, r *big.Int, a, d, kept []big.Word) (quotient, rest []big.Word) {
	if r != nil {
		own := r.Bits()
		switch rest = own[:min(cap(own), len(d))]; {
		case cap(own) <= len(a) && (limb.Overlap(rest, a) || limb.Overlap(rest, d)):
			rest = limb.New(len(a) + 1)[:len(d)]
		case len(rest) < len(d):
			rest = scratch.Result(r, len(d), nil, nil)
		}
	}
	if q != nil {
		quotient = scratch.Result(q, len(a)-len(d)+1, rest, kept)
	}
	return quotient, rest
}

func setBoth(q, r *big.Int, quotient, rest []big.Word, x, y *big.Int) {
	xNegative, yNegative := x.Sign() < 0, y.Sign() < 0
	if q != nil {
		limb.SetInt(q, quotient, xNegative != yNegative)
	}
	if r != nil {
		limb.SetInt(r, rest, xNegative)
	}
}
