package remtree

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// The phases that Split and Solve begin on their team.
const remainderPhase, mergePhase, combinePhase = "remaindering", "merging", "combining"

// Each pass over a tree counts this many steps on its team for every limb of a node of
// forkLimbs or more. The figures are rough costs, in products of the node's size.
const buildSteps, ascendSteps, descendSteps = 1, 2, 3

// leafSteps are counted for every limb of the moduli, by a pass that visits each in turn.
const leafSteps = 4

// beginPasses begins a phase of progress, made of some passes over the tree of the moduli.
// Together those count perNode steps for each limb of a large node, and perLeaf for each limb of a
// modulus.
func beginPasses(e *mul.Engine, phase string, moduli []*big.Int, perNode, perLeaf int) {
	var leafLimbs, rootBits int64
	for _, m := range moduli {
		leafLimbs += int64(len(m.Bits()))
		rootBits += int64(m.BitLen())
	}
	rootLimbs := rootBits / limb.Bits
	levels := min(bits.Len(uint(rootLimbs/forkLimbs)), bits.Len(uint(len(moduli)-1)))
	e.Team.Begin(phase, rootLimbs*int64(perNode*levels)+leafLimbs*int64(perLeaf))
}

// mergeSteps returns the steps of the last merge of n congruences. The greatest common
// divisor in it takes time n·log² n.
func mergeSteps(n int) int64 {
	log := int64(bits.Len(uint(n)))
	return int64(n) * log * log
}

// beginMerges begins mergePhase, for n congruences that are merged by halves.
func beginMerges(e *mul.Engine, n int) {
	var steps int64
	for merges := 1; merges < n; merges *= 2 {
		steps += int64(merges) * mergeSteps(n/merges)
	}
	e.Team.Begin(mergePhase, steps)
}
