package poly

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/algebra/polyint"
)

// Add returns a + b over the integers.
func Add(a, b []*big.Int) []*big.Int { return polyint.Add(a, b) }

// Mul returns a·b over the integers, for about the cost of one product of
// integers as large as the result. Coefficients that are far larger than the
// rest are multiplied apart, so that they do not make the rest as costly.
func Mul(a, b []*big.Int) []*big.Int { return Config{}.Mul(a, b) }

// Mul is the function [Mul] under c.
func (c Config) Mul(a, b []*big.Int) []*big.Int { return polyint.Mul(c.engine(), a, b) }

// Eval returns p(x) over the integers.
func Eval(p []*big.Int, x *big.Int) *big.Int { return Config{}.Eval(p, x) }

// Eval is the function [Eval] under c.
func (c Config) Eval(p []*big.Int, x *big.Int) *big.Int { return polyint.Eval(c.engine(), p, x) }
