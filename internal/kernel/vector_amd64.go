//go:build !purego

package kernel

import (
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/field"
)

func newVectorField(k cpu.Backend, m field.Modulus) Field {
	if k == cpu.IFMA {
		return newIFMAField(m)
	}
	return newAVX2Field(m)
}

func newVectorCombiner(k cpu.Backend, fields []Field) Combiner {
	if k == cpu.IFMA {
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

// check panics unless the pass stays within v and within a table. The stride of
// a single butterfly may be negative.
func (s *Pass) check(v []uint64, node int) {
	last := s.Start + (s.Nodes<<(s.Levels&7)-1)*s.Stride
	_, _, _ = v[s.Start+s.Count-1], v[last], v[last+s.Count-1]
	_ = [TableLen]struct{}{}[(node+s.Nodes)<<((s.Levels-1)&7)-1]
}
