// Package bigmul is fast arithmetic on very large integers.
//
// There are two ways in. [Mul] multiplies math/big's own integers. [Int] has
// every method of big.Int, so a program that uses only big.Int changes one line:
//
//	import big "github.com/bigmul/bigmul/bigmul"
//
// Products, division, square roots, powers, greatest common divisors and
// conversion to and from text then take quasi-linear time, and small numbers
// cost what they did. [Int.Big] and [FromBig] cast between the types for free.
//
// [Factorial], [Fibonacci], [Product], [Pi] and [Multiplier] go beyond math/big.
// Large operations use up to GOMAXPROCS threads; a [Config] limits that, reports
// progress, and lets a context cancel the work.
//
// Nothing here runs in constant time, so it is not for secrets.
package bigmul
