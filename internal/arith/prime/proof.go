package prime

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/residue"
)

// A Method is a way to tell whether a number is prime. All but BailliePSW prove either answer.
type Method int

const (
	TrialDivision     Method = iota
	CompositeExponent        // 2^p - 1 is a multiple of 2^q - 1 for each factor q of p
	LucasLehmer              // for 2^p - 1
	Proth                    // for k·2^t + 1 with k < 2^t
	ShortBailliePSW          // below 2^64, where no composite passes
	BailliePSW               // proves only that a number is composite
)

// A Finding is what Examine has learnt of a number.
type Finding struct {
	Passed bool
	Method Method
	// If a composite was found by TrialDivision, Factor is a prime that divides it. For
	// CompositeExponent, it is one that divides the exponent. Otherwise it is zero.
	Factor uint64
}

// IsProof reports whether the finding is certain.
func (f Finding) IsProof() bool { return !f.Passed || f.Method != BailliePSW }

// Phase names the steps that Examine counts on its team. They are all about equally long.
const Phase = "testing"

// Examine tests n > 1, by a proof if n is of a kind that has a quick one.
func Examine(e *mul.Engine, n *big.Int) Finding {
	limbs, length := n.Bits(), n.BitLen()
	factor, pastRoot := big.Word(2), false
	if n.Bit(0) == 1 {
		factor, pastRoot = smallFactor(limbs)
	}
	switch {
	case pastRoot || len(limbs) == 1 && limbs[0] == factor:
		return Finding{Passed: true, Method: TrialDivision}
	case factor != 0:
		return Finding{Method: TrialDivision, Factor: uint64(factor)}
	case length <= provenBits:
		return Finding{Passed: PassesTests(e, n, 0), Method: ShortBailliePSW}
	}
	// above and below count the zeros that end n + 1 and n - 1.
	var neighbour big.Int
	above := int(neighbour.Add(n, big.NewInt(1)).TrailingZeroBits())
	if above == length {
		return examineMersenne(e, n)
	}
	below := int(neighbour.SetBit(n, 0, 0).TrailingZeroBits())
	if length-below <= below {
		// The search fails only for a composite, which the test below then gets.
		if base, found := firstNonResidue(e, n, 3, func(i int64) int64 { return i }); found {
			return Finding{Passed: passesProth(e, n, neighbour.Rsh(&neighbour, uint(below)), below, int(base)), Method: Proth}
		}
	}
	// The strong test counts a product for each bit of its power. The Lucas test counts two for
	// each bit, but only one for each of the zeros that end n + 1.
	e.Team.Begin(Phase, (3*int64(length)-int64(below)-int64(above))*int64(len(limbs)))
	return Finding{Passed: PassesTests(e, n, 0), Method: BailliePSW}
}

// examineMersenne needs n = 2^p - 1 with p > 64.
func examineMersenne(e *mul.Engine, n *big.Int) Finding {
	p := uint64(n.BitLen())
	for q := uint64(2); q*q <= p; q++ {
		if p%q == 0 {
			return Finding{Method: CompositeExponent, Factor: q}
		}
	}
	if factor := mersenneFactor(e, p); factor != 0 {
		return Finding{Method: TrialDivision, Factor: factor}
	}
	return Finding{Passed: passesLucasLehmer(e, n), Method: LucasLehmer}
}

// mersenneFactor returns the least factor of 2^p - 1, for a prime p > 64, or 0 if that is not
// small. Modulo a prime factor, 2 has the order p and is a square. So the factor is 2kp + 1, and is
// ±1 modulo 8. Trying each k up to p costs far less than the test's p squares.
func mersenneFactor(e *mul.Engine, p uint64) uint64 {
	two, exponent := []big.Word{2}, []big.Word{big.Word(p)}
	for k := uint(1); k <= uint(p); k++ {
		over, even := bits.Mul(2*k, uint(p))
		if over != 0 {
			break
		}
		if q := big.Word(even + 1); (q%8 == 1 || q%8 == 7) && residue.WordPow(e.Team, two, exponent, q) == 1 {
			return uint64(q)
		}
	}
	return 0
}

// passesLucasLehmer reports whether n = 2^p - 1 is prime, for an odd prime p. It is prime just when
// p - 2 steps from s to s² - 2 lead from 4 to a multiple of n.
func passesLucasLehmer(e *mul.Engine, n *big.Int) bool {
	var ring residue.Ring
	ring.Init(e, n.Bits(), 2)
	defer ring.Release()
	s, minusTwo := ring.New(), ring.New()
	ring.SetSmall(s, 4)
	ring.SetSmall(minusTwo, -2)
	steps := n.BitLen() - 2
	e.Team.Begin(Phase, int64(steps))
	for range steps {
		e.Team.Check()
		ring.MulAdd(s, s, s, minusTwo)
		e.Team.Advance(1)
	}
	return ring.IsZero(s)
}

// passesProth reports whether n = k·2^twos + 1 is prime, for an odd k < 2^twos and a base whose
// Jacobi symbol over n is -1. If n is prime, base^((n-1)/2) is -1, by Euler's criterion. If that
// power is -1, then base^k has the order 2^twos modulo each prime factor of n. So each factor is
// above 2^twos and thus above √n, and there is only one.
func passesProth(e *mul.Engine, n, k *big.Int, twos, base int) bool {
	var ring residue.Ring
	ring.Init(e, n.Bits(), 3)
	defer ring.Release()
	power, x, minusOne := ring.New(), ring.New(), ring.New()
	ring.SetSmall(x, base)
	ring.SetSmall(minusOne, -1)
	e.Team.Begin(Phase, residue.PowSteps(n.Bits(), n.Bits()))
	ring.Pow(power, x, k.Bits())
	for range twos - 1 {
		ring.Square(power, 1)
		countProducts(e, n, 1)
	}
	return ring.Equal(power, minusOne)
}

// countProducts counts so many products modulo n as progress, in the steps of residue.PowSteps.
func countProducts(e *mul.Engine, n *big.Int, products int) {
	e.Team.Advance(int64(products * len(n.Bits())))
}
