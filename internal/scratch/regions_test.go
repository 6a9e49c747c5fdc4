package scratch

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"testing/synctest"
	"time"
	"unsafe"
	"weak"

	"github.com/stretchr/testify/require"
)

// A fakeClock ticks when it is told to.
type fakeClock struct {
	t   *testing.T
	due func()
}

func (c *fakeClock) schedule(tick, _ func()) bool {
	require.Nil(c.t, c.due, "two timers at once")
	c.due = tick
	return true
}

func (c *fakeClock) advance(ticks int) {
	for ; ticks > 0 && c.due != nil; ticks-- {
		tick := c.due
		c.due = nil
		tick()
	}
}

// A strictSystem stands between a regionSet and another system. It has its own page
// size and limits, and fails the test on a call that a kernel would refuse.
type strictSystem struct {
	t            *testing.T
	inner        system
	pageBytes    int
	isRoomy      bool
	mostReserved int // in one piece
	mostOpen     int // in all
	spaces       []*space
}

// A space is one reservation, of which one run is open.
type space struct {
	inner, reserved []byte
	opened          []byte
}

func addressOf(memory []byte) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(memory))) }

func endOf(memory []byte) uintptr { return addressOf(memory) + uintptr(len(memory)) }

func within(outer, part []byte) bool {
	return addressOf(outer) <= addressOf(part) && endOf(part) <= endOf(outer)
}

func (s *strictSystem) spaceOf(memory []byte) *space {
	require.Zero(s.t, (addressOf(memory)|endOf(memory))%uintptr(s.pageBytes), "not whole pages")
	i := slices.IndexFunc(s.spaces, func(p *space) bool { return within(p.reserved, memory) })
	require.NotEqual(s.t, -1, i, "not reserved")
	return s.spaces[i]
}

func (s *strictSystem) openBytes() (n int) {
	for _, p := range s.spaces {
		n += len(p.opened)
	}
	return n
}

func (s *strictSystem) roomy() bool { return s.isRoomy }

// reserve starts one page past a huge page, the worst case for aligning.
func (s *strictSystem) reserve(size int) []byte {
	if size > s.mostReserved {
		return nil
	}
	inner := s.inner.reserve(size + 2*hugePageBytes)
	if inner == nil {
		return nil
	}
	p := &space{inner: inner, reserved: aligned(inner, hugePageBytes)[s.pageBytes:][:size:size]}
	s.spaces = append(s.spaces, p)
	return p.reserved
}

func (s *strictSystem) open(memory []byte) bool {
	p := s.spaceOf(memory)
	if s.openBytes()+len(memory) > s.mostOpen || !s.inner.open(memory) {
		return false
	}
	if len(p.opened) == 0 {
		p.opened = memory[:0]
	}
	require.Equal(s.t, endOf(p.opened), addressOf(memory))
	p.opened = p.opened[:len(p.opened)+len(memory)]
	return true
}

func (s *strictSystem) close(memory []byte) {
	p := s.spaceOf(memory)
	require.Equal(s.t, endOf(p.opened), endOf(memory))
	p.opened = p.opened[:len(p.opened)-len(memory)]
	s.inner.close(memory)
}

func (s *strictSystem) release(reserved []byte) {
	p := s.spaceOf(reserved)
	require.Equal(s.t, len(p.reserved), len(reserved))
	s.spaces = slices.DeleteFunc(s.spaces, func(other *space) bool { return other == p })
	s.inner.release(p.inner)
}

// realSystems are those that can run here. Other files add to them.
var realSystems = map[string]system{"native": native}

func TestRegionsAgainstAModel(t *testing.T) {
	t.Run("heap", func(t *testing.T) { followModel(t, nil, 0) })
	if native == nil {
		t.Skip("this system has only the Go heap")
	}
	const plenty = maxBlockBytes
	for name, inner := range realSystems {
		t.Run(name, func(t *testing.T) { followModel(t, inner, 1) })
		for kind, sys := range map[string]strictSystem{
			"roomy":           {isRoomy: true, mostReserved: plenty, mostOpen: plenty},
			"under a ulimit":  {mostReserved: plenty, mostOpen: plenty},
			"reserve refused": {isRoomy: true, mostReserved: 3 * hugePageBytes, mostOpen: plenty},
			"opening refused": {isRoomy: true, mostReserved: plenty, mostOpen: 4 * hugePageBytes},
		} {
			for _, pageKB := range []int{4, 16, 64} {
				if testing.Short() && pageKB != 64 {
					continue
				}
				t.Run(fmt.Sprintf("%s/%s/%d KB pages", name, kind, pageKB), func(t *testing.T) {
					sys.t, sys.inner, sys.pageBytes = t, inner, pageKB<<10
					followModel(t, &sys, uint64(pageKB))
					require.Empty(t, sys.spaces, "address space was kept")
				})
			}
		}
	}
}

