package polyint

// Interpolation takes one of two ways, whichever costs less.
//
// Newton's form (newton.go) needs about n² operations on numbers as long as the
// values. That suits few points, or coefficients nearly as long as the values.
//
// But usually the values are far longer than the coefficients, since x^n alone has n·log x bits.
// The polynomial is then found modulo one prime after another (residues.go), until a further prime
// changes no coefficient. That only makes the result likely, so it is proved by evaluating it at
// every point.

import (
	"errors"
	"math"
	"math/big"
	"sync/atomic"

	"github.com/bigmul/bigmul/internal/arith/mul"
)

// ErrFractions says that the polynomial through some points has a coefficient that
// is not an integer.
var ErrFractions = errors.New("no polynomial with integer coefficients has these values")

// Repeated returns the indices i < j of two equal numbers, if there are any.
func Repeated(xs []*big.Int) (i, j int, found bool) {
	seen := make(map[string]int, len(xs))
	for j, x := range xs {
		key := string(append(x.Bytes(), byte(x.Sign())))
		if i, found := seen[key]; found {
			return i, j, true
		}
		seen[key] = j
	}
	return 0, 0, false
}

// An Admit is told how many bits the coefficients are about to take in all, and
// ends the work if it returns an error.
type Admit func(bits float64) error

// check asks a, unless it is nil.
func (a Admit) check(bits float64) error {
	if a == nil {
		return nil
	}
	return a(bits)
}

// samples are distinct points, and a value for each.
type samples struct{ xs, ys []*big.Int }

func (s samples) slice(start, end int) samples { return samples{s.xs[start:end], s.ys[start:end]} }

// Interpolate returns the polynomial of degree below len(xs) that has the values
// ys at the distinct points xs. Its error is [ErrFractions], or that of admit,
// which may be nil.
func Interpolate(e *mul.Engine, xs, ys []*big.Int, admit Admit) ([]*big.Int, error) {
	s := samples{xs, ys}
	if s.primeBudget() < fewestPrimes {
		return s.byNewton(e, admit)
	}
	return s.fromFewest(e, admit)
}

// fromFewest first interpolates on only as many points as the polynomial seems to have
// coefficients, and checks the result on the other points.
//
// If those first points need fractions, then so do all the points together. For a polynomial over
// the integers through all of them, reduced modulo ∏(X - x) for the first ones, would be a
// solution for those, and still over the integers.
func (s samples) fromFewest(e *mul.Engine, admit Admit) ([]*big.Int, error) {
	if length := s.likelyLength(e); length < len(s.xs) {
		p, err := s.slice(0, length).interpolate(e, admit)
		if err != nil || s.slice(length, len(s.xs)).lieOn(e, p, nil) {
			return p, err
		}
	}
	return s.interpolate(e, admit)
}

// interpolate tries primes for as long as they cost less than Newton's form would.
func (s samples) interpolate(e *mul.Engine, admit Admit) ([]*big.Int, error) {
	if budget := s.primeBudget(); s.leastBits()/primeBits+fewestPrimes <= budget {
		if p, err := s.byResidues(e, int(budget), admit); err != errOverBudget {
			return p, err
		}
	}
	return s.byNewton(e, admit)
}

// fewestPrimes is the least that byResidues expects to use: one prime to find the coefficients,
// and another to see that they no longer change.
const fewestPrimes = 2

// primeBudget returns how many primes can be tried in half the time that Newton's form would take.
// The other half is left for proving the result. The costs below are rough nanoseconds on a recent
// x86-64.
func (s samples) primeBudget() float64 {
	const (
		newtonStep   = 25    // one product and sum, beside their limbs
		newtonLimb   = 0.6   // each limb of a value, times the limbs of a point
		widestPoint  = 32    // limbs, from which a product's cost for each limb hardly grows
		primeStart   = 30000 // finding a prime
		primeLevel   = 25    // for each point and each squared level of the tree
		primeCombine = 300   // each coefficient's share of the remaindering
		primeLimb    = 1     // reducing a limb
	)
	n := float64(len(s.xs))
	if n == 0 {
		return 0
	}
	point, value := profileOf(s.xs).total().bits/n/64, profileOf(s.ys).total().bits/n/64
	newton := n * n * (newtonStep + newtonLimb*value*min(math.Ceil(point), widestPoint))
	levels := math.Log2(n)
	prime := primeStart + n*(primeLevel*levels*levels+primeCombine+primeLimb*(point+value))
	return newton / 2 / prime
}

// leastBits estimates the length of the widest coefficient from below: a value is
// at most n·|x|^(n-1) times that coefficient.
func (s samples) leastBits() (bits float64) {
	n := float64(len(s.xs))
	for i, x := range s.xs {
		power := 0.0
		if x.BitLen() > 1 {
			power = (n - 1) * float64(x.BitLen())
		}
		bits = max(bits, float64(s.ys[i].BitLen())-power-math.Log2(n))
	}
	return bits
}

// mostBits returns a b such that every coefficient, whole or not, is below 2^b in
// magnitude. It needs a point.
//
// By Lagrange's formula the polynomial is Σ yᵢ·∏(X - xⱼ)/∏(xᵢ - xⱼ), with j ≠ i. The
// coefficients of a numerator are at most ∏(1 + |xⱼ|) ≤ 2^Σ BitLen(xⱼ). The points
// are distinct integers, so in their rising order denominator i is at least
// i!·(n-1-i)!, and the reciprocals of these add up to 2^(n-1)/(n-1)!. One more bit
// covers the rounding of floats.
func (s samples) mostBits() float64 {
	n := float64(len(s.xs))
	logFactorial, _ := math.Lgamma(n)
	return profileOf(s.ys).total().widest + profileOf(s.xs).total().bits + n - 1 - logFactorial/math.Ln2 + 1
}

// lieOn reports whether p, over the denominator unless that is nil, has every one of the values.
func (s samples) lieOn(e *mul.Engine, p []*big.Int, denominator *big.Int) bool {
	var missed atomic.Bool
	inRuns(e, len(s.xs), len(p), func(start, end int) {
		for i := start; i < end && !missed.Load(); i++ {
			want := s.ys[i]
			if denominator != nil {
				want = e.MulInt(new(big.Int), want, denominator)
			}
			if Eval(e, p, s.xs[i]).Cmp(want) != 0 {
				missed.Store(true)
			}
		}
	})
	return !missed.Load()
}
