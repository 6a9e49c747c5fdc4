//go:build !amd64 || purego

package karatsuba

import "math/big"

// mulInDigits declines, since no back end of this build has digits.
func (engine) mulInDigits(z, x, y []big.Word) bool { return false }

func (engine) middleTerm(middle, low, high []big.Word, negative bool) big.Word {
	return middleTermGo(middle, low, high, negative)
}
