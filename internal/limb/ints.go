package limb

import "math/big"

// Ints returns n distinct integers that are zero. It allocates only twice, whatever n is.
func Ints(n int) []*big.Int {
	values, pointers := make([]big.Int, n), make([]*big.Int, n)
	for i := range values {
		pointers[i] = &values[i]
	}
	return pointers
}

// SetInt gives z the limbs, without a copy, and the sign, and returns z.
func SetInt(z *big.Int, limbs []big.Word, negative bool) *big.Int {
	z.SetBits(limbs)
	if negative {
		z.Neg(z)
	}
	return z
}

// CopyToInt is SetInt with a copy, in z's own limbs if they have room. x does not escape.
func CopyToInt(z *big.Int, x []big.Word, negative bool) *big.Int {
	x = Trim(x)
	own := Room(z, len(x))
	Set(own, x)
	return SetInt(z, own, negative)
}

// Headroom is the spare capacity of a new result, which lets a sum follow without
// another allocation.
const Headroom = 4

// New returns n limbs for a result. Most numbers of one limb never grow, so those
// get no Headroom.
func New(n int) []big.Word {
	if n == 1 {
		return make([]big.Word, 1)
	}
	return make([]big.Word, n, n+Headroom)
}

// Room returns n limbs of arbitrary contents for a new value of z: its own, if it
// has that many.
func Room(z *big.Int, n int) []big.Word {
	if own := z.Bits(); cap(own) >= n {
		return own[:n]
	}
	return New(n)
}
