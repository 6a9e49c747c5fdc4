//go:build !purego

package residue

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb"
)

// In Montgomery's form on n digits, R = 2^(52n) >= 16m. Each digit has a limb to
// itself, and zeros fill the last vectors. Elements lie in [0, 4m), and a product
// needs no final subtraction, because with q < R
//
//	(x·y + q·m)/R < (16m² + R·m)/R <= 2m.
//
// That leaves room to double it, or to add a normal element.
//
// A kernel sums each column of the product without carries. A column has at most
// 4n halves of products, each below 2^52, and one carry below 2^12. With n <= 160
// that is below 2^62, so two columns can be added within a limb.

const (
	digitBits    = 52
	digitMask    = 1<<digitBits - 1
	headroomBits = 4
	lanes        = 8
)

// digitKernels find the columns of a product of n digits, in that many vectors.
type digitKernels struct {
	vectors int
	product func(z, x, y, m *big.Word, k big.Word, n int)
	square  func(z, x, m *big.Word, k big.Word, n int) // nil where it would gain nothing
}

// kernelsBySize lists the kernels from the shortest up. There are none for longer moduli, whose
// sums would not fit the registers.
var kernelsBySize = [...]digitKernels{
	{2, ifmaProduct2, nil}, {3, ifmaProduct3, nil}, {4, ifmaProduct4, nil}, {5, ifmaProduct5, nil}, {6, ifmaProduct6, nil},
	{7, ifmaProduct7, ifmaSquare7}, {8, ifmaProduct8, ifmaSquare8}, {10, ifmaProduct10, ifmaSquare10},
	{12, ifmaProduct12, ifmaSquare12}, {14, ifmaProduct14, ifmaSquare14}, {16, ifmaProduct16, ifmaSquare16},
	{18, ifmaProduct18, ifmaSquare18}, {20, ifmaProduct20, ifmaSquare20},
}

// A digitForm is what a Ring needs in digits: their number n, the modulus in digits, and
// two elements of its own.
type digitForm struct {
	*digitKernels
	n              int
	m, zero, spare Element
}

func digitCount(m []big.Word) int { return limb.CeilDiv(limb.BitLen(m)+headroomBits, digitBits) }

func suitsDigits(e *mul.Engine, m []big.Word) bool {
	return e.Backend.Uses(cpu.Digits52) && len(m) >= e.Tuning.Modular.Digits &&
		digitCount(m) <= lanes*kernelsBySize[len(kernelsBySize)-1].vectors
}

func (r *Ring) initDigits(e *mul.Engine, m []big.Word, elements int) {
	n, i := digitCount(m), 0
	for lanes*kernelsBySize[i].vectors < n {
		i++
	}
	r.reserve(e, inDigits, m, lanes*kernelsBySize[i].vectors, elements+3)
	r.k0 = -limb.Inverse(m[0])
	r.digits = digitForm{&kernelsBySize[i], n, r.New(), r.New(), r.New()}
	toDigits(r.digits.m, m)
	clear(r.digits.zero)
}

func (r *Ring) setDigits(z Element, x []big.Word) {
	limbs := r.wide[len(r.m):]
	r.shiftedRemainder(limbs, x, r.digits.n*digitBits)
	toDigits(z, limbs)
}

// fitsDigits reports whether the trimmed x is below R.
func (r *Ring) fitsDigits(x []big.Word) bool { return limb.BitLen(x) <= r.digits.n*digitBits }

// valueOfDigits sets z = x·factor/R modulo m, for factor < R. Before it is made normal, that is below
// x + m, and so below 5m, which fits the digits.
func (r *Ring) valueOfDigits(z []big.Word, x Element, factor []big.Word) {
	t := r.digits.spare
	toDigits(t, factor)
	r.mulDigits(t, x, t, r.digits.zero)
	r.normalizeDigits(t)
	fromDigits(z, t)
}

// mulDigits sets z = x·y/R + c. If c is z, it doubles the product.
func (r *Ring) mulDigits(z, x, y, c Element) {
	d, last := &r.digits, r.size-1
	_, _, _, _ = z[last], x[last], y[last], c[last]
	if d.square != nil && &x[0] == &y[0] {
		d.square(&z[0], &x[0], &d.m[0], r.k0, d.n)
	} else {
		d.product(&z[0], &x[0], &y[0], &d.m[0], r.k0, d.n)
	}
	if ifmaSettle(&z[0], &z[0], &c[0], r.size) != 0 {
		carryDigits(z)
	}
}

// carryDigits brings every column of z below 2^52.
func carryDigits(z Element) {
	var carry big.Word
	for i, column := range z {
		column += carry
		z[i], carry = column&digitMask, column>>digitBits
	}
}

func (r *Ring) normalizeDigits(z Element) {
	for limb.Cmp(z, r.digits.m) >= 0 {
		subtractDigits(z, z, r.digits.m)
	}
}

func (r *Ring) negateDigits(z Element) { subtractDigits(z, r.digits.m, z) }

// subtractDigits sets z = x - y, for x >= y.
func subtractDigits(z, x, y Element) {
	var borrow big.Word
	for i := range z {
		difference := x[i] - y[i] - borrow
		z[i], borrow = difference&digitMask, difference>>(limb.Bits-1)
	}
}

// toDigits cuts x, which must fit, into the digits z.
func toDigits(z Element, x []big.Word) {
	for i := range z {
		at, shift := uint(i)*digitBits/limb.Bits, uint(i)*digitBits%limb.Bits
		var digit big.Word
		if at+1 < uint(len(x)) {
			digit = x[at]>>shift | x[at+1]<<1<<(limb.Bits-1-shift)
		} else if at < uint(len(x)) {
			digit = x[at] >> shift
		}
		z[i] = digit & digitMask
	}
}

// fromDigits joins the digits x, which must fit, into z.
func fromDigits(z []big.Word, x Element) {
	clear(z)
	for i, digit := range x {
		at, shift := uint(i)*digitBits/limb.Bits, uint(i)*digitBits%limb.Bits
		if at < uint(len(z)) {
			z[at] |= digit << shift
		}
		if at+1 < uint(len(z)) {
			z[at+1] |= digit >> 1 >> (limb.Bits - 1 - shift)
		}
	}
}
