// Package radix converts between limbs and digits in bases 2 to 62: in linear
// time for powers of two, and otherwise by trees over the powers base^(leaf·2^i).
//
// Reading joins halves as high·base^k + low (parse.go). Writing starts in text.go. A short
// number takes plain divisions (short.go). A long one is divided only at the top, to turn
// it into a few fractions (pieces.go); below that, each fraction is split with one product
// a node (fraction.go). The zeros of a round number are taken off first (round.go).
// A Stream writes the same digits a section at a time, and those of a fraction too (stream.go).
//
// B is the limb base throughout.
package radix

import (
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb"
)

// Alphabet has the digits of every base, in the order of their values.
const Alphabet = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// caselessBases is the greatest base in which a letter's case does not matter.
const caselessBases = 10 + 26

var caseless, cased = valueTables()

func valueTables() (caseless, cased [256]byte) {
	for c := range cased {
		caseless[c], cased[c] = math.MaxUint8, math.MaxUint8
	}
	for value := range byte(len(Alphabet)) {
		c := Alphabet[value]
		caseless[c], cased[c] = value, value
		if value >= caselessBases {
			caseless[c] -= 26
		}
	}
	return caseless, cased
}

func valuesIn(base int) *[256]byte {
	if base <= caselessBases {
		return &caseless
	}
	return &cased
}

// DigitValue returns the value of c, and whether c is a digit of the base.
func DigitValue(c byte, base int) (value int, ok bool) {
	value = int(valuesIn(base)[c])
	return value, value < base
}

// CountDigits returns the length of the run of digits at the start of text.
func CountDigits(text []byte, base int) int {
	i := 0
	if base <= 10 {
		// Test eight bytes at once. XOR with '0' turns a digit, and nothing else, into a value
		// below the base. Such a value has its top bit clear, even after 128-base is added. A sum
		// can carry into the next byte only from a byte that fails anyway.
		for ; i+group <= len(text); i += group {
			v := binary.LittleEndian.Uint64(text[i:]) ^ asciiZeros
			if (v|(v+uint64(128-base)*everyByte))&(128*everyByte) != 0 {
				break
			}
		}
	}
	for values := valuesIn(base); i < len(text) && int(values[text[i]]) < base; {
		i++
	}
	return i
}

// A notation is a base and the figures that follow from it.
type notation struct {
	base      big.Word
	perWord   int          // the most digits whose power of the base fits a word
	wordPower big.Word     // base^perWord
	divisor   limb.Divisor // wordPower
	log2      float64      // of the base
	digitBits uint64       // at least log2(base), in units of 2^-digitBitsPoint
}

const digitBitsPoint = 16

var notations = allNotations()

func allNotations() (all [len(Alphabet) + 1]notation) {
	for base := 2; base < len(all); base++ {
		n := notation{base: big.Word(base), wordPower: 1, log2: math.Log2(float64(base))}
		for ; n.wordPower <= ^big.Word(0)/n.base; n.perWord++ {
			n.wordPower *= n.base
		}
		n.divisor = limb.NewDivisor(n.wordPower)
		// One unit covers rounding down, and one the logarithm's own error.
		n.digitBits = uint64(n.log2*(1<<digitBitsPoint)) + 2
		all[base] = n
	}
	return all
}

// guardBits is the precision that a fraction carries beyond its last digit. The comment on
// fraction shows that it is enough.
const guardBits = 24

// places returns a count of limbs such that B^places >= base^digits·2^guardBits.
func (n *notation) places(digits int) int {
	return int((uint64(digits)*n.digitBits>>digitBitsPoint+guardBits)/limb.Bits) + 1
}

// digitsIn returns about how many digits fill the given limbs, at least one.
func (n *notation) digitsIn(limbs int) int {
	return max(int(uint64(limbs)*limb.Bits<<digitBitsPoint/n.digitBits), 1)
}

// wordPowerOf returns base^digits for digits <= perWord.
func (n *notation) wordPowerOf(digits int) big.Word {
	if digits == n.perWord {
		return n.wordPower
	}
	power := big.Word(1)
	for range digits {
		power *= n.base
	}
	return power
}

// twos returns the exponent of 2 in the base.
func (n *notation) twos() int { return bits.TrailingZeros(uint(n.base)) }

func (n *notation) isPowerOfTwo() bool { return n.base&(n.base-1) == 0 }
