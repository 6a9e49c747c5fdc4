package ntt

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/bigmul/bigmul/internal/limb"

	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// A limbSink evaluates a product at 2^width. Segments are packed on their own,
// and what spills over the end of each is added once they all are.
type limbSink struct {
	combiner       kernel.Combiner
	z              []uint64
	width, segment int
	whole          int      // groups that fit in z
	end            int      // coefficients to pack
	spills         []uint64 // two limbs a segment
	last           []uint64 // room for the group that runs past z
}

// limbSinks are pooled so that a short product makes no garbage.
var limbSinks = sync.Pool{New: func() any { return new(limbSink) }}

// evaluate has produce send a product to a sink, and sets z to its value. If
// that is longer than z, the plan must be cyclic and the result is modulo
// B^len(z) - 1.
func (p *plan) evaluate(team *work.Team, z []big.Word, produce func(sink)) {
	s := limbSinks.Get().(*limbSink)
	*s = limbSink{combiner: p.combiner, z: toLimbs(z), width: p.width, segment: p.segment()}
	s.whole = len(s.z) / s.width
	s.end = min(limb.CeilDiv(len(s.z), s.width)*kernel.Group, p.rows*p.columns)
	spills := 2 * limb.CeilDiv(s.end, s.segment)
	block := scratch.Get64(spills + s.width)
	defer block.Release()
	s.spills, s.last = block.Uint64s(spills), block.Uint64s(s.width)
	scratch.Populate(team, s.z)
	produce(s)
	s.finish()
	writeBack(z, s.z)
	*s = limbSink{}
	limbSinks.Put(s)
}

func (s *limbSink) window() (from, to int) { return 0, s.end }

func (s *limbSink) put(digits kernel.Digits, first int) {
	part := func(from, to int) kernel.Digits {
		return kernel.Digits{digits[0][from:to], digits[1][from:to], digits[2][from:to]}
	}
	group, n := first/kernel.Group, len(digits[0])
	inside := min(n, (s.whole-group)*kernel.Group)
	var spill [2]uint64
	if inside > 0 {
		spill = s.combiner.Pack(s.z[group*s.width:], part(0, inside), s.width)
	}
	*(*[2]uint64)(s.spills[2*over(first, s.segment):]) = spill
	if inside < n {
		s.combiner.Pack(s.last, part(inside, n), s.width)
		copy(s.z[s.whole*s.width:], s.last)
	}
}

// finish takes linear time even if carries run far: each limb that one passes
// becomes zero, and stops the next.
func (s *limbSink) finish() {
	for i := s.end / kernel.Group * s.width; i < len(s.z); i++ {
		s.z[i] = 0
	}
	var around [2]uint64
	for i := 0; i < len(s.spills); i += 2 {
		group := min(min((i/2+1)*s.segment, s.end)/kernel.Group, s.whole)
		over := addSpill(s.z[group*s.width:], [2]uint64(s.spills[i:]))
		var carry uint64
		around[0], carry = bits.Add64(around[0], over[0], 0)
		around[1] += over[1] + carry
	}
	for around != [2]uint64{} {
		around = addSpill(s.z, around)
	}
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
