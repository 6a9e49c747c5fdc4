package verify

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/constant"
	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/fixed"
	"github.com/bigmul/bigmul/internal/arith/linear"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/sequence"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// Each of these checks that x is a real number times 2^b, give or take about constant.Slack. No
// formula is known that gives those numbers in single words, so the checks use long arithmetic.

// Sqrt checks x against the square root of a. It is near enough if d = a·4^b - x² is at most
// Slack·(2x + Slack) in size. Residues check d, so a fault in the long square cannot hide an error.
func (c *Checker) Sqrt(a, x *big.Int, b uint64) error {
	d := linear.Scale(new(big.Int), a, 2*int64(b))
	d.Sub(d, c.engine().MulInt(new(big.Int), x, x))
	root := c.of(x)
	if err := c.compare("the square", c.mul(c.of(a), c.pow(c.word(4), b)), c.add(c.mul(root, root), c.of(d))); err != nil {
		return err
	}
	limit := new(big.Int).Lsh(x, 1)
	if d.CmpAbs(limit.Mul(limit.Add(limit, slack), slack)) > 0 {
		return failure("the square of the root is not the operand")
	}
	return nil
}

var slack = big.NewInt(constant.Slack)

// E checks x against e, whose reciprocal is the sum of (-1)^k/k!. With one more limb, that sum is
// off by far less than a unit of x.
func (c *Checker) E(x *big.Int, b uint64, progress work.Progress) error {
	var sum scratch.Nat
	defer sum.Release()
	places := int(b/limb.Bits) + 2
	fixed.ExpSeries(big.NewInt(1), 0, true).Fixed(c.engine(), &sum, places, progress.Start(Phase))
	p := int64(places) * limb.Bits
	reciprocal := fixed.One(new(big.Int), p)
	reciprocal.Sub(reciprocal, new(big.Int).SetBits(sum.Limbs))
	sum.Release()
	want := div.Quo(c.engine(), fixed.One(new(big.Int), p+int64(b)), reciprocal)
	return compareReals("e differs from the reciprocal of the series of 1/e", want, x)
}

// Log checks x against the logarithm of a, by a formula of Gauss's that shares no series with the
// job. With M the arithmetic-geometric mean of s and 4,
//
//	log s = π·s/(2M),  to within 64·(8 + log s)/s².
//
// For s it takes a power of a that is long enough to make that error negligible.
func (c *Checker) Log(a, x *big.Int, b uint64, progress work.Progress) error {
	const differs = "the logarithm differs from that by the arithmetic-geometric mean"
	if fixed.BitLen(a) == 1 {
		return compareReals(differs, new(big.Int), x)
	}
	calc := fixed.New(c.engine())
	defer calc.Release()
	p := int64(b) + 128 // The logarithm is below 2^48, and each of under 2^7 steps loses two units.
	halfPi := calc.HalfPi(new(big.Int), p)

	m := p/2/(fixed.BitLen(a)-1) + 1 // This makes s > 2^(p/2).
	s := sequence.Pow(calc.Engine, a, uint64(m), nil)
	mean, exp := arithmeticGeometricMean(calc, s, big.NewInt(4), p, progress.Start(Phase))
	product := calc.Mul(halfPi, halfPi, s, p+exp-int64(b))
	return compareReals(differs, calc.Quo(product, product, mean.Mul(mean, big.NewInt(m)), 0), x)
}

// arithmeticGeometricMean returns that of x > y > 0 as mean·2^exp, where mean has p bits or more.
// It scales both numbers at each step so that the smaller has p bits.
func arithmeticGeometricMean(calc *fixed.Calculator, x, y *big.Int, p int64, meter *work.Meter) (mean *big.Int, exp int64) {
	high, low, product := new(big.Int).Set(x), new(big.Int).Set(y), new(big.Int)
	steps := 2 * bits.Len64(uint64(p))
	for {
		excess := fixed.BitLen(low) - p - 1
		exp += excess
		linear.Scale(high, high, -excess)
		linear.Scale(low, low, -excess)
		// Once half of the bits agree, the two means agree to a unit, and the result lies between them.
		if fixed.BitLen(product.Sub(high, low)) <= p/2 {
			return high.Add(high, low), exp - 1
		}
		calc.Engine.MulInt(product, high, low)
		high.Rsh(high.Add(high, low), 1)
		calc.Sqrt(low, product)
		meter.Add(1 / float64(steps))
	}
}

// compareReals fails unless x is within the slack of want, which is off by under 2 and is spoilt.
func compareReals(otherwise string, want, x *big.Int) error {
	if want.Sub(want, x).CmpAbs(big.NewInt(constant.Slack+2)) > 0 {
		return failure("%s", otherwise)
	}
	return nil
}

func (c *Checker) engine() *mul.Engine { return mul.Serial.WithTeam(c.team) }
