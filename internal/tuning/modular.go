package tuning

import "github.com/bigmul/bigmul/internal/backend"

// Modular holds the crossovers of greatest common divisors and modular powers, in limbs.
type Modular struct {
	GCD int
	Exp int
}

var smallestModular = Modular{4, 4}

func modularFor(backend.Kind) Modular { return Modular{100, 100} }
