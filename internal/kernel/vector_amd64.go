//go:build !purego

package kernel

import (
	"github.com/bigmul/bigmul/internal/backend"
	"github.com/bigmul/bigmul/internal/field"
)

func newVectorField(k backend.Kind, m field.Modulus) Field {
	if k == backend.IFMA {
		return newIFMAField(m)
	}
	return newAVX2Field(m)
}

func newVectorCombiner(k backend.Kind, fields []Field) Combiner {
	if k == backend.IFMA {
		return ifmaCombiner(concrete[*ifmaField](fields))
	}
	return avx2Combiner(concrete[*avx2Field](fields))
}

// first returns the address of v for assembly that touches n lanes of it.
func first(v []uint64, n int) *uint64 {
	_ = v[n-1]
	return &v[0]
}

func roundUpToLeaf(n int) int { return (n + Leaf - 1) &^ (Leaf - 1) }
