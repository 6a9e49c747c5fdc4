// Package bigmul is fast arithmetic on numbers of any size.
//
// There are two ways in. [Mul] multiplies math/big's own integers. Or, since [Int], [Rat]
// and [Float] have every method of their namesakes, a program changes one line:
//
//	import big "github.com/bigmul/bigmul/bigmul"
//
// Products, division, roots, powers, primes, greatest common divisors and conversion to
// and from text are then faster from a few limbs up, and take quasi-linear time.
// [Int.Big] and [FromBig] cast between the types for free, as do their kin for Rat and Float.
//
// [Factorial], [Fibonacci], [Product], [Root], [NextPrime], [Pi] and [Multiplier] go beyond
// math/big. Large operations use up to GOMAXPROCS threads; a [Config] limits that, reports
// progress, and lets a context cancel the work.
//
// Nothing here runs in constant time, so it is not for secrets.
package bigmul

// To read the source, start at mul.go. The files of each type begin with its name, and
// those named forward hold the methods that math/big does for us. The other methods choose
// between math/big and a package in internal/arith, where the arithmetic is. threads.go
// says how a job gets its threads.
