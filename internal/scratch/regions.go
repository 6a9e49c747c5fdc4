package scratch

import (
	"math"
	"slices"
	"sync"
	"unsafe"
)

const (
	// blockAlignment starts every large block at the same cache set, so that the
	// staggering of arrays within a block works out the same every time.
	blockAlignment = 4 << 10

	// maxBlockBytes leaves room to round a size up and to align its mapping.
	maxBlockBytes = math.MaxInt - 2*hugePageBytes

	// A region that nothing uses for a whole tick is released. One that stays in use is trimmed
	// once in trimTicks ticks: it gives back the pages that it did not need in that time.
	trimTicks = 10
)

// A region is one mapping, from which large blocks are lent. Each block goes in the first gap that
// fits it. That keeps blocks on pages that are already resident, and touching a new page costs
// more than transforming its contents does.
type region struct {
	mapping
	set    *regionSet
	lent   []*Block // by offset
	needed int      // end of the part used since the last trim
	active bool     // whether a block has come back since the last tick
}

// A regionSet lends large blocks.
type regionSet struct {
	system system
	clock  clock

	mutex   sync.Mutex
	regions []*region
	ticking bool // whether the clock owes a call of tick
	ticks   int
}

var large = regionSet{system: usualSystem(), clock: new(realClock)}

func usualSystem() system {
	if UnderRace {
		return nil // The race detector watches only the Go heap.
	}
	return native
}

func (b *Block) end() int { return b.offset + roundUp(b.size, blockAlignment) }

// place lends the first gap of the given size, or returns nil.
func (r *region) place(size int) *Block {
	offset, i := 0, 0
	for ; i < len(r.lent) && r.lent[i].offset-offset < size; i++ {
		offset = r.lent[i].end()
	}
	if size > len(r.memory)-offset || !r.open(offset+size) {
		return nil
	}
	b := &Block{start: unsafe.Pointer(&r.memory[offset]), size: size, region: r, offset: offset}
	r.lent = slices.Insert(r.lent, i, b)
	r.needed = max(r.needed, b.end())
	return b
}

// trim gives back the pages that no block has reached since the last trim.
func (r *region) trim() {
	r.closeFrom(r.needed)
	r.needed = 0
	if len(r.lent) > 0 {
		r.needed = r.lent[len(r.lent)-1].end()
	}
}

func (s *regionSet) take(size int) *Block {
	if size < 0 || size > maxBlockBytes {
		panic("scratch: a block of this size cannot be addressed")
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	defer s.keepTicking()
	for _, r := range s.regions {
		if b := r.place(size); b != nil {
			return b
		}
	}
	// The empty regions are all too small, and the new one will do their work.
	s.releaseEmpty(func(*region) bool { return true })
	r := &region{mapping: newMapping(s.system, size), set: s}
	s.regions = append(s.regions, r)
	return r.place(size)
}

func (s *regionSet) give(b *Block) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	r := b.region
	i := slices.Index(r.lent, b)
	r.lent, r.active = slices.Delete(r.lent, i, i+1), true
	b.start, b.size = nil, notLent
}

// releaseEmpty releases the regions without blocks that unwanted selects.
func (s *regionSet) releaseEmpty(unwanted func(*region) bool) {
	s.regions = slices.DeleteFunc(s.regions, func(r *region) bool {
		if len(r.lent) > 0 || !unwanted(r) {
			return false
		}
		r.release()
		return true
	})
}

// keepTicking runs the clock for as long as there are regions.
func (s *regionSet) keepTicking() {
	if !s.ticking && len(s.regions) > 0 {
		s.ticking = s.clock.schedule(s.tick, s.retry)
	}
}

func (s *regionSet) retry() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.keepTicking()
}

func (s *regionSet) tick() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.ticks++
	trimming := s.ticks%trimTicks == 0
	// A region on the Go heap cannot be trimmed, so one that is too large goes whole.
	s.releaseEmpty(func(r *region) bool {
		return !r.active || trimming && r.system == nil && roundUp(r.needed, hugePageBytes) < r.opened
	})
	for _, r := range s.regions {
		r.active = false
		if trimming {
			r.trim()
		}
	}
	s.ticking = false
	s.keepTicking()
}

func (s *regionSet) held() (bytes int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, r := range s.regions {
		bytes += r.opened
	}
	return bytes
}

// Held returns the bytes of large blocks, lent or idle, that have not gone
// back to the system.
func Held() int { return large.held() }
