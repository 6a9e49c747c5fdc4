package div

import (
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/tuning"
)

// Programs written for math/big have no way to prepare a divisor, and loop over Mod with one
// modulus. So the divisors of Int's methods are watched, and one that keeps coming back gets a
// Divisor that later calls find by its value.
//
// Goroutines never wait for each other here. Each processor counts its own sightings, and the
// kept divisors are a list that is replaced, never changed. They lie on the Go heap, so one that
// drops out of the list stays valid for the divisions that are still using it.

const (
	// A divisor is kept once it has been seen sightingsToKeep times. Keeping it costs about four
	// divisions, so a program that then never uses it again loses about an eighth.
	sightingsToKeep = 32
	// mostKept is how many divisors are kept, and how many others are watched.
	mostKept = 8
	// keptLimbs bounds the length of all kept divisors together. That is 2^24 bits.
	keptLimbs = 1 << 24 / limb.Bits
)

// A watch notices divisors that repeat.
type watch struct {
	kept      atomic.Pointer[[]*keptDivisor] // the newest first
	sightings sync.Pool                      // of *sightings
	sweeper   scratch.Sweeper
}

type keptDivisor struct {
	*Divisor
	mark    big.Word
	backend cpu.Backend
	tuning  *tuning.Thresholds
	used    atomic.Bool // since the last sweep
}

var repeats = newWatch()

func newWatch() *watch {
	w := new(watch)
	w.kept.Store(new([]*keptDivisor))
	w.sightings.New = func() any { return new(sightings) }
	w.sweeper.Sweep = w.sweep
	return w
}

// GainsByRepeating reports whether a division of these lengths is the faster for a kept
// reciprocal. One with a short quotient would use too little of it.
func GainsByRepeating(t *tuning.Thresholds, xLimbs, yLimbs int) bool {
	return yLimbs >= t.Quotient.Repeated && xLimbs-yLimbs >= yLimbs/2
}

// TryIntoByRepeated is Into if y has been a divisor often enough of late, or is a Special, which needs
// no reciprocal. It reports whether it divided. It needs lengths that satisfy
// GainsByRepeating. Its operands may stay on the caller's stack.
func TryIntoByRepeated(e *mul.Engine, q, r, x, y *big.Int) bool {
	return repeats.tryInto(e, q, r, x, y)
}

func (w *watch) tryInto(e *mul.Engine, q, r, x, y *big.Int) bool {
	if MayBeSpecial(y.Bits()) && tryIntoBySpecial(e, q, r, x, y) {
		return true
	}
	zeros := limb.LowZeros(y.Bits())
	a, d := x.Bits(), y.Bits()[zeros:]
	if len(d) < e.Tuning.Quotient.Repeated || len(d) > keptLimbs || hasGap(a, y.Bits()) || zeros > 0 && IsSpecial(d) {
		return false // takeShortcuts may do better, or the divisor is too long to keep.
	}
	divisor := w.divisorFor(e, d)
	if divisor == nil {
		return false
	}
	quotient, rest := rooms(q, r, a, y.Bits(), nil)
	divisor.divideUnseen(e, quotient, rest, a, zeros)
	setBoth(q, r, quotient, rest, x, y)
	return true
}

// divisorFor returns the Divisor of d if it is kept or has now earned that, and otherwise nil.
func (w *watch) divisorFor(e *mul.Engine, d []big.Word) *Divisor {
	mark := markOf(d)
	for _, k := range *w.kept.Load() {
		if k.mark == mark && k.backend == e.Backend && k.tuning == e.Tuning && limb.Equal(k.limbs, d) {
			if !k.used.Load() { // A store on every call would take the cache line from other processors.
				k.used.Store(true)
			}
			return k.Divisor
		}
	}
	seen := w.sightings.Get().(*sightings)
	due := seen.count(mark)
	w.sightings.Put(seen)
	if !due {
		return nil
	}
	k := &keptDivisor{Divisor: newLastingDivisor(e, d, len(d)+1), mark: mark, backend: e.Backend, tuning: e.Tuning}
	w.keep(k)
	return k.Divisor
}

// markOf tells most divisors apart by a few limbs. Two that share a mark are counted as one, which
// at worst keeps a divisor in vain.
func markOf(d []big.Word) big.Word {
	const odd = 0x9e3779b1
	n := len(d)
	return ((d[0]*odd+d[n/2])*odd+d[n-1])*odd + big.Word(n)
}

// keep puts k first, and drops the oldest divisors beyond the bounds.
func (w *watch) keep(k *keptDivisor) {
	k.used.Store(true)
	for {
		old := w.kept.Load()
		list, limbs := []*keptDivisor{k}, len(k.limbs)
		for _, other := range *old {
			// Several goroutines may have earned the same divisor at once.
			if other.mark != k.mark && len(list) < mostKept && limbs+len(other.limbs) <= keptLimbs {
				list, limbs = append(list, other), limbs+len(other.limbs)
			}
		}
		if w.kept.CompareAndSwap(old, &list) {
			w.sweeper.Start()
			return
		}
	}
}

// sweep drops the divisors that have not been used since the last sweep.
func (w *watch) sweep() (again bool) {
	old := w.kept.Load()
	var list []*keptDivisor
	for _, k := range *old {
		if k.used.Swap(false) {
			list = append(list, k)
		}
	}
	// If the list has just changed, the next sweep will do.
	return !w.kept.CompareAndSwap(old, &list) || len(list) > 0
}

// sightings count the latest divisors that are not kept. A new one replaces the oldest, so when
// more than mostKept take turns, none is counted twice and nothing is kept in vain.
type sightings struct {
	marks  [mostKept]big.Word
	counts [mostKept]uint8
	oldest uint8
}

// count notes a sighting, and reports whether that divisor is now to be kept.
func (s *sightings) count(mark big.Word) (due bool) {
	i := slices.Index(s.marks[:], mark)
	if i < 0 {
		i, s.oldest = int(s.oldest), (s.oldest+1)%mostKept
		s.marks[i], s.counts[i] = mark, 0
	}
	s.counts[i] = (s.counts[i] + 1) % sightingsToKeep
	return s.counts[i] == 0
}
