package kernel

import "github.com/bigmul/bigmul/internal/field"

// Weights are the values of the mixed-radix digits' places modulo some m.
type Weights struct {
	modulus field.Modulus
	place   [3]uint64 // 1, p0 and p0·p1 modulo m
}

// NewWeights needs m >= 2.
func NewWeights(m uint64) Weights {
	w := Weights{modulus: field.NewModulus(m)}
	w.place[0] = 1
	for i, p := range Primes[:2] {
		w.place[i+1] = w.modulus.Mul(w.place[i], p)
	}
	return w
}
