//go:build !purego

package kernel

import (
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb/field"
)

func newVectorField(_ cpu.Backend, m field.Modulus) Field { return newFloatField(&neonKernels, m) }

func newVectorCombiner(_ cpu.Backend, fields []Field) Combiner {
	return floatCombiner(concrete[*floatField](fields))
}

var neonKernels = floatKernels{
	forward: []floatPassKernel{neonForward2, neonForward4, neonForward8},
	inverse: []floatPassKernel{neonInverse2, neonInverse4, neonInverse8},
	cross:   neonCross, mean: neonMean, scale: neonScale, load: neonLoad, leaves: neonLeaves,
	squareLeaves: neonSquareLeaves, evaluate: neonEvaluate,
	loadColumns: [2]floatLoadKernel{neonLoadColumns8, neonLoadColumns16},
	joinColumns: [...]floatJoinKernel{9: neonJoin9, neonJoin10, neonJoin11, neonJoin12, neonJoin13, neonJoin14, neonJoin15, neonJoin16},
	digit:       [3]floatDigitKernel{neonDigit1, neonDigit2, neonDigit3},
	pack:        portableCombiner(nil).Pack,
}
