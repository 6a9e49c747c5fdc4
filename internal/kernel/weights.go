package kernel

import "github.com/bigmul/bigmul/internal/limb/field"

const low52Bits = 1<<52 - 1

// Weights are the place values of Garner's digits, modulo some m.
type Weights struct {
	modulus field.Modulus
	place   [3]uint64 // 1, p0 and p0·p1 modulo m
	// These are for IFMA. ratio is ⌊place·2^52/m⌋, and low and high are the place cut at 52 bits.
	// The first place is 1 and needs no product, so low[0] and high[0] hold 2^104 - m instead.
	ratio, low, high [3]uint64
}

// NewWeights needs m >= 2.
func NewWeights(m uint64) Weights {
	w := Weights{modulus: field.NewModulus(m)}
	w.place[0] = 1
	for i, p := range Primes[:2] {
		w.place[i+1] = w.modulus.Mul(w.place[i], p)
	}
	for i, place := range w.place {
		w.ratio[i], w.low[i], w.high[i] = w.modulus.Quotient(place)>>12, place&low52Bits, place>>52
	}
	w.low[0], w.high[0] = -m&low52Bits, low52Bits-(m-1)>>52
	return w
}
