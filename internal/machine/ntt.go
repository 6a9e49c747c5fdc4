package machine

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/work"
)

var nttOn func(*Machine) NTT

// ProvideNTT is for package ntt to call when it is initialized.
func ProvideNTT(on func(*Machine) NTT) { nttOn = on }

// NTT returns the transform on m's back end and team, and allocates nothing. The caller's
// package must import package ntt, if only for its side effect.
func (m *Machine) NTT() NTT { return nttOn(m) }

// An NTT is the number-theoretic transform on one Machine. It checks nothing: a destination
// must lie apart from the operands, and no operand may be empty. Operands that are the same
// slice are squared. Lengths count limbs, and B is the limb base.
type NTT interface {
	// Fits reports whether one transform can multiply operands of m and n limbs.
	Fits(m, n int) bool
	// Mul sets z = x*y in one transform, which the operands must fit.
	Mul(z, x, y []big.Word)
	// PieceLen returns the length of the pieces in which to multiply a long operand by a
	// short one, or long itself if it is best taken whole.
	PieceLen(long, short int) int
	// MulInPieces sets z = x*y, taking step limbs of x at a time.
	MulInPieces(z, x, y []big.Word, step int)

	// WrapLen returns the least length of at least n for MulWrap, or 0 if there is none.
	WrapLen(n int) int
	// WrapLenBelow is for a product of m >= n limbs that is a little too long for some transform.
	// It takes the longest transform that is too short for the whole product, and returns the
	// length at which MulWrap fills that, or 0 if there is none.
	WrapLenBelow(m, n int) int
	// MulWrap sets z = x*y modulo B^len(z) - 1, for operands no longer than z. Zero may come
	// out as all ones.
	MulWrap(z, x, y []big.Word)
	// TruncatesInRegisters reports whether a length between two powers of two costs little
	// more for each limb than those do.
	TruncatesInRegisters() bool

	// Prepare transforms y for products with n limbs at a time, where Fits(n, len(y)). A
	// lasting result lies on the Go heap, and any other must be released.
	Prepare(y []big.Word, n int, lasting bool) PreparedInt
	// PrepareWrap is Prepare for products as MulWrap makes them, of n limbs.
	PrepareWrap(y []big.Word, n int, lasting bool) PreparedInt

	// Polynomials returns the products of polynomials modulo m >= 2.
	Polynomials(m uint64) Polynomials
}

// A PreparedInt is an integer that has been transformed once for many products. It is
// safe for concurrent use.
type PreparedInt interface {
	// Mul sets z to x times the integer: the whole product or the wrapped one, whichever it
	// was prepared for. x must not be empty.
	Mul(team *work.Team, z, x []big.Word)
	// Release gives back the memory of the transform.
	Release()
}

// Polynomials multiplies polynomials modulo one m >= 2. Coefficients must be below
// m, and operands not empty. It is safe for concurrent use.
type Polynomials interface {
	// CycleFrom returns the least length of at least n at which Mul is cyclic.
	CycleFrom(n int) int
	// Primes returns how many primes a product of the given length takes, when the
	// shorter operand has `terms` coefficients, or 0 if three are too few.
	Primes(length, terms int) int
	// Mul sets z to coefficients from, from+1, ... of the product of a and b. It needs
	// from+len(z) <= length, and z apart from a and b. It squares when a and b are the same slice.
	//
	// A length of at least len(a)+len(b)-1 gives the whole product. Any other length must come
	// from CycleFrom and be no less than either operand's, and gives the product modulo
	// x^length - 1.
	Mul(team *work.Team, z, a, b []uint64, length, from int)
	// Prepare transforms b for products at the given length. Unless it is
	// lasting, which puts it on the Go heap, it must be released.
	Prepare(team *work.Team, b []uint64, length int, lasting bool) PreparedPoly
}

// A PreparedPoly is a transformed polynomial. It refers to its coefficients, which
// must not change, and is safe for concurrent use.
type PreparedPoly interface {
	// Mul is Polynomials.Mul with the PreparedPoly's polynomial and length.
	Mul(team *work.Team, z, a []uint64, from int)
	// Release gives back the PreparedPoly's memory.
	Release()
}
