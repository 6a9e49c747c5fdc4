package prime

import (
	"io"
	"math/big"
	"math/rand/v2"

	"github.com/bigmul/bigmul/internal/arith/mul"
)

// sievedBits is the length above which a sieve beats trial division of each
// candidate. Such numbers are also far above any prime that sieves them.
const sievedBits = 128

// A span is a run of odd numbers, of which those with a small factor are struck out.
type span struct {
	first  *big.Int
	struck []bool
}

// newSpan sieves count odd numbers from first up.
func newSpan(e *mul.Engine, first *big.Int, count int) span {
	s := span{first, make([]bool, count)}
	for product, primes := range groupsUpTo(e.Team, sieveLimit(first.BitLen())) {
		rest := product.Mod(first.Bits())
		for _, p := range primes {
			// The first odd multiple of p lies an even distance ahead.
			ahead := p - 1 - (rest%p+p-1)%p
			for i := (ahead + ahead&1*p) / 2; i < big.Word(count); i += p {
				s.struck[i] = true
			}
		}
	}
	return s
}

// sieveLimit returns the bound on the primes with which to sieve candidates of that many bits. It
// has one more factor of the length than trialLimit, because one division now serves all the
// candidates of a search, and their number grows with their length. The result fits a limb of 32
// bits.
func sieveLimit(length int) uint64 {
	const cubedBitsPerPrime = 1 << 14
	n := uint64(min(length, 1<<14))
	return n * n * n / cubedBitsPerPrime
}

// primeAt returns number i of s if it passes the test, and otherwise strikes it out.
func (s span) primeAt(e *mul.Engine, i, rounds int) *big.Int {
	if s.struck[i] {
		return nil
	}
	s.struck[i] = true
	n := big.NewInt(2 * int64(i))
	if !PassesTests(e, n.Add(n, s.first), rounds) {
		return nil
	}
	return n
}

// Next returns the least number above x that passes the test, with no further rounds.
func Next(e *mul.Engine, x *big.Int) *big.Int {
	two := big.NewInt(2)
	if x.Cmp(two) < 0 {
		return two
	}
	n := big.NewInt(1 + int64(x.Bit(0)))
	for n.Add(n, x); n.BitLen() <= sievedBits; n.Add(n, two) {
		if Probably(e, n, 0) {
			return n
		}
	}
	// One odd number in 0.35·length is prime, so only one search in 300 needs a
	// second span.
	for count := 2 * n.BitLen(); ; n.Add(n, big.NewInt(2*int64(count))) {
		s := newSpan(e, n, count)
		for i := range count {
			if p := s.primeAt(e, i, 0); p != nil {
				return p
			}
		}
	}
}

// A span of Random has oddsPerBit odd numbers for each bit of their length, and so about 370
// primes. Their count then varies little between spans, and so does the chance of each.
const oddsPerBit = 128

// Random returns a number of that length >= 2, with its top two bits set, that passes
// the test with that many rounds.
//
// Up to sievedBits, all such primes are equally likely. Above that, it sieves a span that starts
// at random, and draws one of its primes, each with the same chance. A prime's chance then depends
// only on how many others lie in the spans around it. Taking the Next prime after a random number
// would favour those that follow long gaps.
func Random(e *mul.Engine, source io.Reader, length, rounds int) (*big.Int, error) {
	for {
		n, err := randomCandidate(source, length)
		if err != nil {
			return nil, err
		}
		if length <= sievedBits {
			if Probably(e, n, rounds) {
				return n, nil
			}
			continue
		}
		var seed [32]byte
		if _, err := io.ReadFull(source, seed[:]); err != nil {
			return nil, err
		}
		count := oddsPerBit * min(length, 1<<20) // The bound keeps the count within 32 bits.
		s, order := newSpan(e, n, count), rand.New(rand.NewChaCha8(seed))
		for range count {
			if p := s.primeAt(e, order.IntN(count), rounds); p != nil {
				if p.BitLen() == length {
					return p, nil
				}
				break
			}
		}
	}
}

// randomCandidate returns an odd number of that length with its top two bits set.
func randomCandidate(source io.Reader, length int) (*big.Int, error) {
	bytes := make([]byte, (length-1)/8+1)
	if _, err := io.ReadFull(source, bytes); err != nil {
		return nil, err
	}
	bytes[0] &= 0xff >> (-length & 7)
	n := new(big.Int).SetBytes(bytes)
	return n.SetBit(n, length-1, 1).SetBit(n, length-2, 1).SetBit(n, 0, 1), nil
}
