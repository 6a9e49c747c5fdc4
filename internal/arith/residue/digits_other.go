//go:build !amd64 || purego

package residue

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
)

// Without IFMA's kernels no modulus suits digits, so nothing calls the methods below.
func suitsDigits(*mul.Engine, []big.Word) bool { return false }

type digitForm struct{ zero Element }

const noDigits = "residue: this build has no kernels for digits"

func (*Ring) initDigits(*mul.Engine, []big.Word, int)       { panic(noDigits) }
func (*Ring) setDigits(Element, []big.Word)                 { panic(noDigits) }
func (*Ring) fitsDigits([]big.Word) bool                    { panic(noDigits) }
func (*Ring) valueOfDigits([]big.Word, Element, []big.Word) { panic(noDigits) }
func (*Ring) mulDigits(_, _, _, _ Element)                  { panic(noDigits) }
func (*Ring) normalizeDigits(Element)                       { panic(noDigits) }
func (*Ring) negateDigits(Element)                          { panic(noDigits) }
