package tuning

import "github.com/bigmul/bigmul/internal/backend"

// Modular holds the crossovers of greatest common divisors and powers, in limbs.
type Modular struct {
	GCD     int // of the shorter operand: our Lehmer steps take over from math/big's
	HalfGCD int // of a top part: reducing it by itself beats Lehmer steps on the whole
	Exp     int // of the modulus
	Pow     int // of a power with no modulus
}

var smallestModular = Modular{GCD: 1, HalfGCD: 5, Exp: 1, Pow: 1}

func modularFor(backend.Kind) Modular { return Modular{GCD: 8, HalfGCD: 64, Exp: 100, Pow: 100} }
