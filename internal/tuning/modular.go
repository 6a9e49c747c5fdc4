package tuning

import "github.com/bigmul/bigmul/internal/cpu"

// Modular holds the crossovers of greatest common divisors and modular powers. Each is a length in
// limbs, and its comment starts with the thing whose length it is.
type Modular struct {
	Lehmer     int // pair from which Lehmer's steps beat the binary method's; at least 2
	HalfGCD    int // top part of a pair from which recursing on it beats Lehmer's steps; at least 5
	Digits     int // modulus from which Montgomery's form on IFMA's digits beats that on limbs
	Special    int // modulus of the form 2^k ± c from which plain remainders beat Montgomery's forms
	Remainders int // modulus from which a power leaves our Montgomery products on limbs
	Exp        int // modulus from which dividing by a reciprocal beats math/big's powers
	ExpShort   int // the same for an exponent of one limb, where math/big divides too
}

var smallestModular = Modular{Lehmer: 2, HalfGCD: 5, Digits: 1, Special: 1, Remainders: 1, Exp: 1, ExpShort: 1}

func modularFor(backend cpu.Backend) Modular {
	switch {
	case backend.Uses(cpu.Digits52):
		return Modular{Lehmer: 400, HalfGCD: 48, Digits: 9, Special: 32, Remainders: 130, Exp: 20, ExpShort: 8}
	case backend.HasRowKernels():
		return Modular{Lehmer: 256, HalfGCD: 40, Digits: 9, Special: 16, Remainders: 96, Exp: 64, ExpShort: 8}
	}
	t := Modular{Lehmer: 32, HalfGCD: 96, Digits: 9, Special: 8, Remainders: 8, Exp: 128, ExpShort: mulFor(backend).FFT * 7 / 4}
	if backend.Uses(cpu.UMULH) {
		// Simulated, Montgomery's form beats math/big at every length. Special is MULX's.
		t.Special, t.Remainders = 14, t.Exp
	}
	return t
}
