package mul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/tuning"
	"github.com/bigmul/bigmul/ntt"
)

// A Prepared operand is transformed once for many products, each of
// which then costs about 0.8 of a plain one. It holds scratch memory of three
// times the product's size until Release, and refers to the operand, which must
// not change. It is safe for concurrent use.
type Prepared struct {
	y           []big.Word
	n           int // the other operand's length, or that of a wrapped product
	wrap        bool
	transformed bool
	spectrum    ntt.Factor
}

// Prepare prepares y for products with operands of about n limbs.
func (e *Engine) Prepare(y []big.Word, n int) *Prepared { return e.prepare(y, n, false) }

// PrepareLasting is Prepare on the Go heap: the result needs no Release.
func (e *Engine) PrepareLasting(y []big.Word, n int) *Prepared { return e.prepare(y, n, true) }

func (e *Engine) prepare(y []big.Word, n int, lasting bool) *Prepared {
	f := &Prepared{y: y, n: n}
	if tuning.Reaches(n, len(y), e.Tuning.Mul.NTT*4/5) && ntt.Fits(n, len(y)) {
		f.spectrum, f.transformed = e.integers().NewFactor(y, n, lasting), true
	}
	return f
}

// PrepareWrap prepares y for products modulo B^n - 1, with n from WrapLen.
func (e *Engine) PrepareWrap(y []big.Word, n int) *Prepared {
	f := &Prepared{y: y, n: n, wrap: true}
	if e.wraps(n, n, len(y)) {
		f.spectrum, f.transformed = e.integers().NewWrapFactor(y, n), true
	}
	return f
}

// Release gives back the memory of the transform.
func (f *Prepared) Release() {
	if f.transformed {
		f.spectrum.Release()
	}
}

// MulPrepared is Mul, or MulWrap if f came from PrepareWrap, with f as the second
// operand. For a plain product x may have any length.
func (e *Engine) MulPrepared(z, x []big.Word, f *Prepared) {
	switch {
	case f.transformed && len(x) > 0 && f.suits(len(x)):
		e.integers().MulFactor(z, x, f.spectrum)
	case f.wrap:
		e.MulWrap(z, x, f.y)
	default:
		e.Mul(z, x, f.y)
	}
}

// suits reports whether the stored transform is cheaper, for an operand of m
// limbs, than starting afresh at the right size.
func (f *Prepared) suits(m int) bool {
	stored := uint64(f.n)
	if !f.wrap {
		stored = uint64((m+f.n-1)/f.n) * uint64(f.n+len(f.y))
	}
	return 4*stored <= 5*uint64(m+len(f.y)) && 16*m >= min(f.n, len(f.y))
}
