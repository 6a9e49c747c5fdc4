// Package modexp computes powers modulo a large number: a sliding window over
// the exponent, with every reduction by one reciprocal of the modulus.
package modexp

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/tuning"
)

// briefWork bounds the limb products of a job handed to math/big, which cannot
// be cancelled.
const briefWork = 1 << 27

// Worthwhile reports whether this package beats math/big for x^y modulo m.
func Worthwhile(t *tuning.Thresholds, x, y, m []big.Word) bool {
	if len(y) > 1 {
		return len(m) >= t.Modular.Exp
	}
	// A short power may never grow to the length of the modulus.
	return len(m) >= t.Modular.ExpShort && len(x) > 0 && len(y) > 0 &&
		y[0] >= big.Word(t.Modular.ExpShort*limb.Bits/bitLen(x))
}

func bitLen(x []big.Word) int { return (len(x)-1)*limb.Bits + bits.Len(uint(x[len(x)-1])) }

// Exp returns x^y modulo m in [0, m). It needs y >= 0 and m > 0.
func Exp(e *mul.Engine, x, y, m *big.Int) *big.Int {
	x = residue(e, x, m)
	twos := m.TrailingZeroBits()
	switch {
	case y.Sign() == 0:
		return residue(e, big.NewInt(1), m)
	case x.BitLen() <= 1 || y.BitLen() == 1:
		return new(big.Int).Set(x)
	case !Worthwhile(e.Tuning, x.Bits(), y.Bits(), m.Bits()) && isBrief(y, m):
		return new(big.Int).Exp(x, y, m)
	case int(twos) == m.BitLen()-1:
		return expLowBits(e, x, y, twos)
	case twos >= limb.Bits && len(y.Bits()) > 1:
		return expSplit(e, x, y, m, twos)
	}
	r := &byDivision{e: e, m: m.Bits()}
	defer r.release()
	return power(e, r, x.Bits(), y, len(m.Bits()))
}

func isBrief(y, m *big.Int) bool {
	n := int64(len(m.Bits())) + 4 // the constant stands for the cost of a call
	return int64(y.BitLen()) <= briefWork/(n*n)
}

// residue returns x modulo m, which may be x itself.
func residue(e *mul.Engine, x, m *big.Int) *big.Int {
	if x.Sign() >= 0 && x.Cmp(m) < 0 {
		return x
	}
	_, r := div.QuoRem(e, x, m)
	if r.Sign() < 0 {
		r.Add(r, m)
	}
	return r
}

// expLowBits returns x^y modulo 2^k, for x >= 0, y > 0 and k > 0.
func expLowBits(e *mul.Engine, x, y *big.Int, k uint) *big.Int {
	if x.Bit(0) == 1 {
		// The order of an odd number divides 2^(k-1).
		if y = truncate(y, k); y.Sign() == 0 {
			return big.NewInt(1)
		}
	} else if !y.IsUint64() || y.Uint64() >= uint64(k) {
		return new(big.Int)
	}
	return power(e, byTruncation(k), truncate(x, k).Bits(), y, byTruncation(k).limbs())
}

// expSplit works modulo 2^twos and the odd part of m apart, which is cheaper
// than working modulo their product, and joins the two results.
func expSplit(e *mul.Engine, x, y, m *big.Int, twos uint) *big.Int {
	odd := new(big.Int).Rsh(m, twos)
	var u, v *big.Int
	e.Team.Fork(func() { u = Exp(e, x, y, odd) }, func() { v = expLowBits(e, x, y, twos) })

	// u + odd·((v-u)/odd modulo 2^twos) has both residues.
	inverse := gcd.Inverse(e, truncate(odd, twos), new(big.Int).Lsh(big.NewInt(1), twos))
	v = truncate(v.Sub(v, u), twos)
	v = truncate(e.MulInt(v, v, inverse), twos)
	return v.Add(e.MulInt(v, v, odd), u)
}

// truncate returns x modulo 2^k in [0, 2^k).
func truncate(x *big.Int, k uint) *big.Int {
	high := new(big.Int).Rsh(x, k)
	return high.Sub(x, high.Lsh(high, k))
}
