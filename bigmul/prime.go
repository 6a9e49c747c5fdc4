package bigmul

import "math/big"

// ProbablyPrime reports whether x passes n rounds of Miller-Rabin and a
// Baillie-PSW test. It runs at math/big's speed.
func (x *Int) ProbablyPrime(n int) bool { return (*big.Int)(x).ProbablyPrime(n) }

// ModSqrt sets z to a square root of x modulo the odd prime p and returns z, or
// returns nil if there is none. It runs at math/big's speed.
func (z *Int) ModSqrt(x, p *Int) *Int {
	return (*Int)((*big.Int)(z).ModSqrt((*big.Int)(x), (*big.Int)(p)))
}

// Jacobi returns the Jacobi symbol (x/y). It panics if y is even, and runs at
// math/big's speed.
func Jacobi(x, y *Int) int { return big.Jacobi((*big.Int)(x), (*big.Int)(y)) }
