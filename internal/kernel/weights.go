package kernel

import "github.com/bigmul/bigmul/internal/field"

const digitMask = 1<<52 - 1

// Weights are the values of the mixed-radix digits' places modulo some m.
type Weights struct {
	modulus field.Modulus
	place   [3]uint64 // 1, p0 and p0·p1 modulo m
	// For IFMA: ⌊place·2^52/m⌋, and the places in two 52-bit digits. The first
	// place is 1, so its digits are those of 2^104 - m instead.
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
		w.ratio[i], w.low[i], w.high[i] = w.modulus.Quotient(place)>>12, place&digitMask, place>>52
	}
	w.low[0], w.high[0] = -m&digitMask, digitMask-(m-1)>>52
	return w
}
