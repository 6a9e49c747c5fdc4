package polymod

import (
	"math/bits"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A layout is the number of words that one coefficient takes. A polynomial, or any other list of
// numbers modulo m, is one flat array with its numbers end to end. With a layout of 2:
//
//	word         0   1   2   3   4   5
//	coefficient  [ 0 ]   [ 1 ]   [ 2 ]
//
// A single number is a list of one. Only a ring's arithmetic knows what the words mean, except that
// equal numbers have equal words, and those of zero are zero. The methods here count coefficients,
// so that the algorithms never count words.
type layout int

// Width returns the number of words that one coefficient takes.
func (l layout) Width() int { return int(l) }

// Len returns the number of coefficients in p.
func (l layout) Len(p []uint64) int {
	if l == 1 {
		return len(p) // A division would show in the time of short operations.
	}
	return len(p) / int(l)
}

// At returns coefficient i of p, in p's own memory.
func (l layout) At(p []uint64, i int) []uint64 { return l.span(p, i, i+1) }

func (l layout) span(p []uint64, start, end int) []uint64 { return p[start*int(l) : end*int(l)] }

// lowest returns the first n coefficients of p, or all if it has fewer.
func (l layout) lowest(p []uint64, n int) []uint64 { return p[:min(n*int(l), len(p))] }

// highest returns the last n coefficients of p, or all if it has fewer.
func (l layout) highest(p []uint64, n int) []uint64 { return p[max(len(p)-n*int(l), 0):] }

// skip returns what follows the first n coefficients of p, if anything does.
func (l layout) skip(p []uint64, n int) []uint64 { return p[min(n*int(l), len(p)):] }

// Trim returns p without trailing zeros, and nil for the zero polynomial.
func (l layout) Trim(p []uint64) []uint64 {
	for i := len(p) - 1; i >= 0; i-- {
		if p[i] != 0 {
			if l > 1 {
				i += int(l) - 1 - i%int(l)
			}
			return p[:i+1]
		}
	}
	return nil
}

// fresh returns n zeros on the Go heap.
func (l layout) fresh(n int) []uint64 { return scratch.Lasting[uint64](n * int(l)) }

// padded returns a copy of p with n coefficients.
func (l layout) padded(p []uint64, n int) []uint64 {
	z := l.fresh(n)
	copy(z, p)
	return z
}

// borrow returns scratch memory from which to cut n coefficients.
func (l layout) borrow(n int) *scratch.Block { return scratch.Get64(n * int(l)) }

// cut returns the next n coefficients of a block. Their values are arbitrary.
func (l layout) cut(block *scratch.Block, n int) []uint64 { return block.Uint64s(n * int(l)) }

// reverse puts the coefficients of p in the opposite order.
func (l layout) reverse(p []uint64) {
	slices.Reverse(p)
	if l > 1 {
		for c := range slices.Chunk(p, int(l)) {
			slices.Reverse(c)
		}
	}
}

// repeat fills z with copies of a pattern.
func repeat(z, pattern []uint64) {
	for n := copy(z, pattern); n < len(z); n *= 2 {
		copy(z[n:], z[:n])
	}
}

// crop shrinks the arguments of window to what matters. It clears and drops the part of z that
// lies past the end of the product, and drops the coefficients of a and b that contribute nothing
// to the rest of z. It returns the longer operand first, and from adjusted to match.
func (l layout) crop(z, a, b []uint64, from int) (_, long, short []uint64, _ int) {
	m, n := l.Len(a), l.Len(b)
	inside := min(l.Len(z), m+n-1-from)
	if inside <= 0 || m == 0 || n == 0 {
		clear(z)
		return nil, nil, nil, 0
	}
	clear(l.skip(z, inside))
	m, n = min(m, from+inside), min(n, from+inside)
	skipA, skipB := max(from-n+1, 0), max(from-m+1, 0)
	if a, b = l.span(a, skipA, m), l.span(b, skipB, n); len(a) < len(b) {
		a, b = b, a
	}
	return l.lowest(z, inside), a, b, from - skipA - skipB
}

// taskTerms is the size of one task, in products of two words. That is enough work to be worth a
// thread, and little enough that a cancellation is soon noticed.
const taskTerms = 1 << 17

// perTask returns how many items make a task, if each takes about `terms` products of coefficients.
func (l layout) perTask(terms int) int {
	// Each item also reduces its sum, which takes about as long as so many products.
	const reductionTerms = 8
	return max(taskTerms/int(l)/int(l)/(terms+reductionTerms), 1)
}

// inTasks shares out n items that take about `terms` products of coefficients each.
func (l layout) inTasks(e *mul.Engine, n, terms int, task func(start, end int)) {
	step := l.perTask(terms)
	if n <= step { // Sharing out would take longer than the shortest jobs do.
		e.Team.Check()
		task(0, n)
		return
	}
	e.Team.Each(limb.CeilDiv(n, step), func(i int) { task(i*step, min(i*step+step, n)) })
}

// powerOfTwoFrom returns the least power of two that is at least n >= 1.
func powerOfTwoFrom(n int) int { return 1 << bits.Len(uint(n-1)) }
