package limb

import "math/big"

// ShiftLeft sets z = x << s over equal lengths, for s < Bits, and returns the
// bits shifted out. Unless s is 0, z may also start above x in one array.
func ShiftLeft(z, x []big.Word, s uint) (out big.Word) {
	n := len(x)
	if s == 0 || n == 0 {
		Set(z, x)
		return 0
	}
	out, low := x[n-1]>>(-s%Bits), x[0]<<(s%Bits)
	for ; n > stride+1; n -= stride {
		funnelDown(z[n-stride:n], x[n-stride-1:n], Bits-s)
	}
	funnelDown(z[1:n], x[:n], Bits-s)
	z[0] = low
	return out
}

// ShiftRight sets z = x >> s over equal lengths, for s < Bits. z may also start
// below x in one array.
func ShiftRight(z, x []big.Word, s uint) {
	if s == 0 || len(x) == 0 {
		Set(z, x)
		return
	}
	for ; len(x) > stride+1; z, x = z[stride:], x[stride:] {
		funnelUp(z[:stride], x[:stride+1], s)
	}
	top := x[len(x)-1] >> (s % Bits)
	funnelUp(z[:len(x)-1], x, s)
	z[len(x)-1] = top
}
