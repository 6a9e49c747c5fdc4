package bigmul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/root"
)

// Quo sets z = x/y, rounded towards zero, and returns z. It panics if y is zero.
func (z *Int) Quo(x, y *Int) *Int { return z.quo(mul.Serial, x, y) }

// Rem sets z = x%y, which has the sign of x, and returns z. It panics if y is zero.
func (z *Int) Rem(x, y *Int) *Int { return z.rem(mul.Serial, x, y) }

// QuoRem sets z as [Int.Quo] and r as [Int.Rem] would, and returns both.
func (z *Int) QuoRem(x, y, r *Int) (*Int, *Int) { return z.quoRem(mul.Serial, x, y, r) }

// Div sets z to the quotient of x by y that leaves a remainder in [0, |y|), and
// returns z. It panics if y is zero.
func (z *Int) Div(x, y *Int) *Int { return z.div(mul.Serial, x, y) }

// Mod sets z to x modulo y, in [0, |y|), and returns z. It panics if y is zero.
func (z *Int) Mod(x, y *Int) *Int { return z.mod(mul.Serial, x, y) }

// DivMod sets z as [Int.Div] and m as [Int.Mod] would, and returns both.
func (z *Int) DivMod(x, y, m *Int) (*Int, *Int) { return z.divMod(mul.Serial, x, y, m) }

// Sqrt sets z to the square root of x, rounded down, and returns z. It panics if
// x is negative.
func (z *Int) Sqrt(x *Int) *Int { return z.sqrt(mul.Serial, x) }

func isLargeDivision(e *mul.Engine, x, y *Int) bool {
	return div.Worthwhile(e.Tuning, x.limbs(), y.limbs())
}

func (z *Int) quo(e *mul.Engine, x, y *Int) *Int {
	if isLargeDivision(e, x, y) {
		return z.take(largeQuo(e, x, y))
	}
	return FromBig(z.Big().Quo(x.Big(), y.Big()))
}

func (z *Int) rem(e *mul.Engine, x, y *Int) *Int {
	if isLargeDivision(e, x, y) {
		_, r := largeQuoRem(e, x, y)
		return z.take(r)
	}
	return FromBig(z.Big().Rem(x.Big(), y.Big()))
}

func (z *Int) quoRem(e *mul.Engine, x, y, r *Int) (*Int, *Int) {
	if isLargeDivision(e, x, y) {
		q, rest := largeQuoRem(e, x, y)
		return z.take(q), r.take(rest)
	}
	z.Big().QuoRem(x.Big(), y.Big(), r.Big())
	return z, r
}

func (z *Int) div(e *mul.Engine, x, y *Int) *Int {
	switch {
	case !isLargeDivision(e, x, y):
		return FromBig(z.Big().Div(x.Big(), y.Big()))
	case x.Sign() > 0:
		return z.take(largeQuo(e, x, y))
	}
	q, _ := largeDivMod(e, x, y)
	return z.take(q)
}

func (z *Int) mod(e *mul.Engine, x, y *Int) *Int {
	if isLargeDivision(e, x, y) {
		_, m := largeDivMod(e, x, y)
		return z.take(m)
	}
	return FromBig(z.Big().Mod(x.Big(), y.Big()))
}

func (z *Int) divMod(e *mul.Engine, x, y, m *Int) (*Int, *Int) {
	if isLargeDivision(e, x, y) {
		q, rest := largeDivMod(e, x, y)
		return z.take(q), m.take(rest)
	}
	if m == y && x.Sign() < 0 {
		// math/big would overwrite y before it has corrected the remainder.
		y = new(Int).Set(y)
	}
	z.Big().DivMod(x.Big(), y.Big(), m.Big())
	return z, m
}

func (z *Int) sqrt(e *mul.Engine, x *Int) *Int {
	if x.limbs() >= e.Tuning.Quotient.Sqrt && x.Sign() > 0 {
		return z.take(largeSqrt(e, x))
	}
	return FromBig(z.Big().Sqrt(x.Big()))
}

func largeQuo(e *mul.Engine, x, y *Int) *big.Int {
	s := newStage(e, x.limbs()+y.limbs())
	defer s.Release()
	return div.Quo(s.engine, s.copy(x), s.copy(y))
}

func largeQuoRem(e *mul.Engine, x, y *Int) (q, r *big.Int) {
	s := newStage(e, x.limbs()+y.limbs())
	defer s.Release()
	return div.QuoRem(s.engine, s.copy(x), s.copy(y))
}

func largeDivMod(e *mul.Engine, x, y *Int) (q, m *big.Int) {
	q, m = largeQuoRem(e, x, y)
	switch {
	case m.Sign() >= 0:
		return q, m
	case y.Sign() > 0:
		return q.Sub(q, big.NewInt(1)), m.Add(m, y.Big())
	}
	return q.Add(q, big.NewInt(1)), m.Sub(m, y.Big())
}

func largeSqrt(e *mul.Engine, x *Int) *big.Int {
	s := newStage(e, x.limbs())
	defer s.Release()
	return root.Sqrt(s.engine, s.copy(x))
}
