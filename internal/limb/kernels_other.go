//go:build !amd64 || purego

package limb

import "math/big"

// Fast reports whether the loops of this package beat math/big's.
func Fast() bool { return false }

func add(z, x, y []big.Word, carry big.Word) big.Word { return addGo(z, x, y, carry) }

func sub(z, x, y []big.Word, borrow big.Word) big.Word { return subGo(z, x, y, borrow) }

func mulWord(z, x []big.Word, w, carry big.Word) big.Word { return mulWordGo(z, x, w, carry) }

func addMulWord(z, x []big.Word, w, carry big.Word) big.Word { return addMulWordGo(z, x, w, carry) }

func subMulWord(z, x []big.Word, w, borrow big.Word) big.Word { return subMulWordGo(z, x, w, borrow) }

func funnelUp(z, x []big.Word, s uint) { funnelUpGo(z, x, s) }

func funnelDown(z, x []big.Word, s uint) { funnelDownGo(z, x, s) }

func fold(z, x []big.Word, d, v uint, s *folding) (left int, carried bool) {
	return foldGo(z, x, d, v, s)
}

func rows(u, divisor []big.Word, count, shrink int, d WideDivisor) int {
	return rowsGo(u, divisor, count, shrink, d)
}
