// Package prime tests and finds primes, and takes square roots modulo them.
//
// The test is Baillie, Pomerance, Selfridge and Wagstaff's: trial division, a strong
// test to base 2, and a Lucas test. No composite is known to pass, and none below
// 2^64 does. Rounds of Miller-Rabin to other bases may follow.
//
// Examine (proof.go) also proves numbers of some forms prime, and says how it decided.
package prime

import (
	"math/big"
	"math/rand/v2"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/residue"
)

// provenBits is the length up to which every composite is known to fail.
const provenBits = 64

// Probably reports whether n passes the test, with that many further rounds. It
// needs an odd n > 1.
func Probably(e *mul.Engine, n *big.Int, rounds int) bool {
	if isPrime, decided := ByTrialDivision(n.Bits()); decided {
		return isPrime
	}
	return PassesTests(e, n, rounds)
}

// PassesTests is Probably without the trial division, for an odd n > 3.
func PassesTests(e *mul.Engine, n *big.Int, rounds int) bool {
	if limbs, t := len(n.Bits()), &e.Tuning.Modular; limbs >= max(t.Remainders, 2) && limbs < t.Exp {
		// At these lengths our powers would be math/big's, and our other products slower.
		return new(big.Int).Set(n).ProbablyPrime(rounds)
	}
	var ring residue.Ring
	ring.Init(e, n.Bits(), strongElements+lucasElements)
	defer ring.Release()
	strong := newStrongTest(&ring, n)
	if !strong.passesBaseTwo(&ring) || !passesLucas(e, &ring, n) {
		return false
	}
	return n.BitLen() <= provenBits || strong.passesRandomBases(&ring, n.Bits(), rounds)
}

// A strongTest holds what the rounds of Miller-Rabin share. Modulo a prime
// n = odd·2^twos + 1, the only square roots of 1 are ±1. So base^odd is 1, or
// comes to -1 within twos - 1 squarings.
type strongTest struct {
	odd              []big.Word
	twos             uint
	x, one, minusOne residue.Element
}

// strongElements is how many elements a strongTest takes from its ring.
const strongElements = 3

func newStrongTest(ring *residue.Ring, n *big.Int) strongTest {
	var odd big.Int
	twos := odd.SetBit(n, 0, 0).TrailingZeroBits()
	t := strongTest{odd.Rsh(&odd, twos).Bits(), twos, ring.New(), ring.New(), ring.New()}
	ring.SetSmall(t.one, 1)
	ring.SetSmall(t.minusOne, -1)
	return t
}

func (t *strongTest) passesBaseTwo(ring *residue.Ring) bool {
	ring.PowOfTwo(t.x, t.odd)
	return t.powerPasses(ring)
}

// passesRandomBases seeds its bases with n, so that the answer is always the same.
func (t *strongTest) passesRandomBases(ring *residue.Ring, n []big.Word, rounds int) bool {
	var source rand.PCG
	for _, w := range n {
		source.Seed(source.Uint64(), uint64(w))
	}
	base := make([]big.Word, len(n)+1) // The extra limb makes its residue all but uniform.
	for rounds > 0 {
		for i := range base {
			base[i] = big.Word(source.Uint64())
		}
		ring.Set(t.x, base)
		if ring.IsZero(t.x) {
			continue
		}
		ring.Pow(t.x, t.x, t.odd)
		if !t.powerPasses(ring) {
			return false
		}
		rounds--
	}
	return true
}

// powerPasses ends a round in which t.x is base^odd.
func (t *strongTest) powerPasses(ring *residue.Ring) bool {
	if ring.Equal(t.x, t.one) {
		return true
	}
	for left := t.twos - 1; !ring.Equal(t.x, t.minusOne); left-- {
		if left == 0 {
			return false
		}
		ring.Square(t.x, 1)
	}
	return true
}
