package ntt

import (
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb"
)

// tailLimbs is the room for a padded copy of an operand's end. It holds the last two groups, and
// no others can lie within kernel.Overread of that end.
const tailLimbs = 2*kernel.MaxWidth + kernel.Overread

// A source is an operand read as coefficients of a given width.
type source struct {
	limbs []uint64
	width int
	// The kernel Load reads a little past its last coefficient. So of all the groups, only the
	// first `direct` are read in place. The others come from tail, a copy padded with zeros.
	// These fields are for plainColumns, and pad sets them.
	coefficients, direct, groups int
	tail                         []uint64
}

// coefficientsIn returns how many coefficients of a width cover some 64-bit limbs.
func coefficientsIn(limbs, width int) int {
	return int((uint64(limbs)*64 + uint64(width-1)) / uint64(width))
}

// pad makes s ready for load, given tailLimbs of scratch.
func (s *source) pad(tail []uint64) {
	s.coefficients = coefficientsIn(len(s.limbs), s.width)
	s.direct, s.groups = max(len(s.limbs)-kernel.Overread, 0)/s.width, limb.CeilDiv(s.coefficients, kernel.Group)
	s.tail = tail[:(s.groups-s.direct)*s.width+kernel.Overread]
	clear(s.tail[copy(s.tail, s.limbs[s.direct*s.width:]):])
}

// load fills v with the residues from coefficient `first` on.
func (s *source) load(k kernel.Field, v []uint64, first int) {
	for group := first / kernel.Group; len(v) > 0; {
		limbs, end := s.limbs, s.direct
		switch {
		case group >= s.groups:
			clear(v)
			return
		case group >= s.direct:
			limbs, end = s.tail[(group-s.direct)*s.width:], s.groups
		default:
			limbs = limbs[group*s.width:]
		}
		n := min((end-group)*kernel.Group, len(v), kernel.MaxCall)
		k.Load(v[:n], limbs, s.width)
		v, group = v[n:], group+n/kernel.Group
	}
}
