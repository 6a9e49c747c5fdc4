package gcd

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb"
)

// The binary method replaces the larger of two odd numbers by the odd part of their difference. A
// step takes under half the time of a division, and gains nearly as much. But the method makes
// more passes over the pair than Euclid's algorithm, and would give other cofactors. So it serves
// only short pairs, and only when the GCD or the Jacobi symbol is all that is wanted.
//
// The steps are taken in batches. As with Lehmer's steps, a batch looks only at single limbs, and
// is then applied to the whole pair in one pass. The top bits tell which number is the larger, and
// the low bits tell how many zeros the difference ends in.

const (
	// batchBits is the most that a batch shifts by. It leaves three of the low bits
	// valid, as the Jacobi symbol needs.
	batchBits = limb.Bits - 3
	// The tops are only approximate, so if they differ by less than doubt, they cannot tell which
	// number is the larger. Here is why that is enough. Each top starts out wrong by less than 1.
	// A step at least halves the sum of two errors and then rounds, so it adds less than 1 to the
	// larger error, and there are at most batchBits steps.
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

// binaryRoom is the capacity that binaryReduce needs for a pair of n limbs. It does not shift the
// numbers down after a batch, so they creep up through their arrays by the bits that should have
// been shifted out. That is at most all the bits of both numbers, or 2n limbs.
func binaryRoom(n int) int { return 3*n + 2 }

// binaryReduce shortens p, whose numbers are odd, by the binary method. If jacobi is set, bit 1 of
// flips says whether that has changed the sign of the symbol (a/b). It nearly always gets down to
// one limb. It stops sooner, and leaves the rest to divisions, if one number is much shorter than
// the other or their tops are too close.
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

		// The batch has kept only each number's f. Its g follows from the low limbs, by way of 1/b
		// modulo B. That is enough, since g is less than B/2 in size.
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
