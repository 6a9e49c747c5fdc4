package main

import (
	"math"
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/algebra/polyint"
	"github.com/bigmul/bigmul/internal/arith/remtree"
	"github.com/bigmul/bigmul/internal/limb"
)

var listOperations = []operation{
	{"polyint", 1, 4, checkIntegerPolyMul},
	{"interpint", 1, 16, checkIntegerInterpolation},
	{"interprat", 1, 64, checkFractionInterpolation},
	{"modular", 1, 16, checkBasis},
	{"solve", 1, 32, checkSolve},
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

// checkIntegerInterpolation evaluates a polynomial at distinct points, and finds it again.
func checkIntegerInterpolation(t *trial) (got, want results) {
	// The values have about n² times the limbs of a point.
	total := t.size()
	pointLimbs := pick(t.Rand, 0, 0, 1, 2)
	n := 1 + int(math.Sqrt(float64(total)*16/float64(1+4*pointLimbs)))
	p := polyint.Trim(t.integerPoly(pick(t.Rand, n, 1+t.IntN(n)), pick(t.Rand, 1, 2, 1+total/n)))
	xs := make([]*big.Int, n)
	for i, k := range t.Perm(n) {
		x := new(big.Int).Mul(t.signed(pointLimbs), big.NewInt(int64(n))) // the remainders by n differ
		xs[i] = t.keep(x.Add(x, big.NewInt(int64(k-n/2))))
	}
	ys := polyint.EvalMany(t.e, p, xs, nil)
	for range spotChecks {
		i, value := t.IntN(n), new(big.Int)
		for _, c := range slices.Backward(p) {
			value.Add(t.oracle.mul(value, xs[i]), c)
		}
		got, want = append(got, t.keep(ys[i])), append(want, value)
	}
	back, _ := polyint.Interpolate(t.e, xs, ys, nil) // an error leaves too few coefficients
	return append(got, back...), append(want, p...)
}

// checkFractionInterpolation takes any values, and evaluates the result by math/big's fractions.
func checkFractionInterpolation(t *trial) (got, want results) {
	n, valueLimbs := 1+int(math.Cbrt(float64(t.size())*64)), t.IntN(3)
	xs, ys := make([]*big.Int, n), make([]*big.Int, n)
	for i, k := range t.Perm(n) {
		xs[i], ys[i] = t.keep(big.NewInt(int64(3*k-n+t.IntN(3)))), t.signed(valueLimbs)
	}
	p, _ := polyint.InterpolateRat(t.e, xs, ys, nil)
	for range spotChecks {
		i, value := t.IntN(n), new(big.Rat)
		for _, c := range slices.Backward(p) {
			value.Add(value.Mul(value, new(big.Rat).SetInt(xs[i])), c)
		}
		got, want = append(got, value.Num(), value.Denom()), append(want, ys[i], big.NewInt(1))
	}
	return got, want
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

// checkSolve adds products of some coprime moduli, which leave their lcm as it was.
func checkSolve(t *trial) (got, want results) {
	n := t.size()
	moduli, x := t.coprimeModuli(n), t.signed(t.sizeBeside(n))
	product, coprime := t.oracle.product(moduli), len(moduli)
	for range pick(t.Rand, 0, 1, 3, t.IntN(coprime)) {
		i, j := t.IntN(coprime), t.IntN(coprime)
		if i == j {
			moduli = append(moduli, moduli[i])
		} else {
			moduli = append(moduli, t.keep(t.oracle.mul(moduli[i], moduli[j])))
		}
	}
	t.Shuffle(len(moduli), func(i, j int) { moduli[i], moduli[j] = moduli[j], moduli[i] })
	solution, lcm, conflict := remtree.Solve(t.e, remtree.New(t.e, moduli).Residues(t.e, x), moduli)
	if conflict == nil {
		got = results{solution, lcm}
	}
	return got, results{t.oracle.mod(x, product), product}
}
