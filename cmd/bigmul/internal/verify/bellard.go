package verify

import (
	"math/bits"
	"sync"

	"github.com/bigmul/bigmul/internal/work"
)

// Bellard's formula, of the Bailey-Borwein-Plouffe type, is
//
//	pi·2^6 = sum over n >= 0 of (-1)^n·2^(-10n) · sum over series of weight/(step·n + offset).
//
// Scale it by 2^(b-6), round each power of two over its denominator m down, and
// stop once the exponent e = b-6-10n is negative. That gives an integer
//
//	T = sum of ±weight·floor(2^e/m),  with floor(2^e/m) = (2^e - r)/m and r = 2^e mod m.
//
// Each division is exact and each m is odd, so T can be summed modulo 2^64 and
// modulo any larger prime than m, with no long number at all.
var series = [...]struct {
	weight       int64
	step, offset uint64
}{{-32, 4, 1}, {-1, 4, 3}, {256, 10, 1}, {-64, 10, 3}, {-4, 10, 5}, {-4, 10, 7}, {1, 10, 9}}

const (
	lanes       = len(series)
	totalWeight = 32 + 1 + 256 + 64 + 4 + 4 + 1
	blockTerms  = 1 << 13 // the work of one task: a few milliseconds; even
)

// termCount is the number of n with b-6-10n >= 0, for b >= 6.
func termCount(b uint64) uint64 { return (b-6)/10 + 1 }

// bellardError bounds |T - pi·2^b|. Rounding loses less than totalWeight for
// each n. The terms left out have 2^e <= 1/2 and shrink by 2^10 each, so they
// add up to less than totalWeight too.
func bellardError(b uint64) uint64 { return totalWeight * (termCount(b) + 1) }

// A partialSum is a part of T.
type partialSum struct {
	low  uint64 // modulo 2^64
	rest residues
}

// bellard returns T, for 6 <= b < 2^56.
func (c *Checker) bellard(b uint64, progress work.Progress) partialSum {
	var (
		lock     sync.Mutex
		total    partialSum
		finished int
	)
	terms := termCount(b)
	blocks := int((terms-1)/blockTerms + 1)
	c.team.Each(blocks, func(i int) {
		first := uint64(i) * blockTerms
		part := c.bellardBlock(b, first, min(first+blockTerms, terms))
		lock.Lock()
		defer lock.Unlock()
		total = partialSum{total.low + part.low, c.add(total.rest, part.rest)}
		finished++
		progress.Report(Phase, float64(finished)/float64(blocks))
	})
	return total
}

// bellardBlock sums the terms with first <= n < end, for an even first.
func (c *Checker) bellardBlock(b, first, end uint64) (sum partialSum) {
	var sums [primeCount][lanes]fraction
	for i := range sums {
		for lane := range lanes {
			sums[i][lane].denominator = 1
		}
	}
	e := b - 6 - 10*(end-1)
	power := c.pow(c.word(2), e)
	for n := end; n > first; e += 10 {
		n--
		var moduli [lanes]modulus
		for lane, s := range &series {
			moduli[lane] = newModulus(s.step*n + s.offset)
		}
		rests := powersOfTwo(&moduli, e)

		// Taking the sum so far from each new term makes the signs alternate.
		sum.low = -sum.low
		for lane, s := range &series {
			sum.low += uint64(s.weight) * (1<<e - rests[lane]) * moduli[lane].inverse
		}
		for i, p := range c.primes {
			for lane := range lanes {
				sums[i][lane].subtractFrom(p, power[i]+p.m-rests[lane], moduli[lane].m)
			}
		}
		c.shiftIn(&power, 1<<10, 0)
	}
	sum.rest = c.each(func(i int, p modulus) (total uint64) {
		for lane, f := range sums[i] {
			total = p.mulAdd(p.divide(p.fold(f.numerator), p.fold(f.denominator)), p.signed(series[lane].weight), total)
		}
		return total
	})
	return sum
}

// powersOfTwo returns 2^e modulo each of the moduli, which are below 2^60. Their
// chains of products are independent, so the processor overlaps them.
func powersOfTwo(moduli *[lanes]modulus, e uint64) (x [lanes]uint64) {
	if e < 64 {
		for lane, p := range moduli {
			x[lane] = 1 << e % p.m
		}
		return x
	}
	// A Montgomery square takes 2^(64+j) to 2^(64+2j), so let j run through the
	// leading bits of e-64, starting with six of them.
	e -= 64
	remaining := max(bits.Len64(e)-6, 0)
	for lane, p := range moduli {
		x[lane] = bits.Rem64(1<<(e>>remaining), 0, p.m)
	}
	for remaining > 0 {
		remaining--
		double := e >> remaining & 1
		for lane := range x {
			// x < 2m makes the product less than 8m², whose high word is below m.
			x[lane] = moduli[lane].montgomery(bits.Mul64(x[lane], x[lane]<<double))
		}
	}
	for lane, p := range moduli {
		x[lane] = p.fold(x[lane])
	}
	return x
}

// A fraction modulo a prime p puts off division. Both parts are below 2p.
type fraction struct{ numerator, denominator uint64 }

// subtractFrom sets f = a/m - f, for a < 2p and m < p. Montgomery's factor falls
// on both parts alike. The larger sum is below 6p², and 6p < 2^64.
func (f *fraction) subtractFrom(p modulus, a, m uint64) {
	hi, lo := bits.Mul64(a, f.denominator)
	otherHi, otherLo := bits.Mul64(2*p.m-f.numerator, m)
	lo, carry := bits.Add64(lo, otherLo, 0)
	f.numerator = p.montgomery(hi+otherHi+carry, lo)
	f.denominator = p.montgomery(bits.Mul64(f.denominator, m))
}