// A markedBlock has a mark in its first and last byte, and in each huge page.
type markedBlock struct {
	*Block
	mark byte
}

func (b markedBlock) eachMark(visit func(*byte)) {
	memory := b.bytes()
	for i := 0; i < len(memory); i += hugePageBytes {
		visit(&memory[i])
	}
	visit(&memory[len(memory)-1])
}

// followModel borrows, releases and waits at random. The model is the list of lent
// blocks: they must lie apart and keep their marks, and the rest must go back.
func followModel(t *testing.T, sys system, seed uint64) {
	random := rand.New(rand.NewPCG(seed, 0))
	clock := &fakeClock{t: t}
	set := &regionSet{system: sys, clock: clock}
	var lent []markedBlock
	release := func(i int) {
		lent[i].eachMark(func(mark *byte) { require.Equal(t, lent[i].mark, *mark) })
		lent[i].Release()
		lent = slices.Delete(lent, i, i+1)
	}
	borrow := func(size int) {
		b := markedBlock{set.take(size), byte(1 + random.IntN(255))}
		require.Len(t, b.bytes(), size)
		require.Zero(t, addressOf(b.bytes())%lineBytes)
		for _, other := range lent {
			require.True(t, endOf(b.bytes()) <= addressOf(other.bytes()) || endOf(other.bytes()) <= addressOf(b.bytes()), "blocks overlap")
		}
		b.eachMark(func(mark *byte) { *mark = b.mark })
		lent = append(lent, b)
	}
	const smallest = 1<<largestClass + 1
	steps := 100
	if testing.Short() {
		steps = 25
	}
	for range steps {
		switch step := random.IntN(8); {
		case step == 0:
			clock.advance(random.IntN(3 * trimTicks))
		case step < 4 && len(lent) > 0 || len(lent) > 5:
			release(random.IntN(len(lent)))
		case step == 4 && len(set.regions) > 0:
			// A block that ends in the last page of a mapping.
			borrow(min(len(set.regions[0].memory), 3*hugePageBytes) - random.IntN(100))
		default:
			borrow(smallest + random.IntN(smallest<<random.IntN(5)))
		}
		require.Equal(t, len(set.regions) > 0, clock.due != nil, "the clock runs just while there are regions")
	}

	// After a large block, a program that goes on with small ones keeps one page.
	borrow(3 * hugePageBytes)
	for len(lent) > 0 {
		release(0)
	}
	for range 2 * trimTicks {
		borrow(smallest)
		release(0)
		clock.advance(1)
	}
	require.LessOrEqual(t, set.held(), hugePageBytes)
	clock.advance(2)
	require.Zero(t, set.held())
	require.Nil(t, clock.due)
}

func TestRegionKeepsWhatItNeededLately(t *testing.T) {
	clock := &fakeClock{t: t}
	set := &regionSet{system: native, clock: clock}
	first := set.take(4 * hugePageBytes)
	start := first.start
	first.Release()
	for range 3 * trimTicks {
		clock.advance(1)
		require.Equal(t, 4*hugePageBytes, set.held())
		b := set.take(4 * hugePageBytes)
		require.Equal(t, start, b.start)
		b.Release()
	}
	clock.advance(2)
}

func TestIdleHeapRegionIsLeftToTheCollector(t *testing.T) {
	clock := &fakeClock{t: t}
	b := (&regionSet{clock: clock}).take(hugePageBytes)
	memory := weak.Make(&b.bytes()[0])
	b.Release()
	clock.advance(2)
	runtime.GC()
	require.Nil(t, memory.Value())
	runtime.KeepAlive(b) // A stale Block must not hold the region.
}

func TestMemoryGoesBackAfterABubble(t *testing.T) {
	require.False(t, inBubble())
	for name, afterwards := range map[string]func(*regionSet){
		"a collection":  func(*regionSet) { runtime.GC() },
		"another block": func(set *regionSet) { set.take(hugePageBytes).Release() },
	} {
		t.Run(name, func(t *testing.T) {
			set := &regionSet{system: native, clock: new(realClock)}
			synctest.Test(t, func(t *testing.T) {
				require.True(t, inBubble())
				set.take(hugePageBytes).Release()
			})
			afterwards(set)
			if testing.Short() {
				t.Skip("the rest waits for the idle timer")
			}
			t.Parallel()
			require.Eventually(t, func() bool { return set.held() == 0 }, time.Minute, tickTime/10)
		})
	}
}
