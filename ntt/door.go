package ntt

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/machine"
)

func init() { machine.ProvideNTT(func(m *machine.Machine) machine.NTT { return door{m} }) }

// A door is how the rest of this module reaches the engine. This package is public, and the engine
// checks no arguments, so it cannot be exported. Instead, init hands package machine a door, whose
// methods are those of the engine, and the dispatcher calls them through the interface
// machine.NTT.
//
// A door is a single pointer, so it goes into an interface without the allocation that an engine
// would need.
type door struct{ on *machine.Machine }

func (d door) engine() engine { return engine{d.on.Backend, d.on.Team} }

func (d door) Fits(m, n int) bool                       { return d.engine().Fits(m, n) }
func (d door) Mul(z, x, y []big.Word)                   { d.engine().Mul(z, x, y) }
func (d door) PieceLen(long, short int) int             { return d.engine().PieceLen(long, short) }
func (d door) MulInPieces(z, x, y []big.Word, step int) { d.engine().MulInPieces(z, x, y, step) }
func (d door) WrapLen(n int) int                        { return d.engine().WrapLen(n) }
func (d door) WrapLenBelow(m, n int) int                { return d.engine().WrapLenBelow(m, n) }
func (d door) MulWrap(z, x, y []big.Word)               { d.engine().MulWrap(z, x, y) }
func (d door) TruncatesInRegisters() bool               { return d.engine().TruncatesInRegisters() }
func (d door) Polynomials(m uint64) machine.Polynomials { return d.engine().Polynomials(m) }

func (d door) Prepare(y []big.Word, n int, lasting bool) machine.PreparedInt {
	return d.engine().Prepare(y, n, lasting)
}

func (d door) PrepareWrap(y []big.Word, n int, lasting bool) machine.PreparedInt {
	return d.engine().PrepareWrap(y, n, lasting)
}
