// Package schoolbook is long multiplication, for the dispatcher and for the public package of
// the same name. Nothing here checks its arguments: a destination must have the length of the
// product, and lie apart from the operands.
//
//	rows.go          the method in plain Go, which every kernel is tested against
//	assembly_*.go    the choice among an architecture's kernels
//	strips.go        products by the kernels on limbs, which x86-64 and arm64 both have
//	direct_amd64.go  single kernels on IFMA's 52-bit digits
//	digits_amd64.go  products that stay in those digits, for Karatsuba's method
//
// MulFixed, MulOneStrip and the like are Mul for one kernel each, for a caller that has made the
// choice itself. They inline, so the dispatcher goes straight to the assembly, which saves a short
// product a tenth to a third of its time. One function that called either of two kernels would not
// inline.
package schoolbook

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb"
)

// FixedLimbs is the longest operand of MulFixed.
const FixedLimbs = 8

// mulGo is the product by rows of one limb, and the twin of the kernels.
func mulGo(z, x, y []big.Word) {
	switch {
	case len(x) == 0 || len(y) == 0:
		limb.Set(z, nil)
	case limb.Same(x, y):
		squareRows(z, x)
	case len(x) < len(y):
		mulRows(z, y, x)
	default:
		mulRows(z, x, y)
	}
}

// mulRows adds up one multiple of x for each limb of y.
func mulRows(z, x, y []big.Word) {
	n := len(x)
	z[n] = limb.MulWord(z[:n], x, y[0], 0)
	for i := 1; i < len(y); i++ {
		z[n+i] = limb.AddMulWord(z[i:n+i], x, y[i])
	}
}

// squareRows sums the products x[i]·x[j] with i < j, doubles them, and adds the
// squares of the limbs.
func squareRows(z, x []big.Word) {
	n := len(x)
	clear(z)
	for i, xi := range x {
		z[n+i] = limb.AddMulWord(z[2*i+1:n+i], x[i+1:], xi)
	}
	limb.Add(z, z, z)
	for i, xi := range x {
		limb.AddWord(z[2*i+1:], z[2*i+1:], limb.AddMulWord(z[2*i:2*i+1], x[i:i+1], xi))
	}
}

// MulTwoLimbs is Mul for the shortest operands that need more than one row. It serves every
// back end, since a call into assembly would cost more than it saves.
func MulTwoLimbs(z *[4]big.Word, x, y *[2]big.Word) {
	x0, x1, y0, y1 := uint(x[0]), uint(x[1]), uint(y[0]), uint(y[1])
	z1, z0 := bits.Mul(x0, y0)
	z3, z2 := bits.Mul(x1, y1)
	addCross := func(high, low uint) {
		var carry uint
		z1, carry = bits.Add(z1, low, 0)
		z2, carry = bits.Add(z2, high, carry)
		z3, _ = bits.Add(z3, 0, carry)
	}
	addCross(bits.Mul(x0, y1))
	addCross(bits.Mul(x1, y0))
	z[0], z[1], z[2], z[3] = big.Word(z0), big.Word(z1), big.Word(z2), big.Word(z3)
}
