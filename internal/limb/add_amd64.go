//go:build !purego

package limb

import (
	"math/big"
	"unsafe"
)

func add(z, x, y []big.Word, carry big.Word) big.Word {
	return addChain(unsafe.SliceData(z), unsafe.SliceData(x), unsafe.SliceData(y), len(z), carry)
}

func sub(z, x, y []big.Word, borrow big.Word) big.Word {
	return subChain(unsafe.SliceData(z), unsafe.SliceData(x), unsafe.SliceData(y), len(z), borrow)
}
