//go:build !purego

package kernel

import (
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/field"
)

func newVectorField(backend cpu.Backend, m field.Modulus) Field {
	switch backend {
	case cpu.IFMA:
		return newIFMAField(m)
	case cpu.AVX512:
		return newFloatField(&avx512Kernels, m)
	}
	return newFloatField(&avx2Kernels, m)
}

func newVectorCombiner(backend cpu.Backend, fields []Field) Combiner {
	if backend == cpu.IFMA {
		return ifmaCombiner(concrete[*ifmaField](fields))
	}
	return floatCombiner(concrete[*floatField](fields))
}

var avx2Kernels = floatKernels{
	forward: []floatPassKernel{avx2Forward2, avx2Forward4},
	inverse: []floatPassKernel{avx2Inverse2, avx2Inverse4},
	cross:   avx2Cross, mean: avx2Mean, scale: avx2Scale, load: avx2Load, leaves: avx2Leaves,
	evaluate: avx2Evaluate,
	digit:    [3]floatDigitKernel{avx2Digit1, avx2Digit2, avx2Digit3},
	pack:     func(z []uint64, r PerPrime, width int) [2]uint64 { return vectorPack(cpu.AVX2, z, r, width) },
}

var avx512Kernels = floatKernels{
	forward: []floatPassKernel{avx512Forward2, avx512Forward4, avx512Forward8},
	inverse: []floatPassKernel{avx512Inverse2, avx512Inverse4, avx512Inverse8},
	cross:   avx512Cross, mean: avx512Mean, scale: avx512Scale, load: avx512Load, leaves: avx512Leaves,
	evaluate: avx512Evaluate,
	digit:    [3]floatDigitKernel{avx512Digit1, avx512Digit2, avx512Digit3},
	pack:     func(z []uint64, r PerPrime, width int) [2]uint64 { return vectorPack(cpu.AVX512, z, r, width) },
}
