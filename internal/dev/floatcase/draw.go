package floatcase

import (
	"math/big"
	"math/rand/v2"

	"github.com/bigmul/bigmul/internal/arith/elementary"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/mpfr"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/limb"
)

// Draw returns a call of f with a result of about that many limbs. Many of the calls are hard to
// round, because the true result is exact or lies next to a number with few bits.
func Draw(r *rand.Rand, f mpfr.Function, limbs int) Case {
	c := Case{Function: f, Prec: uint(limbs*limb.Bits - r.IntN(limb.Bits)), Mode: operand.Mode(r)}
	if f == mpfr.Pi {
		return c
	}
	c.X = argument(r, limbs)
	switch hard := r.IntN(4) == 0; {
	case f == mpfr.Pow && hard:
		c.X, c.Y = exactPower(r, c.Prec)
	case f == mpfr.Pow:
		c.Y = argument(r, limbs)
		if !c.Y.IsInt() && r.IntN(16) > 0 {
			c.X.Abs(c.X)
		}
	case hard:
		c.X = preimage(r, f, c.Prec)
	case f == mpfr.Log && r.IntN(16) > 0:
		c.X.Abs(c.X)
	}
	return c
}

// argument draws an operand that may be shorter or longer than the result.
func argument(r *rand.Rand, limbs int) *big.Float {
	x := operand.Float(r, 1+r.IntN(2*limbs))
	switch r.IntN(8) {
	case 0:
		return x
	case 1:
		return scaled(x.SetInt64(r.Int64N(41)-20), -r.IntN(3))
	case 2:
		x.MantExp(x)
		return nearby(r, big.NewFloat(1), x, limbs*limb.Bits)
	case 3, 4:
		x = operand.FullFloat(r, uint(limbs*limb.Bits))
	}
	x.MantExp(x)
	return scaled(x, []int{r.IntN(7) - 3, r.IntN(81) - 40}[r.IntN(2)])
}

func scaled(x *big.Float, by int) *big.Float { return x.SetMantExp(x, by) }

// nearby returns x plus an offset that is scaled down by up to twice the given bits. It spoils offset.
func nearby(r *rand.Rand, x, offset *big.Float, bits int) *big.Float {
	depth := r.IntN(2 * bits)
	return new(big.Float).SetPrec(x.Prec()+offset.Prec()+uint(depth)).Add(x, scaled(offset, x.MantExp(nil)-depth))
}

// exactPower returns the operands of a power with about prec bits or fewer, or neighbours of them.
func exactPower(r *rand.Rand, prec uint) (x, y *big.Float) {
	roots, n := r.IntN(4), 1+r.IntN(9)
	length := max(int(prec)/n+r.IntN(3), 1)
	base := operand.Int(operand.Structured(r, limb.CeilDiv(length, limb.Bits)))
	base.Rsh(base, uint(max(base.BitLen()-length, 0)))
	x = scaled(new(big.Float).SetInt(base.Exp(base, big.NewInt(1<<roots), nil)), (r.IntN(41)-20)<<r.IntN(4))
	y = scaled(big.NewFloat(float64(n)), -roots)
	offset := big.NewFloat(r.Float64() - 0.5)
	switch r.IntN(8) {
	case 0:
		x.Neg(x)
	case 1:
		y.Neg(y)
	case 2:
		x = nearby(r, x, offset, int(prec)+64)
	case 3:
		y = nearby(r, y, offset, int(prec)+64)
	}
	return x, y
}

// preimage returns an x at which f is very near zero, or a number of prec+1 bits or fewer.
func preimage(r *rand.Rand, f mpfr.Function, prec uint) *big.Float {
	e, x := mul.Serial, new(big.Float).SetPrec(prec+1+r.UintN(2*prec+64))
	result := new(big.Float).SetPrec(1 + r.UintN(prec+1)).Set(operand.FullFloat(r, prec+1))
	result.MantExp(result)
	switch f {
	case mpfr.Exp:
		return elementary.Log(e, x, scaled(result.Abs(result), r.IntN(201)-100))
	case mpfr.Log:
		return elementary.Exp(e, x, scaled(result, r.IntN(21)-10))
	case mpfr.Atan:
		cos := elementary.Cos(e, new(big.Float).Copy(x), result)
		return x.Quo(elementary.Sin(e, x, result), cos)
	}
	return x.Quo(x.Mul(elementary.Pi(e, x), big.NewFloat(float64(r.IntN(201)-100))), big.NewFloat(6))
}
