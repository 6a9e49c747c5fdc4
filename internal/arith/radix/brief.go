package radix

import (
	"fmt"
	"math/big"
)

// Brief returns x for a message: in decimal if that is short, and otherwise only
// its size. x may be nil.
func Brief(x *big.Int) string {
	const shortBits = 128
	switch {
	case x == nil:
		return "nil"
	case x.BitLen() <= shortBits:
		return x.String()
	case x.Sign() < 0:
		return fmt.Sprintf("a negative number of %d bits", x.BitLen())
	}
	return fmt.Sprintf("a number of %d bits", x.BitLen())
}
