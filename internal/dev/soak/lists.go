package main

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/algebra/polyint"
	"github.com/bigmul/bigmul/internal/arith/remtree"
	"github.com/bigmul/bigmul/internal/limb"
)

var listOperations = []operation{
	{"polyint", 1, 4, checkIntegerPolyMul},
	{"modular", 1, 16, checkBasis},
}

// integerPoly draws n coefficients of up to width limbs, some of them zero and
// now and then one of the greatest width among short ones.
func (t *trial) integerPoly(n, width int) []*big.Int {
	p, usual := make([]*big.Int, n), pick(t.Rand, width, 1+t.IntN(width))
	for i := range p {
		p[i] = t.signed(t.IntN(usual + 1))
	}
	p[t.IntN(n)], p[n-1] = t.signed(width), t.signed(usual)
	return p
}

// atPowerOfTwo returns p at 2^slot.
func atPowerOfTwo(p []*big.Int, slot int) *big.Int {
	if len(p) == 1 {
		return new(big.Int).Set(p[0])
	}
	half := len(p) / 2
	high := atPowerOfTwo(p[half:], slot)
	return high.Add(high.Lsh(high, uint(half*slot)), atPowerOfTwo(p[:half], slot))
}

func checkIntegerPolyMul(t *trial) (got, want results) {
	total := t.size()
	width := min(pick(t.Rand, 1, 2, t.size()), total)
	n := total / width
	a, b := t.integerPoly(n, width), t.integerPoly(min(t.sizeBeside(n), n), width)
	slot := (2*width + 1) * limb.Bits // holds any true coefficient, with its sign
	return results{atPowerOfTwo(polyint.Mul(t.e, a, b), slot)}, results{t.oracle.mul(atPowerOfTwo(a, slot), atPowerOfTwo(b, slot))}
}

// coprimeModuli draws powers of distinct primes, of about n limbs in all.
func (t *trial) coprimeModuli(n int) []*big.Int {
	var moduli []*big.Int
	widest := min(pick(t.Rand, 1, 3, t.size()), n)
	for candidate := int64(2); n > 0; candidate++ {
		if isPrime(candidate) {
			prime, width := big.NewInt(candidate), 1+t.IntN(widest)
			m := t.oracle.exp(prime, big.NewInt(int64(width*limb.Bits/prime.BitLen())), nil)
			moduli, n = append(moduli, t.keep(m)), n-width
		}
	}
	return moduli
}

func isPrime(n int64) bool {
	for d := int64(2); d*d <= n; d++ {
		if n%d == 0 {
			return false
		}
	}
	return true
}

func (o oracle) mod(x, m *big.Int) *big.Int {
	_, r := o.quoRem(x, m)
	if r.Sign() < 0 {
		r.Add(r, m)
	}
	return r
}

func checkBasis(t *trial) (got, want results) {
	n := t.size()
	moduli, x := t.coprimeModuli(n), t.signed(t.sizeBeside(n))
	basis, _ := remtree.NewBasis(t.e, moduli)
	residues := basis.Residues(t.e, x)
	got, want = results{basis.Combine(t.e, residues)}, results{t.oracle.mod(x, t.oracle.product(moduli))}
	for range spotChecks {
		i := t.IntN(len(moduli))
		got, want = append(got, residues[i]), append(want, t.oracle.mod(x, moduli[i]))
	}
	return got, want
}
