//go:build !amd64 || purego

package basecase

import "math/big"

// assembly is never reached here, where no back end has ADX.
func (Multiplier) assembly(z, x, y []big.Word) { mulRows(z, x, y) }
