//go:build !purego

package fft

import "github.com/bigmul/bigmul/internal/cpu"

func newVectorTransform(backend cpu.Backend) *Transform {
	a := avx2Assembly
	if backend.Uses(cpu.Vector512) {
		a = avx512Assembly
	}
	return a.newTransform()
}

var avx2Assembly = assembly{
	leaf: 4, pickBytes: 1,
	loadLow:  [...]loadKernel{3: avx2LoadLow3, avx2LoadLow4, avx2LoadLow5},
	loadBoth: [...]loadKernel{3: avx2LoadBoth3, avx2LoadBoth4, avx2LoadBoth5},
	split:    [maxRadix + 1]passKernel{2: avx2Split2, 4: avx2Split4},
	join:     [maxRadix + 1]passKernel{2: avx2Join2, 4: avx2Join4},
	joinOdd:  [...]oddKernel{3: avx2Join3, 5: avx2Join5},
	leaves:   avx2Leaves, quads: avx2Quads,
}

var avx512Assembly = assembly{
	leaf: 8, pickBytes: 4,
	loadLow:  [...]loadKernel{3: avx512LoadLow3, avx512LoadLow4, avx512LoadLow5},
	loadBoth: [...]loadKernel{3: avx512LoadBoth3, avx512LoadBoth4, avx512LoadBoth5},
	split:    [maxRadix + 1]passKernel{2: avx512Split2, 4: avx512Split4, 8: avx512Split8},
	join:     [maxRadix + 1]passKernel{2: avx512Join2, 4: avx512Join4, 8: avx512Join8},
	joinOdd:  [...]oddKernel{3: avx512Join3, 5: avx512Join5},
	leaves:   avx512Leaves, quads: avx512Quads,
}
