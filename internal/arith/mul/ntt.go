package mul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/machine"
	_ "github.com/bigmul/bigmul/ntt" // provides Machine.NTT
)

// threePrimes is package ntt as a transform. It is named for the three primes modulo which that
// package works.
//
// Its cheapest lengths are powers of two. So a product that is a little longer than one of those
// is made in two steps: a wrapped product at that length, and a short product of the low limbs,
// from which unwrap recovers the rest.
type threePrimes struct{}

func (t threePrimes) mul(e *Engine, z, x, y []big.Word) {
	ntt := e.Machine().NTT()
	if wrap := t.shortWrap(ntt, len(x), len(y), false); wrap > 0 {
		ntt.MulWrap(z[:wrap], x, y)
		e.unwrap(z, x, y, Wrap{wrap, t}, 0)
	} else if step := ntt.PieceLen(len(x), len(y)); step < len(x) {
		ntt.MulInPieces(z, x, y, step)
	} else {
		ntt.Mul(z, x, y)
	}
}

func (threePrimes) wrapLen(e *Engine, n int) int { return e.Machine().NTT().WrapLen(n) }

func (threePrimes) mulWrap(e *Engine, z, x, y []big.Word) (top big.Word, done bool) {
	e.Machine().NTT().MulWrap(z, x, y)
	return 0, true
}

func (t threePrimes) prepare(e *Engine, y []big.Word, n int, lasting bool) spectrum {
	ntt := e.Machine().NTT()
	if !ntt.Fits(n, len(y)) {
		return nil
	}
	if wrap := t.shortWrap(ntt, max(n, len(y)), min(n, len(y)), true); wrap > 0 {
		return &nttSpectrum{ntt.PrepareWrap(y, wrap, lasting), y, wrap}
	}
	return &nttSpectrum{transformed: ntt.Prepare(y, n, lasting)}
}

func (threePrimes) prepareWrap(e *Engine, y []big.Word, n int, lasting bool) spectrum {
	return &nttSpectrum{transformed: e.Machine().NTT().PrepareWrap(y, n, lasting)}
}

// shortWrap returns the length at which to wrap a whole product of m >= n limbs, or 0 if it is
// better made in one step. Both operands are shorter than that length, and longer than the part
// of the product that exceeds it.
func (threePrimes) shortWrap(ntt machine.NTT, m, n int, prepared bool) int {
	if m >= 2*n {
		return 0
	}
	// The product may exceed the wrapped length by at most 1/parts of that length. Beyond that,
	// the product of the low limbs was measured to cost more than a longer transform does.
	parts := 5
	if ntt.TruncatesInRegisters() {
		parts = 7
	}
	if prepared {
		parts *= 2 // The longer transform is then cheaper, and the product of the low limbs is not.
	}
	if wrap := ntt.WrapLenBelow(m, n); m+n > wrap && m+n-wrap <= wrap/parts {
		return wrap
	}
	return 0
}

type nttSpectrum struct {
	transformed machine.PreparedInt
	// If whole products are made in two steps, these are the operand and the wrapped length.
	y    []big.Word
	wrap int
}

func (s *nttSpectrum) mul(e *Engine, z, x []big.Word) (top big.Word, done bool) {
	if s.wrap == 0 || len(z) <= s.wrap {
		s.transformed.Mul(e.Team, z, x)
		return 0, true
	}
	s.transformed.Mul(e.Team, z[:s.wrap], x)
	e.unwrap(z, x, s.y, Wrap{s.wrap, threePrimes{}}, 0)
	return 0, true
}

func (s *nttSpectrum) release() { s.transformed.Release() }
