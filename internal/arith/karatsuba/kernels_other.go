//go:build !amd64 || purego

package karatsuba

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/machine"
)

// mulInDigits declines, since no back end of this build has digits.
func mulInDigits(_ *machine.Machine, z, x, y []big.Word) bool { return false }

func middleTerm(_ *machine.Machine, middle, low, high []big.Word, negative bool) big.Word {
	return middleTermGo(middle, low, high, negative)
}
