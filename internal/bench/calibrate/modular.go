package calibrate

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/modexp"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/bench/compare"
	"github.com/bigmul/bigmul/internal/bench/sample"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb"
)

var modularProbes = []probe{
	{name: "Modular.Lehmer", search: optimum, highest: 512, job: commonDivisor},
	{name: "Modular.HalfGCD", search: optimum, highest: 256, job: commonDivisor},
	{name: "Modular.Digits", search: crossover, highest: 1 << 6, job: modularPower(4), usedBy: hasDigits},
	{name: "Modular.Special", search: crossover, highest: 1 << 7, job: powerModuloSpecial},
	{name: "Modular.Remainders", search: crossover, highest: 1 << 9, job: modularPower(4)},
	{name: "Modular.Exp", search: crossover, highest: 1 << 9, job: modularPower(4), with: dividing, without: notInDigits},
	{name: "Modular.ExpShort", search: crossover, highest: 1 << 13, job: modularPower(1), with: dividing, without: notInDigits},
}

var dividing, notInDigits = []string{"Modular.Remainders"}, []string{"Modular.Digits"}

func hasDigits(backend cpu.Backend) bool { return backend.Uses(cpu.Digits52) }

func commonDivisor(e *mul.Engine, n int) timing.Loop {
	a, b := compare.Operands(n, n)
	return timing.Repeat(func() { gcd.GCD(e, a, b) })
}

func modularPower(exponentLimbs int) func(*mul.Engine, int) timing.Loop {
	return func(e *mul.Engine, n int) timing.Loop {
		m, y := compare.Operands(n, exponentLimbs)
		m.SetBit(m, 0, 1)
		x, z := sample.Int(sample.Random(sample.Source(2), n)), new(big.Int)
		// This is the choice that package bigmul makes.
		if !modexp.Worthwhile(e.Tuning, x.Bits(), y.Bits(), m.Bits()) {
			return timing.Repeat(func() { z.Exp(x, y, m) })
		}
		return timing.Repeat(func() { modexp.Set(e, z, x, y, m) })
	}
}

func powerModuloSpecial(e *mul.Engine, n int) timing.Loop {
	x, y := compare.Operands(n, 4)
	m, z := new(big.Int).Lsh(big.NewInt(1), uint(n*limb.Bits-5)), new(big.Int)
	m.Add(m, big.NewInt(12345))
	return timing.Repeat(func() { modexp.Set(e, z, x, y, m) })
}
