package bigmul

import (
	"fmt"
	"math"
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
)

// maxBits bounds a result. Its bits must be countable in an int, and it must fit
// with its scratch in the 2^48 bytes that Go can address.
const maxBits = limb.MaxCount

func checkSize(what string, bits float64) error {
	if bits > maxBits {
		return fmt.Errorf("bigmul: %s too large: it needs up to %.3g bits, and the limit is %.3g", what, bits, float64(maxBits))
	}
	return nil
}

// checkCount returns an error if n, the argument of the named function, is negative, or if a
// result of so many bits is too large.
func checkCount(function string, n int64, bits float64) error {
	if n < 0 {
		return fmt.Errorf("bigmul: negative count %d for %s", n, function)
	}
	return checkSize("result of "+function, bits)
}

func isBase(base int) bool { return 2 <= base && base <= MaxBase }

func checkBase(base int) error {
	if !isBase(base) {
		return fmt.Errorf("bigmul: invalid base %d: want 2 to %d", base, MaxBase)
	}
	return nil
}

// productBits returns an upper bound on the length of a product.
func productBits(factors []*big.Int) (bits float64) {
	for _, x := range factors {
		if x.Sign() == 0 {
			return 0
		}
		bits += float64(x.BitLen())
	}
	return bits
}

// powerBits returns an upper bound on the length of x^n.
func powerBits(x *big.Int, n uint64) float64 {
	if bits := x.BitLen(); bits > 1 {
		return float64(bits) * float64(n)
	}
	return 1
}

// leastPowerBits returns a close lower bound on the length of x^y, for y > 0.
func leastPowerBits(x, y *Int) float64 {
	base, _ := x.Float64()
	exponent, _ := y.Float64()
	if math.IsInf(base, 0) {
		return float64(x.BitLen()-1) * exponent
	}
	return math.Log2(math.Abs(base)) * exponent
}

// must is for functions that document a panic on bad input.
func must(err error) {
	if err != nil {
		panic(err)
	}
}
