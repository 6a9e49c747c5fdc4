//go:build !amd64 || purego

package limb

import "math/big"

func add(z, x, y []big.Word, carry big.Word) big.Word { return addGo(z, x, y, carry) }

func sub(z, x, y []big.Word, borrow big.Word) big.Word { return subGo(z, x, y, borrow) }
