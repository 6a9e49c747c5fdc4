package crt

import (
	"math/bits"
	"sync"

	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// A limbSink turns a product's coefficients into limbs, by adding them up `width` bits apart. They
// arrive in segments of whole groups, and a group of 64 coefficients spans exactly `width` limbs.
// So each segment starts on a limb, and can be packed on its own, in any order. A coefficient has
// more than `width` bits, so a segment's sum spills up to two limbs into the next segment. The
// spills are kept aside, and Finish adds them.
//
//	z       |  segment 0  |  segment 1  |  segment 2  |
//	spills                |0|           |1|           |2| → wraps round to the start
type limbSink struct {
	combiner       kernel.Combiner
	mixer          *kernel.Mixer
	team           *work.Team
	z              []uint64
	width, segment int
	whole          int // groups that fit in z
	end            int // coefficients to pack
	block          *scratch.Block
	spills         []uint64 // two limbs a segment
	last           []uint64 // room for the group that runs past the end of z
}

// limbSinks are pooled so that a short product makes no garbage.
var limbSinks = sync.Pool{New: func() any { return new(limbSink) }}

func (r *recombiner) Limbs(team *work.Team, z []uint64, width int, from kernel.Supply) kernel.Sink {
	s := limbSinks.Get().(*limbSink)
	s.combiner, s.mixer, s.team = r.Combiner, &r.mixers[from.Levels], team
	s.z, s.width, s.segment = z, width, from.Segment
	s.whole, s.end = len(z)/width, min(limb.CeilDiv(len(z), width)*kernel.Group, from.Coefficients)
	spills := 2 * limb.CeilDiv(s.end, s.segment)
	s.block = scratch.Get64(spills + width)
	s.spills, s.last = s.block.Uint64s(spills), s.block.Uint64s(width)
	return s
}

func (s *limbSink) Release() {
	s.block.Release()
	*s = limbSink{}
	limbSinks.Put(s)
}

func (s *limbSink) Window() (from, to int) { return 0, s.end }

func (s *limbSink) Idle() []uint64 { return s.z }

func (s *limbSink) Put(lanes kernel.PerPrime, first int) {
	s.combiner.Garner(lanes, s.mixer)
	digits := func(from, to int) kernel.PerPrime {
		return kernel.PerPrime{lanes[0][from:to], lanes[1][from:to], lanes[2][from:to]}
	}
	group, n := first/kernel.Group, len(lanes[0])
	inside := min(n, (s.whole-group)*kernel.Group)
	var spill [2]uint64
	if inside > 0 {
		spill = s.combiner.Pack(s.z[group*s.width:], digits(0, inside), s.width)
	}
	*s.spill(first / s.segment) = spill
	if inside < n {
		// Only a whole product ends within a group, and its limbs past z are zero.
		s.combiner.Pack(s.last, digits(inside, n), s.width)
		copy(s.z[s.whole*s.width:], s.last)
	}
}

func (s *limbSink) spill(segment int) *[2]uint64 { return (*[2]uint64)(s.spills[2*segment:]) }

// spillsAt returns the limb of z at which a segment's spill belongs.
func (s *limbSink) spillsAt(segment int) int {
	return min(min((segment+1)*s.segment, s.end)/kernel.Group, s.whole) * s.width
}

// spillsPerTask is how many spills are worth a thread. In a long product each spill misses the
// cache, so that many take tens of microseconds.
const spillsPerTask = 1 << 11

// Finish adds the spills. It takes linear time even if carries run far, because each limb that
// a carry passes becomes zero, and so stops the next carry.
func (s *limbSink) Finish() {
	clear(s.z[min(s.end/kernel.Group*s.width, len(s.z)):])
	segments := len(s.spills) / 2
	if tasks := segments / spillsPerTask; tasks > 1 {
		s.team.Each(tasks, s.mergeSpills)
	}
	var around [2]uint64
	for i := range segments {
		if spill := *s.spill(i); spill != [2]uint64{} {
			around = sumOf(around, addSpill(s.z[s.spillsAt(i):], spill))
		}
	}
	for around != [2]uint64{} {
		around = addSpill(s.z, around)
	}
}

// mergeSpills adds all but the last of a task's spills to z, and clears them. So that tasks can
// run side by side, it touches only the limbs below the place of that last spill. A carry that
// gets so far is added to the last spill instead, which is left for Finish.
func (s *limbSink) mergeSpills(task int) {
	last := (task+1)*spillsPerTask - 1
	z := s.z[:s.spillsAt(last)]
	for i := task * spillsPerTask; i < last; i++ {
		*s.spill(last) = sumOf(*s.spill(last), addSpill(z[s.spillsAt(i):], *s.spill(i)))
		*s.spill(i) = [2]uint64{}
	}
}

func sumOf(x, y [2]uint64) [2]uint64 {
	low, carry := bits.Add64(x[0], y[0], 0)
	return [2]uint64{low, x[1] + y[1] + carry}
}

// addSpill adds a number below 2^127 to z, and returns what does not fit.
func addSpill(z []uint64, spill [2]uint64) [2]uint64 {
	low, high := spill[0], spill[1]
	for i := 0; i < len(z) && low|high != 0; i++ {
		var carry uint64
		z[i], carry = bits.Add64(z[i], low, 0)
		low, high = bits.Add64(high, carry, 0)
	}
	return [2]uint64{low, high}
}
