package polymod

import (
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// taskTerms is the size of one task, in products of two coefficients. That is enough work to be
// worth a thread, and little enough that a cancellation is soon noticed.
const taskTerms = 1 << 17

// Mul returns a·b.
func (r *Ring) Mul(e *mul.Engine, a, b []uint64) []uint64 {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	z := fresh(len(a) + len(b) - 1)
	r.window(e, z, a, b, 0)
	return Trim(z)
}

// window sets z, which lies apart from a and b, to coefficients from, from+1, ...
// of a·b. Any lengths will do.
func (r *Ring) window(e *mul.Engine, z, a, b []uint64, from int) {
	// Costs are counted in the schoolbook's products of two coefficients. Both thresholds are for
	// a transform modulo three primes, and fewer primes cost less in proportion. So the
	// schoolbook's side of each comparison is multiplied by 3. The first test assumes a single
	// prime, and lets the shortest products skip the rest.
	limits := &e.Tuning.Poly
	fixedCost := uint64(limits.NTT) * uint64(limits.NTT)
	if 3*uint64(len(z))*uint64(min(len(a), len(b))) < min(fixedCost, taskTerms) {
		r.schoolbook(z, a, b, from)
		return
	}
	if z, a, b, from = crop(z, a, b, from); len(z) == 0 {
		return
	}
	// A cyclic product will do if what wraps around lands below the window.
	whole, to := len(a)+len(b)-1, from+len(z)
	length := min(whole, r.transform.CycleFrom(max(to, whole-from)))
	terms := uint64(len(a))*uint64(len(b)) - triangle(from) - triangle(whole-to)
	primes := r.transform.Primes(length, len(b))
	// A cyclic product for inPieces wastes len(b) of its coefficients, so it is made six times
	// that long, or as long as z if that is less. Pieces are used only if z fills three of them,
	// to share the transform of b.
	piece := powerOfTwoFrom(max(min(len(b), len(z)/6)*6, shortestPiece))
	switch {
	case 3*terms < uint64(primes)*max(fixedCost, uint64(limits.NTTThin)*uint64(length-len(b))):
		inTasks(e, len(z), len(b), func(start, end int) { r.schoolbook(z[start:end], a, b, from+start) })
	case len(z)/3 >= piece:
		r.inPieces(e, z, a, b, from, piece)
	default:
		r.transform.Mul(e.Team, z, a, b, length, from)
	}
}

func triangle(n int) uint64 { return uint64(n) * uint64(n+1) / 2 }

// crop shrinks the arguments of window to what matters. It clears and drops the part of z that
// lies past the end of the product, and drops the coefficients of a and b that contribute nothing
// to the rest of z. It returns the longer operand first, and from adjusted to match.
func crop(z, a, b []uint64, from int) (_, long, short []uint64, _ int) {
	inside := min(len(z), len(a)+len(b)-1-from)
	if inside <= 0 || len(a) == 0 || len(b) == 0 {
		clear(z)
		return nil, nil, nil, 0
	}
	clear(z[inside:])
	a, b = lowest(a, from+inside), lowest(b, from+inside)
	skipA, skipB := max(from-len(b)+1, 0), max(from-len(a)+1, 0)
	if a, b = a[skipA:], b[skipB:]; len(a) < len(b) {
		a, b = b, a
	}
	return z[:inside], a, b, from - skipA - skipB
}

func (r *Ring) schoolbook(z, a, b []uint64, from int) {
	for i := range z {
		k := from + i
		if first, end := max(k-len(b)+1, 0), min(k+1, len(a)); first < end {
			z[i] = r.dot(a[first:end], b[k+1-end:])
		} else {
			z[i] = 0
		}
	}
}

// inTasks shares out n items that take about `terms` scalar products each.
func inTasks(e *mul.Engine, n, terms int, task func(start, end int)) {
	// Each item also reduces its sum of three words, by a few divisions of two products each.
	const reductionTerms = 8
	step := max(taskTerms/(terms+reductionTerms), 1)
	e.Team.Each(limb.CeilDiv(n, step), func(i int) { task(i*step, min(i*step+step, n)) })
}

// shortestPiece is the least length of transform for inPieces. It is long enough that a
// transform's fixed cost matters little, and still fits the cache.
const shortestPiece = 2048

// inPieces is window for a b that is much shorter than z. It transforms b once, and takes each
// piece of z from a cyclic product of the given length, in the part that nothing wraps onto. Those
// coefficients are complete, so the pieces need not be added together.
func (r *Ring) inPieces(e *mul.Engine, z, a, b []uint64, from, length int) {
	prepared := r.transform.Prepare(e.Team, b, length, false)
	defer prepared.Release()
	step := length - len(b) + 1
	e.Team.Each(limb.CeilDiv(len(z), step), func(i int) {
		piece, at := lowest(z[i*step:], step), from+i*step
		skip := max(at-len(b)+1, 0)
		prepared.Mul(e.Team, piece, lowest(a, at+len(piece))[skip:], at-skip)
	})
}
