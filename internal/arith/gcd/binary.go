package gcd

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb"
)

// The binary method replaces the larger of two odd numbers by the odd part of their
// difference. A step takes under half the time of a division, and gains nearly as
// much. But it takes more passes over the pair than Euclid's algorithm, and has other
// cofactors, so it serves short pairs of which only the divisor or symbol is wanted.
//
// As with Lehmer's steps, a batch runs on single limbs: the top bits tell which
// number is the larger, and the low bits how many zeros the difference has.

const (
	// batchBits is the most that a batch shifts by. It leaves three of the low bits
	// valid, as the Jacobi symbol needs.
	batchBits = limb.Bits - 3
	// doubt exceeds the error in the difference of the tops. Each starts out wrong by
	// less than 1. A step at least halves the sum of two errors and then rounds, so it
	// adds less than 1 to the larger, and there are at most batchBits steps.
	doubt = 128
)

// A binaryState is a batch under way. After shifts by k bits in all, each number is
// (f·a + g·b)/2^k in terms of the first pair, with |f| + |g| <= 2^k.
//
// One number has f >= 0 >= g, and the other f <= 0 <= g. That holds at the start, and a step
// keeps it: the difference takes the signs of the larger number, and the smaller keeps its own.
type binaryState struct {
	topA, topB       uint
	lowA, lowB       uint // right in their lowest limb.Bits - k bits
	factorA, factorB uint // each number's f, in two's complement
	left             uint // batchBits - k
	flips            uint // as wordJacobi takes them, for the symbol (a/b)
}

func (s *binaryState) start(topA, topB, lowA, lowB, flips uint) {
	s.topA, s.topB, s.lowA, s.lowB = topA, topB, lowA, lowB
	s.factorA, s.factorB, s.left, s.flips = 1, 0, batchBits, flips
}

// stepsGo takes steps until the bits run out, or the next would be in doubt.
func (s *binaryState) stepsGo() {
	topA, topB, lowA, lowB, factorA, factorB := s.topA, s.topB, s.lowA, s.lowB, s.factorA, s.factorB
	for {
		top, borrow := bits.Sub(topA, topB, 0)
		low, factor, swap := lowA-lowB, factorA-factorB, -borrow
		zeros := uint(bits.TrailingZeros(low))
		if zeros > s.left || top+doubt-1 < 2*doubt-1 {
			break
		}
		zeros %= limb.Bits // This changes nothing, but spares the shifts a check.
		s.left -= zeros
		s.flips ^= swap & lowA & lowB
		topA, topB = (top^swap-swap)>>zeros, topB+top&swap
		lowA, lowB = (low^swap-swap)>>zeros, lowB+low&swap
		factorA, factorB = factor^swap-swap, (factorB+factor&swap)<<zeros
		s.flips ^= twosFlip(zeros, lowB)
	}
	s.topA, s.topB, s.lowA, s.lowB, s.factorA, s.factorB = topA, topB, lowA, lowB, factorA, factorB
}

// binaryRoom is the capacity that binaryReduce needs for a pair of n limbs. The pair
// moves up by as many bits as it is shifted, and no more than it has can go.
func binaryRoom(n int) int { return 3*n + 2 }

// binaryReduce shortens p, whose numbers are odd, and returns the flips of the symbol
// (a/b) if jacobi is set. It nearly always gets to one limb. What is left of a
// lopsided pair, or of one whose tops are too close, is a job for divisions.
func binaryReduce(backend cpu.Backend, p *pair, jacobi bool) (flips uint) {
	// The numbers are a[:n] and b[:n], held shifted up by shift bits.
	n, shift := p.len(), uint(0)
	a, b := p.a[:binaryRoom(n)], p.b[:binaryRoom(n)]
	for n > 1 {
		zeros := uint(bits.LeadingZeros(uint(a[n-1] | b[n-1])))
		topA, topB, lowA, lowB := topLimb(a[:n], zeros), topLimb(b[:n], zeros), lowLimb(a, shift), lowLimb(b, shift)
		if n == 2 && zeros+shift >= limb.Bits || min(topA, topB) == 0 && isLopsided(a[:n], b[:n]) {
			break
		}
		a[n], b[n] = 0, 0
		inverse := uint(limb.Inverse(big.Word(lowB)))
		var s binaryState
		s.start(topA, topB, lowA, lowB, flips)
		if !s.hastySteps(backend, jacobi) {
			s.start(topA, topB, lowA, lowB, flips)
			s.stepsGo()
		}

		// Each g is less than B/2 in size, so its residue modulo B is enough.
		shifted, ratio := (batchBits-s.left)%limb.Bits, lowA*inverse
		if shifted == 0 {
			break
		}
		var c combination
		c.flip, inverse = allOnes, inverse<<shifted
		c.a.setSigned(s.factorA, s.lowA*inverse-s.factorA*ratio)
		c.b.setSigned(s.factorB, s.lowB*inverse-s.factorB*ratio)
		c.apply(backend, a[:n+1], b[:n+1])
		for n++; a[n-1]|b[n-1] == 0; {
			n--
		}
		flips, shift = s.flips, shift+shifted
		whole := int(shift / limb.Bits)
		a, b, n, shift = a[whole:], b[whole:], n-whole, shift%limb.Bits
	}
	p.a, p.b = a[:n], b[:n]
	limb.ShiftRight(p.a, p.a, shift)
	limb.ShiftRight(p.b, p.b, shift)
	p.trim()
	return flips
}

// isLopsided reports whether one number of a pair is shorter by three limbs or more.
func isLopsided(a, b []big.Word) bool {
	n := len(a)
	return n > 3 && (a[n-1]|a[n-2]|a[n-3] == 0 || b[n-1]|b[n-2]|b[n-3] == 0)
}

// lowLimb returns the low limb of x >> shift, and topLimb the high one of x << zeros.
// Both need two limbs.
func lowLimb(x []big.Word, shift uint) uint {
	return uint(x[0]>>(shift%limb.Bits) | x[1]<<1<<(^shift%limb.Bits))
}

func topLimb(x []big.Word, zeros uint) uint {
	return double{uint(x[len(x)-1]), uint(x[len(x)-2])}.top(zeros)
}

// setSigned makes s f·a + g·b, which must be positive, for f and g in two's complement.
// They must not both be above zero, and a batch never gives such a pair: see binaryState.
func (s *sum) setSigned(f, g uint) {
	flip := uint(-int(g) >> (limb.Bits - 1)) // all ones for g > 0
	*s = difference(f^flip-flip, flip-(g^flip), flip)
}

// stripTwos divides x, which is not zero, by its power of two, and returns the exponent.
func stripTwos(x []big.Word) uint {
	twos := limb.TrailingZeros(x)
	shiftDown(x, twos)
	return twos
}

// shiftDown sets x = x >> s, for an s within x.
func shiftDown(x []big.Word, s uint) {
	if kept := len(x) - int(s/limb.Bits); s > 0 {
		limb.ShiftRight(x[:kept], x[len(x)-kept:], s%limb.Bits)
		limb.Set(x[kept:], nil)
	}
}
