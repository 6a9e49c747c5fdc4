package div

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// A Special is a divisor d = a·2^k ± c, where a and c have one limb each and are not zero. The
// numbers of Mersenne, Fermat, Proth and Riesel all have that form. Their limbs, from the top:
//
//	a·2^k + c:   a·2^shift       00…0  …  00…0   c
//	a·2^k - c:   a·2^shift - 1   11…1  …  11…1   B - c
//
// Dividing by one takes linear time. The quotient by a·2^k is a shift and a division by one
// limb, and the remainder by d is the remainder of that, less or plus c times the quotient.
type Special struct {
	a, c  big.Word
	minus bool
	whole int  // k = whole·limb.Bits + shift
	shift uint // below limb.Bits
	limbs int  // of d
	byA   limb.Divisor
}

// leastSpecialLimbs leaves a step of a division at least one limb of the quotient.
const leastSpecialLimbs = 5

// MayBeSpecial is the first test of IsSpecial, which an ordinary divisor fails at the first limb tried.
func MayBeSpecial(d []big.Word) bool {
	return len(d) >= leastSpecialLimbs && d[1]+1 <= 1 && d[0] != 0
}

// Set reports whether the trimmed d is a Special, and if so sets s to it. It keeps none of d's limbs.
func (s *Special) Set(d []big.Word) bool {
	n := len(d)
	if !MayBeSpecial(d) || !limb.Equal(d[1:n-3], d[2:n-2]) {
		return false
	}
	// The top two limbs, and the carry out of them, are to be a·2^shift.
	s.c, s.whole, s.limbs = d[0], n-2, n
	low, high := uint(d[n-2]), uint(d[n-1])
	if s.minus = d[1] != 0; s.minus {
		var carry uint
		low, carry = bits.Add(low, 1, 0)
		high, s.c = high+carry, -s.c
	}
	switch {
	case high == 0:
		low, s.whole = 1, n
	case low == 0:
		low, high, s.whole = high, 0, n-1
	}
	s.shift = uint(bits.TrailingZeros(low))
	if high>>s.shift != 0 {
		return false
	}
	if s.a = big.Word(low>>s.shift | high<<(limb.Bits-s.shift)); s.a > 1 {
		s.byA = limb.NewDivisor(s.a)
	}
	return true
}

// IsSpecial reports whether the trimmed d is a Special.
func IsSpecial(d []big.Word) bool {
	var s Special
	return s.Set(d)
}

// HasFactor reports whether a is above 1. The division by a then takes longer than all the rest.
func (s *Special) HasFactor() bool { return s.a > 1 }

// specialQuotientLimbs is the length of quotient from which a Special beats one row for each limb.
const specialQuotientLimbs = 4

// setFor is Set for the divisions of x by d that gain by it.
func (s *Special) setFor(e *mul.Engine, x, d []big.Word) bool {
	return len(d) >= e.Tuning.Quotient.Special && len(x)-len(d) >= specialQuotientLimbs && s.Set(d)
}

// Headroom is how many limbs Reduce needs above its dividend.
const Headroom = 2

// quoRem is Limbs for s. Both q and r may overlap anything but each other.
func (s *Special) quoRem(team *work.Team, q, r, x []big.Word) {
	block := scratch.Get(len(x) + Headroom + s.limbs)
	defer block.Release()
	rest := block.Words(len(x) + Headroom)
	limb.Set(rest[:len(x)], x)
	s.Reduce(team, q, rest, block.Words(s.limbs))
	if r != nil {
		limb.Set(r, rest[:s.limbs])
	}
}

// Reduce divides in place. The dividend, which is at least as long as d, fills all of rest but
// its Headroom. The remainder comes out in as many low limbs as d has, and the quotient in q,
// unless that is nil. It works in spare, which is as long as d.
func (s *Special) Reduce(team *work.Team, q, rest, spare []big.Word) {
	n := len(rest) - Headroom
	rest[n], rest[n+1] = 0, 0
	// A step may find whole-1 limbs of the quotient. With one limb less, it hardly ever needs
	// its correction.
	longest := s.whole - 2
	for left := n - s.limbs + 1; left > 0; {
		team.Check()
		count := min(left, longest)
		left -= count
		digits := spare[:count+s.limbs-s.whole]
		s.step(rest[left:], digits)
		if q != nil {
			limb.Set(q[left:left+count], digits[:count])
		}
	}
}

// step divides window by d in place, and sets digits to the quotient. That must be below B^j
// for some j < whole. All of window above its low whole limbs must fit digits.
//
// The estimate e is the quotient by a·2^k, and leaves a remainder in [0, a·2^k) before e·c is
// taken into account. As e <= B^j and (B^j + 1)·c < B^whole - c <= d, the true remainder then
// lies in (-d, d) for the sign +, and in [0, 2d) for the sign -. So one correction is enough.
func (s *Special) step(window, digits []big.Word) {
	r, high := window[:s.whole+2], window[s.whole:][:len(digits)]
	limb.ShiftRight(digits, high, s.shift)
	var over big.Word
	if s.a > 1 {
		over = s.byA.Div(digits, digits)
	}
	below := high[0] & (1<<s.shift - 1)
	r[s.whole], r[s.whole+1] = s.shifted(over)
	r[s.whole] |= below

	estimate := limb.Trim(digits)
	low, upper := r[:len(estimate)], r[len(estimate):]
	var top [2]big.Word
	top[0], top[1] = s.shifted(s.a)
	if !s.minus {
		if limb.SubWord(upper, upper, s.subMultiple(low, estimate)) != 0 {
			limb.AddWord(r, r, s.c)
			limb.Add(r[s.whole:], r[s.whole:], top[:])
			limb.SubWord(digits, digits, 1)
		}
		return
	}
	limb.AddWord(upper, upper, s.addMultiple(low, estimate))
	// The remainder has reached d if c more would reach a·2^k. Short of a·2^k itself, that takes
	// a carry through all the middle limbs.
	if r[s.whole-1] == ^big.Word(0) || limb.Cmp(r[s.whole:], top[:]) >= 0 {
		limb.AddWord(r, r, s.c)
		if limb.Cmp(r[s.whole:], top[:]) < 0 {
			limb.SubWord(r, r, s.c)
		} else {
			limb.Sub(r[s.whole:], r[s.whole:], top[:])
			limb.AddWord(digits, digits, 1)
		}
	}
}

// shifted returns x·2^s.shift.
func (s *Special) shifted(x big.Word) (low, high big.Word) {
	return x << (s.shift % limb.Bits), x >> 1 >> (^s.shift % limb.Bits)
}

// addMultiple adds c·x to z, which is as long as x, and returns the carry.
func (s *Special) addMultiple(z, x []big.Word) big.Word {
	if s.c == 1 {
		return limb.Add(z, z, x)
	}
	return limb.AddMulWord(z, x, s.c)
}

// subMultiple subtracts c·x from z, which is as long as x, and returns the borrow.
func (s *Special) subMultiple(z, x []big.Word) big.Word {
	if s.c == 1 {
		return limb.Sub(z, z, x)
	}
	return limb.SubMulWord(z, x, s.c)
}
