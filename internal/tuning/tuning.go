// Package tuning holds the sizes at which one algorithm takes over from
// another. `bigmul bench --calibrate` measures them. They decide speed only:
// results are the same under any values from Smallest upwards.
package tuning

import "github.com/bigmul/bigmul/internal/cpu"

// Thresholds are the crossovers of one back end.
type Thresholds struct {
	Mul      Mul
	Quotient Quotient
	Radix    Radix
	Modular  Modular
	Poly     Poly
	Fraction Fraction
}

// For returns the thresholds of a back end. They were measured on x86-64, except where a comment
// says that they are simulated or estimated.
func For(backend cpu.Backend) Thresholds {
	return Thresholds{mulFor(backend), quotientFor(backend), radixFor(backend), modularFor(backend), polyFor(backend), fractionFor(backend)}
}

// Smallest returns the lowest valid thresholds, which force every fast
// algorithm onto sizes that tests can cover densely.
func Smallest() Thresholds {
	return Thresholds{smallestMul, smallestQuotient, smallestRadix, smallestModular, smallestPoly, smallestFraction}
}
