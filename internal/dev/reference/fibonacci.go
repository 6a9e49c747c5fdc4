// Package reference computes with math/big alone what math/big has no function
// for, or gets wrong, as an oracle for tests and the soak.
package reference

import (
	"math/big"
	"math/bits"
)

// Fibonacci returns the nth Fibonacci number, counting from F(0) = 0.
func Fibonacci(n uint64) *big.Int {
	f, next := big.NewInt(0), big.NewInt(1)
	for bit := bits.Len64(n) - 1; bit >= 0; bit-- {
		// F(2k) = F(k)·(2F(k+1) − F(k)) and F(2k+1) = F(k)² + F(k+1)².
		even := new(big.Int).Lsh(next, 1)
		even.Mul(f, even.Sub(even, f))
		f, next = even, next.Add(f.Mul(f, f), next.Mul(next, next))
		if n>>bit&1 == 1 {
			f, next = next, f.Add(f, next)
		}
	}
	return f
}
