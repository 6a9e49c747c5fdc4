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

// Mul sets z = x*y and returns z.
func (z *Int) Mul(x, y *Int) *Int { return z.mul(mul.Serial, x, y) }

// MulRange sets z to the product of the integers from a to b, both included, and
// returns z. The product is 1 if a > b.
func (z *Int) MulRange(a, b int64) *Int { return z.mulRange(mul.Serial, a, b) }

// Binomial sets z to the number of ways to choose k of n things, and returns z.
func (z *Int) Binomial(n, k int64) *Int { return z.binomial(mul.Serial, n, k) }

func (z *Int) mul(e *mul.Engine, x, y *Int) *Int {
	switch m, n := x.limbs(), y.limbs(); {
	case m+n < tinyProduct:
		z.Big().Mul(x.Big(), y.Big())
	case e.IsShort(m, n):
		e.MulShortInt(z.Big(), x.Big(), y.Big())
	default:
		z.largeMul(e, x, y)
	}
	return z
}

func (z *Int) largeMul(e *mul.Engine, x, y *Int) {
	s := newStage(e, x.limbs()+y.limbs())
	defer s.Release()
	a := s.copy(x)
	b := a // the same limbs make it a square
	if x != y {
		b = s.copy(y)
	}
	s.engine.MulInt(z.Big(), a, b)
}

func (z *Int) mulRange(e *mul.Engine, a, b int64) *Int {
	switch {
	case a > b || a <= 0 && b >= 0 || b-a < manyFactors:
		return FromBig(z.Big().MulRange(a, b))
	case a > 0:
		return z.take(sequence.Range(threaded(e, atMostInt(b-a)), uint64(a), uint64(b)))
	}
	z.take(sequence.Range(threaded(e, atMostInt(b-a)), -uint64(b), -uint64(a)))
	if oddCount := (b-a)%2 == 0; oddCount {
		z.Neg(z)
	}
	return z
}

func (z *Int) binomial(e *mul.Engine, n, k int64) *Int {
	if k >= manyFactors && n >= k && n-k >= manyFactors {
		return z.take(sequence.Binomial(threaded(e, atMostInt(min(k, n-k))), uint64(n), uint64(k)))
	}
	return FromBig(z.Big().Binomial(n, k))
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
