// Package residue computes modulo one number, for jobs of many products.
//
// A Ring keeps its elements in whichever of six forms multiplies fastest:
//
//   - Montgomery's form on limbs (limbs.go), for an odd modulus. The residue of x
//     is held as x·R, where R is a power of two above m. A product then has one
//     factor R too many, and dividing by R is cheap: add the multiple of m that
//     makes the low half zero, and drop that half.
//   - Montgomery's form on digits of 52 bits (digits_amd64.go), for IFMA.
//   - Plain remainders (plain.go), once division on fast products wins.
//   - The same for a modulus a·2^k ± c (plain.go), where a division takes linear time.
//   - Low bits alone (plain.go), for a power of two.
//   - A plain remainder in a register (word.go), for a modulus of one limb.
//
// Nothing here takes constant time. B is the limb base throughout.
package residue

import (
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/tuning"
)

// An Element is a residue in the form of the Ring that made it. In digits, a
// residue has several representations, of which the least is called normal.
// Results may be written over operands, unless a method says otherwise.
type Element []big.Word

// A form is one of the package comment's six ways to hold a residue, in its order.
type form uint8

const (
	inLimbs form = iota
	inDigits
	byDivision
	bySpecialDivision
	byTruncation
	inWord
)

// A Ring is the integers modulo m > 1, for one goroutine. It works in scratch
// memory, and neither keeps its callers' limbs nor lets them escape to the heap.
type Ring struct {
	e      *mul.Engine
	form   form
	size   int // of an Element
	block  *scratch.Block
	m      []big.Word
	wide   []big.Word // holds a product before its reduction, with div.Headroom beyond its length
	k0, k1 big.Word   // -1/m modulo B², in Montgomery's forms

	kernels   limbKernels
	word      wordModulus
	digits    digitForm
	special   div.Special
	spare     []big.Word // for special to work in
	divisions int        // how many have had a long quotient; enough of them repay a divisor
	divisor   *div.Divisor
}

// lineLimbs fill a cache line, or a vector, on a 64-bit machine.
const lineLimbs = 8

// Init prepares r for the trimmed modulus m, with room for that many calls of New.
func (r *Ring) Init(e *mul.Engine, m []big.Word, elements int) {
	switch {
	case len(m) == 1:
		r.reserve(e, inWord, m, 1, elements)
		r.word = newWordModulus(m[0])
	case SuitsSpecial(e.Tuning, m) && r.initSpecial(e, m, elements):
		// The condition has prepared r.
	case m[0]&1 == 1 && suitsDigits(e, m):
		r.initDigits(e, m, elements)
	case m[0]&1 == 1 && len(m) < e.Tuning.Modular.Remainders:
		r.reserve(e, inLimbs, m, len(m), elements)
		r.kernels = limbKernelsFor(e.Backend, len(m))
		r.k0, r.k1 = negatedInverse(m)
	default:
		r.InitPlain(e, m, elements)
	}
}

// InitPlain is Init for a job that is too short to repay converting into Montgomery's form. In the
// plain forms, a product by a short number also costs less.
func (r *Ring) InitPlain(e *mul.Engine, m []big.Word, elements int) {
	if len(m) >= e.Tuning.Quotient.Special && r.initSpecial(e, m, elements) {
		return
	}
	form := byDivision
	if limb.IsPowerOfTwo(m) {
		form, r.kernels = byTruncation, limbKernelsFor(e.Backend, len(m))
	}
	r.reserve(e, form, m, len(m), elements)
}

// SuitsSpecial reports whether m is a div.Special, and long enough for that to beat Montgomery's
// forms. One with a factor must be three quarters longer.
func SuitsSpecial(t *tuning.Thresholds, m []big.Word) bool {
	var s div.Special
	least := t.Modular.Special
	return len(m) >= least && s.Set(m) && (!s.HasFactor() || len(m) >= least*7/4)
}

// initSpecial prepares r if m has the form for it, and reports whether it has.
func (r *Ring) initSpecial(e *mul.Engine, m []big.Word, elements int) bool {
	if !r.special.Set(m) {
		return false
	}
	r.reserve(e, bySpecialDivision, m, len(m), elements+1)
	r.spare = r.New()
	return true
}

func (r *Ring) reserve(e *mul.Engine, form form, m []big.Word, size, elements int) {
	n := len(m)
	padded := limb.CeilDiv(3*n+div.Headroom, lineLimbs) * lineLimbs // keeps the elements aligned
	r.e, r.form, r.size = e, form, size
	r.block = scratch.Get(padded + elements*size)
	limbs := r.block.Words(padded)
	r.m, r.wide = limbs[:n:n], limbs[n:3*n]
	limb.Set(r.m, m)
}

// Release gives back the memory of r and of its elements.
func (r *Ring) Release() {
	if r.divisor != nil {
		r.divisor.Release()
	}
	r.block.Release()
}

// New returns an element of arbitrary contents.
func (r *Ring) New() Element { return r.block.Words(r.size) }

// ElementLimbs returns the length of an Element, for callers with tables of their own.
func (r *Ring) ElementLimbs() int { return r.size }

