//go:build !amd64 || purego

package schoolbook

import "math/big"

// assembly is never reached here, where no back end has ADX.
func (engine) assembly(z, x, y []big.Word) { mulRows(z, x, y) }

// MulFixed is never reached here either.
func (engine) MulFixed(z, x, y []big.Word) { mulRows(z, x, y) }
