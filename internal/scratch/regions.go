package scratch

import (
	"slices"
	"sync"
	"time"
)

const (
	pageBytes     = 4 << 10
	hugePageBytes = 2 << 20

	// A region that nothing uses for a whole tick is unmapped. A busy one
	// sheds, every trimTicks ticks, the pages that it did not need in that time.
	tick      = time.Second
	trimTicks = 10
)

// A region is one mapping. Blocks are placed first fit, which keeps them on
// pages that are already resident: touching a new page costs more than
// transforming it.
type region struct {
	mapping
	lent    []*Block // by offset
	touched int      // end of the resident part
	needed  int      // end of the part used since the last trim
	active  bool     // used since the last tick
}

type regionSet struct {
	sync.Mutex
	regions []*region
	ticking bool
	ticks   int
}

var large regionSet

func (b *Block) end() int { return b.offset + roundUp(len(b.memory), pageBytes) }

// roundUp returns the first multiple of to, a power of two, from n on.
func roundUp(n, to int) int { return (n + to - 1) &^ (to - 1) }

func (r *region) place(size int) *Block {
	offset, i := 0, 0
	for ; i < len(r.lent) && r.lent[i].offset-offset < size; i++ {
		offset = r.lent[i].end()
	}
	if size > len(r.memory)-offset || !r.open(offset+size) {
		return nil
	}
	b := &Block{memory: r.memory[offset : offset+size], region: r, offset: offset}
	r.lent = slices.Insert(r.lent, i, b)
	r.touched, r.needed = max(r.touched, b.end()), max(r.needed, b.end())
	return b
}

func (s *regionSet) take(size int) *Block {
	s.Lock()
	defer s.Unlock()
	for _, r := range s.regions {
		if b := r.place(size); b != nil {
			return b
		}
	}
	s.drop(func(*region) bool { return true })
	r := &region{mapping: newMapping(size)}
	s.regions = append(s.regions, r)
	if !s.ticking {
		s.ticking = true
		time.AfterFunc(tick, s.sweep)
	}
	return r.place(size)
}

func (s *regionSet) give(b *Block) {
	s.Lock()
	defer s.Unlock()
	r := b.region
	i := slices.Index(r.lent, b)
	r.lent, r.active = slices.Delete(r.lent, i, i+1), true
}

// drop unmaps the empty regions that unwanted selects.
func (s *regionSet) drop(unwanted func(*region) bool) {
	s.regions = slices.DeleteFunc(s.regions, func(r *region) bool {
		if len(r.lent) > 0 || !unwanted(r) {
			return false
		}
		r.unmap()
		return true
	})
}

func (s *regionSet) sweep() {
	s.Lock()
	defer s.Unlock()
	s.drop(func(r *region) bool { return !r.active })
	s.ticks++
	for _, r := range s.regions {
		r.active = false
		if s.ticks%trimTicks == 0 {
			r.trim()
		}
	}
	if s.ticking = len(s.regions) > 0; s.ticking {
		time.AfterFunc(tick, s.sweep)
	}
}

func (r *region) trim() {
	keep := roundUp(r.needed, hugePageBytes)
	if keep < r.touched {
		r.discard(keep, r.touched)
		r.touched = keep
	}
	r.needed = 0
	if len(r.lent) > 0 {
		r.needed = r.lent[len(r.lent)-1].end()
	}
}

// Held returns the bytes of large blocks, lent or idle, that have not gone
// back to the system.
func Held() int {
	large.Lock()
	defer large.Unlock()
	total := 0
	for _, r := range large.regions {
		total += r.touched
	}
	return total
}
