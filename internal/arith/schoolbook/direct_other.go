//go:build !amd64 || purego

package schoolbook

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/machine"
)

// No back end of this build has kernels on digits.

func FixedOnDigits(*machine.Machine, int) bool   { return false }
func MulFixedOnDigits(z, x, y []big.Word)        { mulGo(z, x, y) }
func OnDigits(_ *machine.Machine, m, n int) bool { return false }
func MulOnDigits(z, x, y []big.Word)             { mulGo(z, x, y) }
func InDigits(_ *machine.Machine, m, n int) bool { return false }
