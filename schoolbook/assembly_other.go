//go:build !amd64 || purego

package schoolbook

import "math/big"

// assembly is never reached here, where no back end has ADX.
func (engine) assembly(z, x, y []big.Word) { mulRows(z, x, y) }
