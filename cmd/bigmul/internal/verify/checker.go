// Package verify checks results by routes that share no arithmetic with the
// code that computed them: every check works on single words, modulo primes
// drawn at random. The exceptions are [Checker.Combined] and
// [Checker.ModularPower], whose moduli are given, and [Checker.E] and
// [Checker.Log], which evaluate another formula in long arithmetic.
//
// A wrong result passes only if each prime divides its error. An error of b
// bits has at most b/60 prime factors among the more than 2^54 primes of 61
// bits, so one of 2^40 bits passes two primes with a chance below 2^-39.
//
// The checks unwind as package work describes when their team is cancelled.
package verify

import (
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/bigmul/bigmul/internal/work"
)

const primeCount = 2

// residues are a number modulo each prime of a Checker.
type residues [primeCount]uint64

// A Checker holds the primes of one job.
type Checker struct {
	team   *work.Team
	primes [primeCount]modulus
}

// New draws its primes from random.
func New(team *work.Team, random rand.Source) *Checker {
	c := &Checker{team: team}
	for i := 0; i < primeCount; {
		// ProbablyPrime is exact below 2^64.
		if p := random.Uint64()>>3 | 1<<60 | 1; new(big.Int).SetUint64(p).ProbablyPrime(0) {
			c.primes[i] = newModulus(p)
			i++
		}
	}
	return c
}

func failure(format string, args ...any) error {
	return fmt.Errorf("verification failed: "+format, args...)
}

func (c *Checker) compare(what string, want, got residues) error {
	for i, p := range c.primes {
		if want[i] != got[i] {
			return failure("%s is %d modulo %d, and should be %d", what, got[i], p.m, want[i])
		}
	}
	return nil
}

// each collects the value of f for every prime.
func (c *Checker) each(f func(i int, p modulus) uint64) (r residues) {
	for i, p := range c.primes {
		r[i] = f(i, p)
	}
	return r
}

func (c *Checker) word(a uint64) residues {
	return c.each(func(_ int, p modulus) uint64 { return a % p.m })
}

func (c *Checker) add(a, b residues) residues {
	return c.each(func(i int, p modulus) uint64 { return p.add(a[i], b[i]) })
}

func (c *Checker) mul(a, b residues) residues {
	return c.each(func(i int, p modulus) uint64 { return p.mul(a[i], b[i]) })
}

func (c *Checker) pow(a residues, n uint64) residues {
	return c.each(func(i int, p modulus) uint64 { return p.pow(a[i], n) })
}

func (c *Checker) negateIf(negative bool, a residues) residues {
	if !negative {
		return a
	}
	return c.each(func(i int, p modulus) uint64 { return p.sub(0, a[i]) })
}

// shiftIn sets r = r·scale + digit.
func (c *Checker) shiftIn(r *residues, scale, digit uint64) {
	for i, p := range c.primes {
		r[i] = p.mulAdd(r[i], scale, digit)
	}
}

// pieceLen is the work of one task: a few milliseconds at most.
const pieceLen = 1 << 16

// positional returns the value of n digits in the given radix. piece returns
// that of the digits from place low up to, but not including, place high.
func (c *Checker) positional(n int, radix residues, piece func(low, high int) residues) residues {
	if n <= pieceLen {
		return piece(0, n)
	}
	pieces := make([]residues, (n-1)/pieceLen+1)
	c.team.Each(len(pieces), func(i int) {
		low := i * pieceLen
		pieces[i] = piece(low, low+min(pieceLen, n-low))
	})
	var value residues
	scale := c.pow(radix, pieceLen)
	for i := len(pieces) - 1; i >= 0; i-- {
		value = c.add(c.mul(value, scale), pieces[i])
	}
	return value
}

// of returns the residues of x.
func (c *Checker) of(x *big.Int) residues {
	c.team.Check()
	words := x.Bits()
	radix := c.each(func(_ int, p modulus) uint64 { return p.mulAdd(1, uint64(^big.Word(0)), 1) })
	magnitude := c.positional(len(words), radix, func(low, high int) (r residues) {
		for at := high - 1; at >= low; at-- {
			for i, p := range c.primes {
				r[i] = p.mulAdd(r[i], radix[i], uint64(words[at]))
			}
		}
		return r
	})
	return c.negateIf(x.Sign() < 0, magnitude)
}
