package bigmul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/prime"
)

// ProbablyPrime reports whether x passes a Baillie-PSW test and n rounds of
// Miller-Rabin. It panics if n is negative.
//
// Every prime passes. No composite below 2^64 does, and none is known above. One
// chosen at random passes with a probability of at most 4^-n. The rounds' bases
// follow from x, so that bound does not hold for a number made to fool the test.
func (x *Int) ProbablyPrime(n int) bool { return x.probablyPrime(mul.Serial, n) }

// ModSqrt sets z to a square root of x modulo the odd prime p and returns z. If
// there is none, it leaves z alone and returns nil. It panics if p is even. For an
// odd p that is not prime it gives a true root, or nil even though one may exist.
func (z *Int) ModSqrt(x, p *Int) *Int { return z.modSqrt(mul.Serial, x, p) }

// Jacobi returns the Jacobi symbol (x/y). It panics if y is even.
func Jacobi(x, y *Int) int {
	if y.isEven() {
		return big.Jacobi(x.Big(), y.Big())
	}
	return gcd.Jacobi(threaded(mul.Serial, x.limbs()+y.limbs()), x.Big(), y.Big())
}

// NextPrime sets z to the least number above x that passes [Int.ProbablyPrime] with
// n = 0, and returns z. For x below 2 that is 2.
func NextPrime[T Integer](z, x T) T {
	start := (*Int)(x)
	(*Int)(z).take(prime.Next(threaded(mul.Serial, start.limbs()), start.Big()))
	return z
}

func (x *Int) isEven() bool { return x.limbs() == 0 || x.Bits()[0]&1 == 0 }

func (x *Int) probablyPrime(e *mul.Engine, n int) bool {
	switch limbs := x.Bits(); {
	case n < 0:
		return x.Big().ProbablyPrime(n) // It panics.
	case x.Sign() <= 0:
		return false
	case len(limbs) == 1 && limbs[0] < 64:
		return prime.Below64>>limbs[0]&1 == 1
	case limbs[0]&1 == 0:
		return false
	}
	if isPrime, decided := prime.ByTrialDivision(x.Bits()); decided {
		return isPrime
	}
	return prime.PassesTests(threaded(e, x.limbs()), x.Big(), n)
}

func (z *Int) modSqrt(e *mul.Engine, x, p *Int) *Int {
	if p.isEven() {
		return FromBig(z.Big().ModSqrt(x.Big(), p.Big()))
	}
	root := z.roomApartFrom(x, p)
	if x.Sign() < 0 || x.CmpAbs(p) >= 0 {
		x = new(Int).mod(e, x, p)
	}
	if prime.SetSqrt(threaded(e, p.limbs()), &root, x.Big(), p.Big()) == nil {
		return nil
	}
	return z.take(&root)
}
