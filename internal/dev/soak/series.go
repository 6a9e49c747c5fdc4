package main

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/constant"
	"github.com/bigmul/bigmul/internal/arith/pi"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/sequence"
	"github.com/bigmul/bigmul/internal/limb"
)

var seriesOperations = []operation{
	{"pow", 1, 1, checkPow},
	{"product", 1, 2, checkProduct},
	{"factorial", 1, 1, checkFactorial},
	{"binomial", 1, 16, checkBinomial},
	{"fibonacci", 1, 1, checkFibonacci},
	{"pi", 1, 8, checkPi},
}

// bitCount draws the length in bits of a result of n limbs.
func (t *trial) bitCount(n int) uint64 { return uint64(n)*limb.Bits - t.Uint64N(limb.Bits) }

// fibonacciIndex draws an index whose number has about n limbs: each adds 0.69 bits.
func (t *trial) fibonacciIndex(n int) uint64 { return t.bitCount(n)*10/7 - t.Uint64N(2) }

func checkFibonacci(t *trial) (got, want results) {
	n := t.fibonacciIndex(t.size())
	return results{sequence.Fibonacci(t.e, n, nil)}, results{t.oracle.fibonacci(n)}
}

func checkFactorial(t *trial) (got, want results) {
	length := t.bitCount(t.size())
	n := length / uint64(bits.Len64(length)/2+4)
	return results{sequence.Factorial(t.e, n, nil)}, results{t.oracle.factorial(n)}
}

func checkBinomial(t *trial) (got, want results) {
	k := t.bitCount(t.size()) / 4
	n := k + t.Uint64N(1+pick(t.Rand, k, 8*k, 1<<30))
	return results{sequence.Binomial(t.e, n, k)}, results{t.oracle.binomial(n, k)}
}

func checkPow(t *trial) (got, want results) {
	n := t.size()
	x := t.signed(min(pick(t.Rand, 1, t.size()), n))
	power := t.bitCount(n) / uint64(x.BitLen())
	return results{sequence.Pow(t.e, x, power, nil)}, results{t.oracle.exp(x, new(big.Int).SetUint64(power), nil)}
}

func checkProduct(t *trial) (got, want results) {
	n, count := t.size(), 1+t.IntN(40)
	factors := make(results, count)
	for i := range factors {
		factors[i] = t.signed(1 + t.IntN(1+2*n/count))
	}
	return results{sequence.Product(t.e, factors, nil)}, results{t.oracle.product(factors)}
}

func (o oracle) product(factors results) *big.Int {
	if len(factors) == 1 {
		return factors[0]
	}
	return o.mul(o.product(factors[:len(factors)/2]), o.product(factors[len(factors)/2:]))
}

func checkPi(t *trial) (got, want results) {
	digits := int(t.bitCount(t.size()) * 3 / 10)
	want = asResult([]byte(t.oracle.pi(digits)))
	if digits%2 == 0 { // Each way to prove the digits gets half of the trials.
		return asResult(pi.Constant.Text(t.e, digits, 10, nil)), want
	}
	var text radix.Stream
	defer text.Release()
	_ = pi.Constant.Expand(t.e, &text, digits, 10, func(constant.Witness) error { return nil }, nil)
	return asResult(text.Append(nil)), want
}
