//go:build !purego

package kernel

import (
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/field"
)

func newVectorField(_ cpu.Backend, m field.Modulus) Field { return newFloatField(&neonKernels, m) }

func newVectorCombiner(_ cpu.Backend, fields []Field) Combiner {
	return floatCombiner(concrete[*floatField](fields))
}

var neonKernels = floatKernels{
	forward: []floatPassKernel{neonForward2, neonForward4, neonForward8},
	inverse: []floatPassKernel{neonInverse2, neonInverse4, neonInverse8},
	cross:   neonCross, mean: neonMean, scale: neonScale, load: neonLoad, leaves: neonLeaves,
	evaluate: neonEvaluate,
	digit:    [3]floatDigitKernel{neonDigit1, neonDigit2, neonDigit3},
	pack:     portableCombiner(nil).Pack,
}
