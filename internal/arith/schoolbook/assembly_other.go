//go:build !(amd64 || arm64) || purego

package schoolbook

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/machine"
)

// Mul sets z = x*y, and squares if x and y are the same slice. It allocates nothing.
func Mul(_ *machine.Machine, z, x, y []big.Word) { mulGo(z, x, y) }

// No back end of this build has kernels to go straight to.

func MulFixed(z, x, y []big.Word)                  { mulGo(z, x, y) }
func IsOneStrip(_ *machine.Machine, m, n int) bool { return false }
func MulOneStrip(z, x, y []big.Word)               { mulGo(z, x, y) }
