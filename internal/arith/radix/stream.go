package radix

import (
	"math"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// A Stream is the text of a number, in sections that are written only when they are wanted, so
// that the whole text need never be held. Defer Release on the zero value, set the number once,
// and read the text once, by Sections or Append.
type Stream struct {
	// Head goes before the digits.
	Head []byte

	tree
	sections []section
	number   scratch.Nat // that the sections read, unless they have pieces of their own
	padded   bool        // whether the first digit may be a zero that is not wanted
	fewest   int         // digits that a split may leave in a section; 0 for the usual number
}

// A section is a run of digits, and the way to write them.
type section struct {
	digits int
	write  func(out []byte)
}

// Release gives back the Stream's memory, and makes it the zero value.
func (s *Stream) Release() {
	s.release()
	s.number.Release()
	*s = Stream{fewest: s.fewest}
}

// start readies s for a text of so many digits.
func (s *Stream) start(e *mul.Engine, digits, base int, p work.Progress) {
	// Two sections are held at a time, which is little beside the number itself. And one
	// takes long enough that threads lose nothing by waiting for each other at its end.
	const mostSections, fewestDigits = 32, 1 << 21
	e.Team.Check()
	s.tree = tree{notation: &notations[base], e: e, meter: p.Start(Phase)}
	if s.fewest == 0 {
		s.fewest = max(digits/mostSections, fewestDigits)
	}
}

// SetInt sets s to the sign and digits of x, which must not change until they have been read.
func (s *Stream) SetInt(e *mul.Engine, x *big.Int, base int, p work.Progress) {
	n, limbs := &notations[base], x.Bits()
	if len(limbs) < max(e.Tuning.Radix.Text, e.Tuning.Radix.TextTree, 2) {
		s.e, s.Head = e, Append(e, s.Head, x, base, p)
		return
	}
	if x.Sign() < 0 {
		s.Head = append(s.Head, '-')
	}
	digits := n.digitCount(limbs)
	s.start(e, digits, base, p)
	s.padded = true
	if n.isPowerOfTwo() {
		s.addBits(limbs, digits)
		return
	}
	var low []big.Word
	var lowDigits int
	if n.mayBeRound(limbs) {
		if low, lowDigits = n.splitRound(e, &s.number, limbs, digits); lowDigits > 0 {
			limbs, digits = s.number.Limbs, digits-lowDigits
		}
	}
	if len(limbs) < e.Tuning.Radix.TextTree {
		s.addShort(limbs, digits)
	} else {
		s.cut(limbs, digits)
		s.number.Release()
		s.splitPieces(digits, s.fewest)
		s.addPieces()
	}
	s.addShort(low, lowDigits)
}

// addShort adds the sections for a short x that zeros pad to the given digits.
func (s *Stream) addShort(x []big.Word, digits int) {
	own := min(len(x)*limb.Bits, digits)
	for zeros := digits - own; zeros > 0; zeros -= s.fewest {
		s.sections = append(s.sections, section{min(zeros, s.fewest), func(out []byte) { s.writeShort(s.e, out, nil) }})
	}
	if own > 0 {
		s.sections = append(s.sections, section{own, func(out []byte) { s.writeShort(s.e, out, x) }})
	}
}

// addBits adds the sections for the last digits of x, in a base that is a power of two.
func (s *Stream) addBits(x []big.Word, digits int) {
	step := limb.CeilDiv(s.fewest, limb.Bits) * limb.Bits // So many digits fill whole limbs.
	for i := limb.CeilDiv(digits, step) - 1; i >= 0; i-- {
		s.sections = append(s.sections, section{min(digits-i*step, step), func(out []byte) {
			writeBits(s.e, out, x[i*(step/limb.Bits)*s.twos():], s.twos(), nil)
			s.meter.Add(float64(len(out)) / float64(digits))
		}})
	}
}

// addPieces adds a section for each of the tree's pieces.
func (s *Stream) addPieces() {
	for i := range s.pieces {
		y := &s.pieces[i]
		s.sections = append(s.sections, section{y.wanted, func(out []byte) {
			s.write(y.fraction(out), y.share)
			y.Release()
		}})
	}
}

// FractionLimbs returns the fewest limbs from which a Stream writes so many digits of a fraction.
func FractionLimbs(digits, base int) int { return notations[base].places(digits) + 1 }

// SetFraction sets s to the first digits of the fraction y, whose limbs all lie after the point and
// are at least FractionLimbs. It takes y over. upperHalf must say whether what follows those digits
// is at least half a unit of the last one.
func (s *Stream) SetFraction(e *mul.Engine, y *scratch.Nat, digits, base int, upperHalf bool, p work.Progress) {
	s.start(e, digits, base, p)
	switch {
	case digits == 0:
		y.Release()
	case s.isPowerOfTwo():
		s.number.Take(y)
		bits, x := uint64(digits)*uint64(s.twos()), s.number.Limbs
		x = x[len(x)-int((bits-1)/limb.Bits)-1:]
		limb.ShiftRight(x, x, uint(-bits%limb.Bits)) // The last digit is now at the bottom.
		s.addBits(x, digits)
	default:
		// centre needs the bit length of base^digits, which is computed here in floating point. It
		// can be off by one only if that power is next to a power of two, and the tail then moves by
		// just a trifle more or less than centre promises.
		centre(s.topOf(y.Limbs, digits).limbs, uint64(math.Floor(float64(digits)*s.log2))+1, upperHalf)
		s.splitFraction(y, digits)
	}
}

// TryFraction is SetFraction for a number that is known only to within B units of y's lowest limb.
// There must be a digit at least, and the base must not be a power of two.
//
// It reports whether the digits are proved, for which it writes the last section at once. About one
// number in 10^5 lies so close to a change in the last digit that they are not, and any of them may
// then be wrong.
func (s *Stream) TryFraction(e *mul.Engine, y *scratch.Nat, digits, base int, p work.Progress) (proved bool) {
	s.start(e, digits, base, p)
	errors := s.splitFraction(y, digits)
	last := &s.pieces[len(s.pieces)-1]
	end := make([]byte, last.wanted)
	left := s.write(last.fraction(end), last.share)
	s.sections[len(s.sections)-1].write = func(out []byte) { copy(out, end) }
	left.errors += errors + 2 // y's own, and the limbs that were cut
	return left.keptClear()
}

// splitFraction takes y over and adds its sections. It returns the errors of the last one's tail.
func (s *Stream) splitFraction(y *scratch.Nat, digits int) (errors big.Word) {
	y.Limbs = s.topOf(y.Limbs, digits).limbs
	s.pieces = []piece{{digits: digits, wanted: digits, share: 1 - powersShare}}
	s.pieces[0].Take(y)
	s.growForWriting(digits)
	errors = s.splitPieces(digits, s.fewest)
	s.addPieces()
	return errors
}

// Sections yields the text in order, in slices that are valid until yield returns.
// While the caller is busy with one section, the team's other threads write the next.
func (s *Stream) Sections(yield func([]byte) bool) {
	longest := 0
	for _, next := range s.sections {
		longest = max(longest, next.digits)
	}
	block := scratch.Get64(2 * (longest/8 + 1))
	defer block.Release()
	rooms := [2][]byte{block.Bytes(longest), block.Bytes(longest)}

	ready, goOn := s.Head, true
	deliver := func() { goOn = len(ready) == 0 || yield(ready) }
	for i := 0; i < len(s.sections) && goOn; i++ {
		out := rooms[i%2][:s.sections[i].digits]
		s.e.Team.Fork(deliver, func() { s.sections[i].write(out) })
		ready = out
		if i == 0 && s.padded && out[0] == '0' {
			ready = out[1:]
		}
	}
	if goOn {
		s.meter.Finish()
		deliver()
	}
}

// Append appends the whole text to buf.
func (s *Stream) Append(buf []byte) []byte {
	digits := 0
	for _, next := range s.sections {
		digits += next.digits
	}
	start := len(buf) + len(s.Head)
	buf = extend(buf, len(s.Head)+digits)
	copy(buf[start-len(s.Head):], s.Head)
	out := buf[start:]
	for _, next := range s.sections {
		next.write(out[:next.digits])
		out = out[next.digits:]
	}
	s.meter.Finish()
	if s.padded {
		buf = closeUp(buf, buf[start:])
	}
	return buf
}