// Set sets z to the residue of x, which may have any length. z comes out normal.
func (r *Ring) Set(z Element, x []big.Word) {
	switch r.form {
	case inLimbs:
		r.shiftedRemainder(z, x, len(r.m)*limb.Bits)
	case inDigits:
		r.setDigits(z, x)
	case byDivision, bySpecialDivision:
		r.shiftedRemainder(z, x, 0)
	case byTruncation:
		r.truncate(z, x)
	case inWord:
		z[0] = limb.ModWord(x, r.m[0])
	}
}

// SetSmall is Set for a signed number of one limb.
func (r *Ring) SetSmall(z Element, x int) {
	r.Set(z, []big.Word{big.Word(max(x, -x))})
	if x < 0 && !r.IsZero(z) {
		r.negate(z)
	}
}

// negate needs a normal z that is not zero, and leaves it normal.
func (r *Ring) negate(z Element) {
	if r.form == inDigits {
		r.negateDigits(z)
	} else {
		limb.Sub(z, r.m, z)
	}
}

// Up to stackLimbs, zeroing an array on the stack costs less than borrowing scratch memory.
const stackLimbs = 24

// shiftedRemainder sets z, which is as long as m, to x·2^shift modulo m.
func (r *Ring) shiftedRemainder(z, x []big.Word, shift int) {
	if shift == 0 && limb.Cmp(x, r.m) < 0 {
		limb.Set(z, limb.Trim(x))
		return
	}
	whole := shift / limb.Bits
	n := max(whole+len(x)+1, len(r.m))
	var stack [stackLimbs]big.Word
	shifted := stack[:]
	if n > len(shifted) {
		block := scratch.Get(n)
		defer block.Release()
		shifted = block.Words(n)
	}
	shifted = shifted[:n]
	limb.Set(shifted, nil)
	shifted[whole+len(x)] = limb.ShiftLeft(shifted[whole:whole+len(x)], x, uint(shift%limb.Bits))
	div.Limbs(r.e, nil, z, shifted, r.m)
}

// Value returns the number in [0, m) that x stands for, in as many limbs as m has.
// They are valid until the next call of a method of r.
func (r *Ring) Value(x Element) []big.Word {
	z := r.wide[:len(r.m)]
	switch r.form {
	case inLimbs:
		r.valueOfLimbs(z, x)
	case inDigits:
		r.valueOfDigits(z, x, []big.Word{1})
	default:
		limb.Set(z, x)
	}
	return z
}

// takesPlainFactor reports whether r is in one of Montgomery's forms, and the trimmed x is below R.
func (r *Ring) takesPlainFactor(x []big.Word) bool {
	return r.form == inLimbs && len(x) <= len(r.m) || r.form == inDigits && r.fitsDigits(x)
}

// valueTimes is Value of x times a factor that satisfies takesPlainFactor. It spoils x and spare.
func (r *Ring) valueTimes(x, spare Element, factor []big.Word) []big.Word {
	if r.form == inDigits {
		z := r.wide[:len(r.m)]
		r.valueOfDigits(z, x, factor)
		return z
	}
	limb.Set(spare, factor)
	r.mulLimbs(x, x, spare)
	return x
}

// Mul sets z = x·y.
func (r *Ring) Mul(z, x, y Element) {
	switch r.form {
	case inLimbs:
		r.mulLimbs(z, x, y)
	case inDigits:
		r.mulDigits(z, x, y, r.digits.zero)
	case inWord:
		z[0] = r.word.mul(x[0], y[0])
	default:
		r.mulPlain(z, x, y)
	}
}

// MulAdd sets z = x·y + c, for a normal c that is not z.
func (r *Ring) MulAdd(z, x, y, c Element) { r.mulAdd(z, x, y, c) }

// mulAdd also takes c = z, and then doubles the product.
func (r *Ring) mulAdd(z, x, y, c Element) {
	if r.form == inDigits {
		r.mulDigits(z, x, y, c)
		return
	}
	r.Mul(z, x, y)
	r.subtractOnce(z, z, limb.Add(z, z, c))
}

// subtractOnce sets z to the remainder of x + carry·B^len(m), which is below 2m.
func (r *Ring) subtractOnce(z, x []big.Word, carry big.Word) {
	if carry != 0 || limb.Cmp(x, r.m) >= 0 {
		limb.Sub(z, x, r.m)
	} else if !limb.Same(z, x) {
		copy(z, x)
	}
}

// Square squares z that many times. It can be cancelled.
func (r *Ring) Square(z Element, times int) {
	// That many squarings take some 50 µs in the longest kernel that repeats them, and
	// 0.5 ms at directLimbs.
	const mostInOneCall = 1 << 10
	if r.form == inLimbs && r.size <= directLimbs && 0 < times && times <= mostInOneCall {
		r.e.Team.Check()
		r.squareLimbs(z, times)
		return
	}
	for range times {
		r.e.Team.Check()
		r.Mul(z, z, z)
	}
}

// Normalize makes z normal.
func (r *Ring) Normalize(z Element) {
	if r.form == inDigits {
		r.normalizeDigits(z)
	}
}

// Equal reports whether x and y are the same residue, and makes both normal.
func (r *Ring) Equal(x, y Element) bool {
	r.Normalize(x)
	r.Normalize(y)
	return slices.Equal(x, y)
}

// IsZero reports whether x is the residue of zero, and makes it normal.
func (r *Ring) IsZero(x Element) bool {
	r.Normalize(x)
	return len(limb.Trim(x)) == 0
}
