package limb

import (
	"math/big"
	"math/bits"
)

// Inverse returns 1/w modulo the limb base, for odd w.
func Inverse(w big.Word) big.Word {
	// The first guess is right in its low five bits, as trying the 16 odd residues modulo 32
	// shows. If w·z = 1 - e, then w·z·(1 + e) = 1 - e², so each step doubles the number of right
	// bits.
	z := 3*w ^ 2
	e := 1 - w*z
	z, e = z*(1+e), e*e
	z, e = z*(1+e), e*e
	z, e = z*(1+e), e*e
	return z * (1 + e)
}

// PowWord returns x^y modulo the limb base.
func PowWord(x, y big.Word) big.Word {
	z := big.Word(1)
	for ; y != 0; x, y = x*x, y>>1 {
		z *= 1 + (x-1)*(y&1) // A branch on the bit would be mispredicted.
	}
	return z
}

// ModWord returns x modulo d > 0, for a d that is used only once.
func ModWord(x []big.Word, d big.Word) big.Word {
	switch {
	case len(x) == 0:
		return 0
	case d&(d-1) == 0:
		return x[0] & (d - 1)
	case len(x) == 1:
		return x[0] % d
	}
	return NewDivisor(d).Mod(x)
}

// DivWord sets z = x/d over equal lengths and returns the remainder, for a d > 0 that is
// used only once.
func DivWord(z, x []big.Word, d big.Word) (rest big.Word) {
	if d&(d-1) != 0 {
		return NewDivisor(d).Div(z, x)
	}
	rest = ModWord(x, d)
	ShiftRight(z, x, uint(bits.TrailingZeros(uint(d))))
	return rest
}
