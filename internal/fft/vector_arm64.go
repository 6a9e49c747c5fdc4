//go:build !purego

package fft

import "github.com/bigmul/bigmul/internal/cpu"

func newVectorTransform(cpu.Backend) *Transform {
	return neonAssembly.newTransform()
}

var neonAssembly = assembly{
	leaf: 2, pickBytes: 1,
	loadLow:  [...]loadKernel{3: neonLoadLow3, neonLoadLow4, neonLoadLow5},
	loadBoth: [...]loadKernel{3: neonLoadBoth3, neonLoadBoth4, neonLoadBoth5},
	split:    [maxRadix + 1]passKernel{2: neonSplit2, 4: neonSplit4, 8: neonSplit8},
	join:     [maxRadix + 1]passKernel{2: neonJoin2, 4: neonJoin4, 8: neonJoin8},
	joinOdd:  [...]oddKernel{3: neonJoin3, 5: neonJoin5},
	leaves:   neonLeaves, quads: neonQuads,
}
