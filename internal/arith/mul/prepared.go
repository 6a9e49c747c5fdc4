package mul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/pieces"
	"github.com/bigmul/bigmul/internal/machine"
)

// A Prepared operand is transformed once for many products, each of which then
// needs two transforms instead of three. It holds scratch memory of three times
// the product's size until Release, and refers to the operand, which must not
// change. It is safe for concurrent use.
type Prepared struct {
	y      []big.Word
	n      int                 // the other operand's length, or that of a wrapped product
	wrap   bool                // the products are wrapped ones
	factor machine.PreparedInt // nil if the transform does not pay
	cycle  int                 // if not 0, whole products are made byWrapping, at this length
}

// Prepare prepares y for products with operands of about n limbs.
func (e *Engine) Prepare(y []big.Word, n int) *Prepared { return e.prepare(y, n, false) }

// PrepareLasting is Prepare on the Go heap: the result needs no Release.
func (e *Engine) PrepareLasting(y []big.Word, n int) *Prepared { return e.prepare(y, n, true) }

// PaysToPrepare reports whether products of these lengths gain from a Prepared operand. Such a
// product takes about four fifths of the time, so it pays where a plain one of operands a fifth
// longer does.
func (e *Engine) PaysToPrepare(m, n int) bool {
	long, short := max(m, n), min(m, n)
	return e.reachesTransform(long+long/5, short+short/5)
}

func (e *Engine) prepare(y []big.Word, n int, lasting bool) *Prepared {
	f, transform := &Prepared{y: y, n: n}, e.Machine().NTT()
	if !e.PaysToPrepare(n, len(y)) || !transform.Fits(n, len(y)) {
		return f
	}
	long, short := max(n, len(y)), min(n, len(y))
	// The low product of byWrapping shares no transform, so it pays for only half the excess.
	if wrap := e.shortWrap(long, short, 2*e.wrapExcess()); wrap > 0 {
		f.factor, f.cycle = transform.PrepareWrap(y, wrap, lasting), wrap
	} else {
		f.factor = transform.Prepare(y, n, lasting)
	}
	return f
}

// PrepareWrap prepares y for products modulo B^n - 1, with n from WrapLen.
func (e *Engine) PrepareWrap(y []big.Word, n int) *Prepared {
	f := &Prepared{y: y, n: n, wrap: true}
	if e.wraps(n, n, len(y)) {
		f.factor = e.Machine().NTT().PrepareWrap(y, n, false)
	}
	return f
}

// Release gives back the memory of the transform.
func (f *Prepared) Release() {
	if f.factor != nil {
		f.factor.Release()
	}
}

// MulPrepared is Mul, or MulWrap if f came from PrepareWrap, with f as the second
// operand. For a plain product x may have any length.
func (e *Engine) MulPrepared(z, x []big.Word, f *Prepared) {
	switch stored := f.factor != nil && len(x) > 0 && f.suits(len(x)); {
	case !stored && f.wrap:
		e.MulWrap(z, x, f.y)
	case !stored:
		e.Mul(z, x, f.y)
	case f.cycle > 0 && len(x) > f.n:
		pieces.Parallel(e.Team, z, x, f.n, func(z, piece []big.Word) { e.MulPrepared(z, piece, f) })
	case f.cycle > 0 && len(z) > f.cycle:
		f.factor.Mul(e.Team, z[:f.cycle], x)
		e.unwrap(z, x, f.y, f.cycle)
	default:
		f.factor.Mul(e.Team, z, x)
	}
}

// suits reports whether the stored transform is cheaper, for an operand of m
// limbs, than starting afresh at the right size. It saves a fifth of the time, so
// it may be a quarter longer than needed. An operand a sixteenth as long as the
// others is cheaper still when the stored one is cut into pieces instead.
func (f *Prepared) suits(m int) bool {
	stored := uint64(f.n)
	if !f.wrap {
		stored = uint64(limb.CeilDiv(m, f.n)) * uint64(f.n+len(f.y))
	}
	return 4*stored <= 5*uint64(m+len(f.y)) && 16*m >= min(f.n, len(f.y))
}
