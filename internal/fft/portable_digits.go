package fft

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
)

func (k portable) load(l *level, x []complex128, p pass, from source) (energy uint64) {
	both := min(max(from.realFrom-p.column, 0), p.columns)
	for first := p.column; first < len(x); first += l.stride {
		energy += from.cutLow(x[first:][:p.columns], first)
		energy += from.cutHigh(x[first:][:both], len(x)+first, l.radix == 3)
	}
	k.split(l, x, p)
	return energy
}

// bitsFrom returns the operand's bits from the one below digit j on: at least two digits' worth.
func (s *source) bitsFrom(j int) uint64 {
	bit := uint(limb.Bits - 1 + j*s.width)
	words, shift := s.padded[bit/limb.Bits:], bit%limb.Bits
	if limb.Bits == 32 {
		return (uint64(words[0])|uint64(words[1])<<32)>>shift | uint64(words[2])<<32<<(32-shift)
	}
	return uint64(words[0])>>shift | uint64(words[1])<<1<<(63-shift)
}

// balanced reads a digit as a signed number, and adds the top bit of the digit below, which that
// one has counted as negative. So digits are at most 2^(width-1) in size, and yet no carry
// travels from one to the next. The bits start with the one below, and sign is 2^width.
func balanced(bits, sign uint64) int64 { return (int64(bits&(sign-1)-bits&sign) + 1) >> 1 }

func (s source) cutLow(points []complex128, first int) (energy uint64) {
	width, sign := uint(s.width)%64, uint64(1)<<s.width
	for j := 1; j < len(points); j += 2 {
		bits := s.bitsFrom(first + j - 1)
		a, b := balanced(bits, sign), balanced(bits>>width, sign)
		points[j-1], points[j] = complex(float64(a), 0), complex(float64(b), 0)
		energy += uint64(a*a + b*b)
	}
	return energy
}

// cutHigh negates the digits where t^points is -i.
func (s source) cutHigh(points []complex128, first int, negated bool) (energy uint64) {
	for j := range points {
		digit := balanced(s.bitsFrom(first+j), 1<<(s.width%64))
		if negated {
			digit = -digit
		}
		points[j], energy = complex(real(points[j]), float64(digit)), energy+uint64(digit*digit)
	}
	return energy
}

// nearestHalf returns the integer nearest to x/2. Truncating x gives the same result in every
// rounding mode, and halving that away from zero does the rest.
func nearestHalf(x float64) int64 {
	twice := int64(x)
	return (twice + 1 + twice>>63) >> 1
}

// pack carries through two coefficients at a time, and adds their digits to a limb until it is full.
func (portable) pack(z []big.Word, points []complex128, h half, width int, carry int64, _ []big.Word) int64 {
	var word big.Word
	var filled uint
	step, twiceScale, place, done := uint(width)%32, 2*h.scale, int64(1)<<width, 0
	for j := 1; j < len(points); j += 2 {
		first, second := real(points[j-1]), real(points[j])
		if h.high {
			first, second = imag(points[j-1]), imag(points[j])
		}
		low, high := carry+nearestHalf(first*twiceScale), nearestHalf(second*twiceScale)
		digits := uint64(low+high*place) & uint64(place*place-1)
		carry = (low>>step + high) >> step
		word |= big.Word(digits) << (filled % limb.Bits)
		for filled += 2 * step; filled >= limb.Bits; done++ {
			if done == len(z) {
				return 0
			}
			filled -= limb.Bits
			z[done], word = word, big.Word(digits>>((2*step-filled)%64))
		}
	}
	return carry
}
