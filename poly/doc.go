// Package poly is exact polynomial arithmetic in quasi-linear time, over the
// integers and modulo any m from 2 up, prime or not.
//
// A polynomial is a slice of its coefficients, lowest first. Operands may have
// trailing zeros. Results have none, so the zero polynomial is nil. Operands are
// never modified or kept, and results share no memory with them.
//
// Over the integers, use [Add], [Mul], [Eval], [EvalMany] and [Interpolate], or
// [InterpolateRat] where the coefficients may be fractions. No integer may be nil.
//
// Modulo an m below 2^64, make a [Ring]. Its coefficients, points and values may be
// any uint64, and stand for their residues; results lie in [0, m). A [Tree] is for
// many evaluations or interpolations on the same points, and [Moduli] for
// remainders by many polynomials at once. [BigRing], [BigTree] and [BigModuli] do the
// same on *big.Int, for an m of any size.
//
// Everything is safe for concurrent use. Large operations use up to GOMAXPROCS
// threads; a [Config] can limit that.
//
// Below, M(n) is the cost of a product of length n, which is O(n log n).
package poly
