//go:build !purego

package kernel

import (
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb/field"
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
	squareLeaves: avx2SquareLeaves, evaluate: avx2Evaluate,
	loadColumns: [2]floatLoadKernel{avx2LoadColumns8, avx2LoadColumns16},
	joinColumns: [...]floatJoinKernel{9: avx2Join9, avx2Join10, avx2Join11, avx2Join12, avx2Join13, avx2Join14, avx2Join15, avx2Join16},
	digit:       [3]floatDigitKernel{avx2Digit1, avx2Digit2, avx2Digit3},
	pack:        func(z []uint64, r PerPrime, width int) [2]uint64 { return vectorPack(cpu.AVX2, z, r, width) },

	storesPastCache: true,
}

var avx512Kernels = floatKernels{
	forward: []floatPassKernel{avx512Forward2, avx512Forward4, avx512Forward8},
	inverse: []floatPassKernel{avx512Inverse2, avx512Inverse4, avx512Inverse8},
	cross:   avx512Cross, mean: avx512Mean, scale: avx512Scale, load: avx512Load, leaves: avx512Leaves,
	squareLeaves: avx512SquareLeaves, evaluate: avx512Evaluate,
	loadColumns: [2]floatLoadKernel{avx512LoadColumns8, avx512LoadColumns16},
	joinColumns: [...]floatJoinKernel{9: avx512Join9, avx512Join10, avx512Join11, avx512Join12, avx512Join13, avx512Join14, avx512Join15, avx512Join16},
	digit:       [3]floatDigitKernel{avx512Digit1, avx512Digit2, avx512Digit3},
	pack:        func(z []uint64, r PerPrime, width int) [2]uint64 { return vectorPack(cpu.AVX512, z, r, width) },
}
