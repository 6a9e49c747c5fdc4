package mul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/pieces"
)

// A Prepared operand is transformed once for many products, each of which then
// needs two transforms instead of three. It holds scratch memory of three to five times
// the product's size until Release, and refers to the operand, which must not
// change. It is safe for concurrent use.
type Prepared struct {
	y        []big.Word
	n        int      // the other operand's length, or that of a wrapped product
	wrap     Wrap     // zero for whole products
	spectrum spectrum // nil if no transform pays
}

// Prepare prepares y for products with operands of about n limbs.
func (e *Engine) Prepare(y []big.Word, n int) *Prepared { return e.prepare(y, n, false) }

// PrepareLasting is Prepare on the Go heap: the result needs no Release.
func (e *Engine) PrepareLasting(y []big.Word, n int) *Prepared { return e.prepare(y, n, true) }

// PaysToPrepare reports whether products of these lengths gain from a Prepared operand.
func (e *Engine) PaysToPrepare(m, n int) bool {
	return e.transformFor(preparedProduct, max(m, n), min(m, n)) != nil
}

func (e *Engine) prepare(y []big.Word, n int, lasting bool) *Prepared {
	p := &Prepared{y: y, n: n}
	if t := e.transformFor(preparedProduct, max(n, len(y)), min(n, len(y))); t != nil {
		p.spectrum = t.prepare(e, y, n, lasting)
	}
	return p
}

// PrepareWrap prepares y for products modulo w.
func (e *Engine) PrepareWrap(y []big.Word, w Wrap) *Prepared { return e.prepareWrap(y, w, false) }

func (e *Engine) prepareWrap(y []big.Word, w Wrap, lasting bool) *Prepared {
	p := &Prepared{y: y, n: w.Limbs, wrap: w}
	if e.paysToWrap(w, w.Limbs, len(y)) {
		p.spectrum = w.by.prepareWrap(e, y, w.Limbs, lasting)
	}
	return p
}

// Release gives back the memory of the transform.
func (p *Prepared) Release() {
	if p.spectrum != nil {
		p.spectrum.release()
	}
}

// MulPrepared is Mul, or MulWrap if p came from PrepareWrap, with p as the second
// operand. For a whole product x may have any length.
func (e *Engine) MulPrepared(z, x []big.Word, p *Prepared) (top big.Word) {
	switch {
	case p.spectrum == nil || len(x) == 0 || !p.suits(len(x)):
	case len(x) > p.n:
		pieces.Parallel(e.Team, z, x, p.n, func(z, piece []big.Word) { e.MulPrepared(z, piece, p) })
		return 0
	default:
		if top, done := p.spectrum.mul(e, z, x); done {
			return top
		}
	}
	if p.wrap.Limbs > 0 {
		return e.MulWrap(z, x, p.y, p.wrap)
	}
	e.Mul(z, x, p.y)
	return 0
}

// suits reports whether an operand of m limbs is multiplied faster with p's spectrum than by a
// fresh product, whose transform would have just the right size. The spectrum saves a fifth of the
// time, so it pays while its products are at most a quarter longer than they need be. It never
// suits a very short operand, for which a fresh product would cut y into pieces and use much
// shorter transforms.
func (p *Prepared) suits(m int) bool {
	transformed := uint64(p.n)
	if p.wrap.Limbs == 0 {
		transformed = uint64(limb.CeilDiv(m, p.n)) * uint64(p.n+len(p.y))
	}
	return 4*transformed <= 5*uint64(m+len(p.y)) && 16*m >= min(p.n, len(p.y))
}
