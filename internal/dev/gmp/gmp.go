// Package gmp is a thin binding to the GNU MP library, which serves as an
// oracle for tests and as a peer for benchmarks.
//
// GMP is linked only under the build tag gmp, which needs cgo. Without the tag
// [Available] is false and every call into GMP panics.
//
// Functions follow math/big's conventions, leave their operands alone and
// return fresh values. GMP reads the operands' limbs in place.
package gmp

import "math/big"

// Mul returns x*y.
func Mul(x, y *big.Int) *big.Int { return once(MulJob(x, y)).Ints[0] }

// QuoRem returns the truncated quotient and the remainder of x by y.
func QuoRem(x, y *big.Int) (q, r *big.Int) {
	ints := once(QuoRemJob(x, y)).Ints
	return ints[0], ints[1]
}

// Sqrt returns the floor of the square root of x.
func Sqrt(x *big.Int) *big.Int { return once(SqrtJob(x)).Ints[0] }

// Text returns x in a base from 2 to 62, with math/big's digits.
func Text(x *big.Int, base int) string { return string(once(TextJob(x, base)).Text) }

// Parse reverses Text. It reports whether s is a number in that base.
func Parse(s string, base int) (*big.Int, bool) {
	x := first(once(ParseJob(s, base)))
	return x, x != nil
}

// GCD returns the greatest common divisor of a and b.
func GCD(a, b *big.Int) *big.Int { return once(GCDJob(a, b)).Ints[0] }

// ExtendedGCD returns g = GCD(a, b) and the least cofactors with a*x + b*y = g.
// When |a| = |b|, x is zero.
func ExtendedGCD(a, b *big.Int) (g, x, y *big.Int) {
	ints := once(newJob(opExtendedGCD, 3, a, b)).Ints
	return ints[0], ints[1], ints[2]
}

// ModInverse returns the inverse of a modulo |m|, or nil if there is none.
func ModInverse(a, m *big.Int) *big.Int { return first(once(ModInverseJob(a, m))) }

// Jacobi returns the Jacobi symbol (x/y), for odd y.
func Jacobi(x, y *big.Int) int { return once(JacobiJob(x, y)).Ints[0].Sign() }

// ProbablyPrime reports whether x >= 0 passes a Baillie-PSW test and that many
// rounds of Miller-Rabin.
func ProbablyPrime(x *big.Int, rounds int) bool {
	return once(ProbablyPrimeJob(x, rounds)).Ints[0].Sign() != 0
}

// NextPrime returns the least probable prime above x.
func NextPrime(x *big.Int) *big.Int { return once(NextPrimeJob(x)).Ints[0] }

// Root returns the kth root of x, truncated toward zero.
func Root(x *big.Int, k uint) *big.Int { return once(RootJob(x, k)).Ints[0] }

// Exp returns x^y modulo |m| for y >= 0, or x^y itself if m is nil or zero.
func Exp(x, y, m *big.Int) *big.Int { return once(ExpJob(x, y, m)).Ints[0] }

// Factorial returns n!.
func Factorial(n uint64) *big.Int { return once(countJob(opFactorial, 1, n, 0)).Ints[0] }

// Fibonacci returns the nth Fibonacci number, counting from F(0) = 0.
func Fibonacci(n uint64) *big.Int { return once(countJob(opFibonacci, 1, n, 0)).Ints[0] }

// Binomial returns n choose k.
func Binomial(n, k uint64) *big.Int { return once(countJob(opBinomial, 1, n, k)).Ints[0] }

// Pi returns "3." and that many decimals of pi, truncated, or "3" for none.
func Pi(digits int) string { return string(once(PiJob(digits)).Text) }

// MulLimbs sets z = x*y by mpn_mul. It needs len(z) == len(x)+len(y), and z
// apart from x and y.
func MulLimbs(z, x, y []big.Word) {
	need(len(z) == len(x)+len(y), "product of the wrong length")
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) == 0 {
		clear(z)
		return
	}
	mulLimbs(z, x, y)
}

func once(j *Job) Result {
	defer j.Close()
	j.Run(1)
	return j.Result()
}

func first(r Result) *big.Int {
	if len(r.Ints) == 0 {
		return nil
	}
	return r.Ints[0]
}

// need turns a broken precondition into a panic, where GMP would abort the process.
func need(holds bool, otherwise string) {
	if !holds {
		panic("gmp: " + otherwise)
	}
}
