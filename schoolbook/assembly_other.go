//go:build !amd64 || purego

package schoolbook

import "math/big"

func (engine) mul(z, x, y []big.Word) { mulGo(z, x, y) }

// No back end of this build has kernels to go straight to.

func (engine) MulFixed(z, x, y []big.Word)         { mulGo(z, x, y) }
func (engine) FixedOnDigits(int) bool              { return false }
func (engine) MulFixedOnDigits(z, x, y []big.Word) { mulGo(z, x, y) }
func (engine) OnDigits(m, n int) bool              { return false }
func (engine) MulOnDigits(z, x, y []big.Word)      { mulGo(z, x, y) }
