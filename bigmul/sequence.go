package bigmul

import (
	"context"
	"math"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/sequence"
)

// manyFactors is the count from which our product trees beat math/big's loops.
const manyFactors = 32

// MulRange sets z to the product of the integers from a to b, both included, and
// returns z. The product is 1 if a > b. It panics if the result is too large to index.
func (z *Int) MulRange(a, b int64) *Int { return z.mulRange(mul.Serial, a, b) }

// Binomial sets z to the number of ways to choose k of n things, which is 0
// unless 0 <= k <= n, and returns z. It panics if the result is too large to index.
func (z *Int) Binomial(n, k int64) *Int { return z.binomial(mul.Serial, n, k) }

func (z *Int) mulRange(e *mul.Engine, a, b int64) *Int {
	if a > b || a <= 0 && b >= 0 || b-a < manyFactors {
		return FromBig(z.Big().MulRange(a, b))
	}
	least, greatest := uint64(a), uint64(b)
	if a < 0 {
		least, greatest = -uint64(b), -uint64(a)
	}
	must(checkSize("result of MulRange", float64(greatest-least+1)*math.Log2(float64(greatest))))
	z.take(sequence.Range(threaded(e, atMostInt(b-a)), least, greatest))
	if oddCount := (b-a)%2 == 0; a < 0 && oddCount {
		z.Neg(z)
	}
	return z
}

func (z *Int) binomial(e *mul.Engine, n, k int64) *Int {
	if k < 0 || k > n {
		return z.SetInt64(0)
	}
	if k = min(k, n-k); sequence.HasFewChoices(uint64(n), uint64(k)) {
		return FromBig(sequence.SetShortBinomial(z.Big(), uint(n), uint(k)))
	}
	// The coefficient is at most (e·n/k)^k.
	must(checkSize("result of Binomial", float64(k)*math.Log2(math.E*float64(n)/float64(k))))
	return z.take(sequence.Binomial(threaded(e, atMostInt(k)), uint64(n), uint64(k)))
}

func atMostInt(n int64) int { return int(min(n, math.MaxInt)) }

// Product sets z to the product of factors, or to 1 if there are none, and returns
// z. Its balanced tree is far faster than a loop. z may be among the factors.
// It panics where [Config.Product] returns an error: if a factor is nil, or the
// result too large to index.
func Product[T Integer](z T, factors []T) T {
	must(Config{}.Product(context.Background(), (*big.Int)(z), BigSlice(factors)))
	return z
}

// Factorial sets z = n! and returns z. It panics where [Config.Factorial] returns
// an error: if n is negative, or the result too large to index.
func Factorial[T Integer](z T, n int64) T {
	must(Config{}.Factorial(context.Background(), (*big.Int)(z), n))
	return z
}

// Fibonacci sets z to the nth number of the sequence 0, 1, 1, 2, 3, ..., counted
// from zero, and returns z. It panics where [Config.Fibonacci] returns an error:
// if n is negative, or the result too large to index.
func Fibonacci[T Integer](z T, n int64) T {
	must(Config{}.Fibonacci(context.Background(), (*big.Int)(z), n))
	return z
}
