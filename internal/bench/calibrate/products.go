package calibrate

import (
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/bench/compare"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/cpu"
)

var productProbes = []probe{
	{name: "Mul.Vector", search: crossover, highest: 64, job: multiplyUneven, usedBy: hasDigits,
		without: []string{"Mul.Karatsuba"}},
	{name: "Mul.Karatsuba", search: crossover, highest: 512, job: multiply, usedBy: cpu.Backend.HasSchoolbookKernels,
		without: []string{"Mul.FFT"}},
	{name: "Mul.KaratsubaSqr", search: crossover, highest: 512, job: square, usedBy: cpu.Backend.HasSchoolbookKernels,
		without: []string{"Mul.FFTSqr"}},
	{name: "Mul.FFT", search: crossover, highest: 1 << 16, job: multiply},
	{name: "Mul.FFTSqr", search: crossover, highest: 1 << 16, job: square},
	{name: "Mul.FFTThin", search: crossover, highest: 1 << 12, job: multiplyThin},
	{name: "Mul.NTT", search: crossover, least: 1 << 10, highest: 1 << 17, job: multiply},
	{name: "Mul.NTTShared", search: crossover, least: 1 << 10, highest: 1 << 17, job: multiply, allThreads: true,
		without: []string{"Mul.NTT"}},
}

func multiply(e *mul.Engine, n int) timing.Loop {
	x, y := compare.Operands(n, n)
	return compare.ProductOn(e, x, y).Loop
}

// multiplyUneven avoids the kernels for equal lengths, which a short product takes whatever the threshold.
func multiplyUneven(e *mul.Engine, n int) timing.Loop {
	x, y := compare.Operands(n+1, n)
	return compare.ProductOn(e, x, y).Loop
}

// multiplyThin makes the longer operand so long that only the shorter decides the method.
func multiplyThin(e *mul.Engine, n int) timing.Loop {
	x, y := compare.Operands(mul.PiecewiseLimbs/2+n, n)
	return compare.ProductOn(e, x, y).Loop
}

func square(e *mul.Engine, n int) timing.Loop {
	x, _ := compare.Operands(n, 0)
	return compare.ProductOn(e, x, x).Loop
}
