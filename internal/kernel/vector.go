package kernel

const laneBytes = 8

// first returns the address of v for assembly that touches n lanes of it. It panics if v is
// shorter than that.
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

// checked returns the address of the first leaf. It panics unless the run stays within
// its lanes, the values and the table.
func (from *Eighths) checked(values []uint64, t *Table, node int) *uint64 {
	_ = t.W[4*(node+from.Count)-1]
	_ = values[(from.First+from.Count)*Group-1]
	return first(from.Lanes, (Leaf-1)*from.Pitch+from.Count*Leaf)
}

// first returns the address of c's first lane. It panics unless all lie within v.
func (c *Columns) first(v []uint64) *uint64 {
	return first(v[c.Start:], (c.End-c.First-1)*c.Stride+c.Count)
}
