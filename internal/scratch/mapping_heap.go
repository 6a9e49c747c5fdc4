//go:build !linux || race

package scratch

// A mapping here is Go heap memory, which the collector frees once its region
// is dropped. The race detector watches no other kind.
type mapping struct{ memory []byte }

func newMapping(size int) mapping {
	return mapping{aligned(make([]byte, size+lineBytes), lineBytes)}
}

func (mapping) open(end int) bool { return true }

func (mapping) unmap() {}

func (mapping) discard(from, to int) {}

func adviseHuge([]byte) {}

func populate([]byte) {}
