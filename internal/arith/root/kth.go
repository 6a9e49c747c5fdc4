package root

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/linear"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/sequence"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

const (
	// seedBits is the length of an estimate that float64 gives directly. The few
	// operations behind it are good to about 2^-50, which leaves a wide margin.
	seedBits = 45

	// MaxDegree bounds k in [Kth], unless the root is 0 or 1. Beyond it a step
	// from the seed would gain no bits. Such an operand takes over 16 GiB.
	MaxDegree = 1<<(seedBits-8) - 1

	// A root is estimated to kthGuardBits below the point. Only 4 of their 2^16 values leave its
	// whole part in doubt, and an exact power must then decide.
	kthGuardBits = 16

	// kthError bounds the error of an estimate either way, in units of its last bit.
	kthError = 2
)

// Kth returns the kth root of x >= 0, rounded down, for k >= 1.
func Kth(e *mul.Engine, x *big.Int, k uint64) *big.Int {
	switch {
	case k == 1 || x.Sign() == 0:
		return new(big.Int).Set(x)
	case k == 2:
		return Sqrt(e, x)
	case k >= uint64(x.BitLen()):
		return big.NewInt(1)
	}
	r := newRadicand(x, int64(k))
	defer r.block.Release()
	s := r.estimate(e, r.rootBits+kthGuardBits)

	// The true root is at most s + kthError and at least s - kthError, so it is in
	// doubt only if a whole number lies between those.
	s.Add(s, r.rest.SetInt64(kthError))
	inDoubt := s.Bits()[0]%(1<<kthGuardBits) < 2*kthError
	s.Rsh(s, kthGuardBits)
	if inDoubt && sequence.Pow(e, s, k, nil).Cmp(x) > 0 {
		s.Sub(s, r.rest.SetInt64(1))
	}
	return new(big.Int).Set(s)
}

// A radicand is x seen as the fraction X = x/2^(k·rootBits), whose kth root y lies
// in [1/2, 1).
type radicand struct {
	x           *big.Int
	k, rootBits int64

	block                   *scratch.Block // holds the limbs of the following
	t, power, product, rest big.Int
}

func newRadicand(x *big.Int, k int64) *radicand {
	r := &radicand{x: x, k: k, rootBits: (int64(x.BitLen())-1)/k + 1}
	// The margin covers the guard bits and k. An Int that outgrew its room would only move.
	room := int(r.rootBits/limb.Bits) + 256/limb.Bits
	r.block = scratch.Get(6 * room)
	r.t.SetBits(r.block.Words(room)[:0])
	r.power.SetBits(r.block.Words(room)[:0])
	r.product.SetBits(r.block.Words(2 * room)[:0])
	r.rest.SetBits(r.block.Words(2 * room)[:0])
	return r
}

// estimate returns y·2^n to within kthError, in r.t.
//
// Let t = y·(1+δ) estimate y to h bits, so that |δ| <= 2^(2-h), and let k have l
// bits, with 2h >= n+l+6 and h < n. Then k·|δ| < 1/16, and Newton's step
//
//	t + (X - t^k) / (k·t^(k-1))
//
// exceeds y by less than k·δ², which is at most 1/4 of a unit 2^-n.
//
// The step is not computed exactly, which adds these errors. Only the leading w = n+6 bits of
// t^(k-1) are found, so that power is too small by a fraction of up to (k-2)·2^(1-w). The step is
// X/(k·t^(k-1)) - t/k. The second term does not depend on the power, and the first is under 2/k,
// so it moves by less than 1/8 of a unit. X is cut at the last bit of t^k, which matters far less
// again. The step is under 2^(2-h), so cutting its divisor to n-h+6 bits moves it by under 1/8 of
// a unit. The quotient is rounded by less than 1. All the errors add up to less than 2.
func (r *radicand) estimate(e *mul.Engine, n int64) *big.Int {
	if n <= seedBits {
		return r.seed(n)
	}
	h := (n + int64(bits.Len64(uint64(r.k))) + 7) / 2
	t := r.estimate(e, h)

	power, product, rest := &r.power, &r.product, &r.rest
	cut := sequence.LeadingPow(e, power, product, t, uint64(r.k-1), n+6)
	e.MulInt(product, power, t)
	// The rest X - t^k is in units of the product's last bit.
	linear.Add(rest, linear.Scale(rest, r.x, r.k*(h-r.rootBits)-cut), product, -1)

	power.Mul(power, product.SetInt64(r.k))
	excess := max(int64(power.BitLen())-(n-h+6), 0)
	step := product
	div.Into(e, step, nil, linear.Scale(rest, rest, n-h-excess), linear.Scale(power, power, -excess))
	return t.Add(linear.Scale(t, t, n-h), step)
}

// seed is estimate for n <= seedBits.
func (r *radicand) seed(n int64) *big.Int {
	const leadingBits = 53
	length := int64(r.x.BitLen())
	leading := math.Ldexp(float64(linear.Scale(&r.rest, r.x, leadingBits-length).Uint64()), -leadingBits)
	logarithm := (math.Log2(leading) + float64(length-r.k*r.rootBits)) / float64(r.k)
	return r.t.SetUint64(uint64(math.Ldexp(math.Exp2(logarithm), int(n)) + 0.5))
}
