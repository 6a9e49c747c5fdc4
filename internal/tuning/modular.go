package tuning

import "github.com/bigmul/bigmul/internal/cpu"

// Modular holds the crossovers of greatest common divisors and powers, in limbs.
type Modular struct {
	GCD      int // shorter operand from which our Lehmer steps beat math/big's
	HalfGCD  int // top part from which reducing it alone beats Lehmer steps; at least 5
	Exp      int // modulus from which a power leaves math/big's Montgomery products
	ExpShort int // the same for an exponent of one limb, where math/big divides
	Pow      int // result from which a power with no modulus leaves math/big
}

var smallestModular = Modular{GCD: 1, HalfGCD: 5, Exp: 1, ExpShort: 1, Pow: 1}

func modularFor(k cpu.Backend) Modular {
	switch {
	case k == cpu.IFMA:
		return Modular{GCD: 12, HalfGCD: 32, Exp: 20, ExpShort: 36, Pow: 96}
	case k.HasShortProducts():
		return Modular{GCD: 12, HalfGCD: 48, Exp: 64, ExpShort: 128, Pow: 128}
	}
	return Modular{GCD: 12, HalfGCD: 96, Exp: 128, ExpShort: mulFor(k).NTT * 7 / 4, Pow: 512}
}
