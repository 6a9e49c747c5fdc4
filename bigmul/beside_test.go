package bigmul

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/bigmul/bigmul/internal/dev/operand"
)

// sweptLimbs has lengths on both sides of each change of method.
var sweptLimbs = []int{1, 2, 3, 4, 7, 12, 20, 45, 100, 400, 2000, 1 << 15, 1 << 19}

// shapedLimbs are the lengths at which operands with structure are tried.
var shapedLimbs = []int{1, 2, 4, 8, 14, 36, 300, 1200}

// A pairing is the shapes of x and y. If x has none, it is y + offset.
type pairing struct {
	x, y   operand.Shape
	offset int64
}

func (p pairing) isClose() bool { return p.x == "" }

func (p pairing) String() string {
	if p.isClose() {
		return fmt.Sprintf("y%+d and %s", p.offset, p.y)
	}
	return fmt.Sprintf("%s and %s", p.x, p.y)
}

// draw returns operands of m and n limbs. A uniform y is odd, so that it can be any modulus.
func (p pairing) draw(m, n int, oddY bool) (x, y *big.Int) {
	r := operand.Source(1)
	x, y = cmp.Or(p.x, operand.Uniform).Draw(r, m), p.y.Draw(r, n)
	if oddY || p.y == operand.Uniform {
		y.SetBit(y, 0, 1)
	}
	if p.isClose() {
		x.Add(y, big.NewInt(p.offset))
	}
	return x, y
}

var uniformPair = pairing{x: operand.Uniform, y: operand.Uniform}

// shapedPairs has each shape beside itself and on both sides of a uniform number, and close pairs.
func shapedPairs() []pairing {
	pairs := []pairing{{x: operand.PowerOfTwo, y: operand.AboveTwo}}
	for _, s := range operand.Shapes {
		pairs = append(pairs, pairing{x: s, y: operand.Uniform}, pairing{x: operand.Uniform, y: s}, pairing{x: s, y: s})
	}
	for offset := int64(-1); offset <= 1; offset++ {
		pairs = append(pairs, pairing{y: operand.Uniform, offset: offset})
	}
	return pairs
}

// twoOperands are the calls whose cost depends on y too.
var twoOperands = strings.Fields(`Add And AndNot Cmp CmpAbs Div DivMod Divide Divide/round Exp Exp/base Exp/even Exp/long Exp/word
	GCD GCD/cofactor Jacobi Mod ModInverse Mul Or Quo QuoRem Rem Sub Xor`)

// A variant is how a cell differs from a call on positive operands into z.
type variant string

const (
	plain     variant = ""
	negativeX variant = ", x < 0"
	overX     variant = ", over x"
	overY     variant = ", over y"
)

// BenchmarkBesideMathBig checks the promise that no method takes over 1.1 times math/big's time
// plus 5 ns. It tries every method on a grid of both operands' lengths: uniform operands in place
// and not, and operands with structure. It lists the cells that break the promise, and reports
// how many there are. It leaves out the cells that would take more than a few milliseconds.
//
//	go test -run '^$' -bench 'BesideMathBig' -benchtime 1x ./bigmul
func BenchmarkBesideMathBig(b *testing.B) {
	for _, c := range directCalls {
		name := strings.ReplaceAll(c.name, "/", "-")
		b.Run("uniform/"+name, func(b *testing.B) { runSweep(b, c, []pairing{uniformPair}, sweptLimbs, 10*time.Millisecond) })
		b.Run("shaped/"+name, func(b *testing.B) { runSweep(b, c, shapedPairs(), shapedLimbs, time.Millisecond) })
	}
}

func runSweep(b *testing.B, c directCall, pairings []pairing, lengths []int, patience time.Duration) {
	for b.Loop() {
		s := sweep{call: c, patience: patience}
		for _, s.pairing = range pairings {
			s.run(lengths)
		}
		b.ReportMetric(float64(s.cells), "cells")
		b.ReportMetric(float64(s.broken), "broken")
	}
}

type sweep struct {
	call          directCall
	pairing       pairing
	patience      time.Duration // for one call
	cells, broken int
}

func (s *sweep) run(lengths []int) {
	xLengths, yLengths, variants := lengths, []int{1}, []variant{plain, negativeX, overX}
	switch name := s.call.name; {
	case slices.Contains(twoOperands, name):
		yLengths, variants = lengths, append(variants, overY)
	case s.pairing.y != operand.Uniform || s.pairing.isClose():
		return
	case strings.HasSuffix(name, "/local") && !strings.HasPrefix(name, "Text") && !strings.HasPrefix(name, "String"):
		xLengths, variants = []int{1}, variants[:1]
	case name == "Sqrt":
		variants = []variant{plain, overX}
	}
	if s.pairing != uniformPair {
		variants = variants[:1]
	}
	// Each cell is foretold from its neighbours, as if time grew with the square of a length.
	above := make([]float64, len(yLengths))
	for i, m := range xLengths {
		if s.pairing.isClose() {
			above[0] = s.unlessSlow(above[0]*math.Pow(growth(xLengths, i), 2), m, m, variants)
			continue
		}
		for j, n := range yLengths {
			foretold := above[j] * growth(xLengths, i)
			if j > 0 {
				foretold = max(foretold, above[j-1]*growth(yLengths, j))
			}
			above[j] = s.unlessSlow(foretold, m, n, variants)
		}
	}
}

// unlessSlow tries each variant of a cell and returns the seconds of the first, or
// infinity if it has not the patience for the seconds foretold.
func (s *sweep) unlessSlow(foretold float64, m, n int, variants []variant) float64 {
	if foretold > s.patience.Seconds() {
		return math.Inf(1)
	}
	seconds := s.cell(m, n, variants[0])
	for _, v := range variants[1:] {
		s.cell(m, n, v)
	}
	return seconds
}

func growth(lengths []int, i int) float64 {
	if i == 0 {
		return 0
	}
	ratio := float64(lengths[i]) / float64(lengths[i-1])
	return ratio * min(ratio, 4)
}

// cell returns the slower side's seconds. Where results lie in memory can move a time by more than the
// allowance, even for the same code on both sides. So a cell that looks broken is tried several
// times more, each on new memory, and counts unless two of those keep the promise.
func (s *sweep) cell(m, n int, v variant) float64 {
	const firstTurns, laterTurns, attempts = 3, 40, 7
	s.cells++
	theirs, ours, kept := s.attempt(m, n, v, firstTurns)
	for i, keeps := 0, 0; !kept && i < attempts; i++ {
		runtime.GC() // Otherwise results land on pages that nothing has touched yet.
		if a, b, ok := s.attempt(m, n, v, laterTurns); ok {
			keeps++
		} else {
			theirs, ours = a, b
		}
		kept = keeps == 2
	}
	if !kept {
		s.broken++
		fmt.Printf("%s of %d and %d limbs, %v%s: %.1f ns, and math/big %.1f\n", s.call.name, m, n, s.pairing, v, ours*1e9, theirs*1e9)
	}
	return max(theirs, ours)
}

// attempt returns the best seconds of each side, and whether they keep the promise.
func (s *sweep) attempt(m, n int, v variant, turns int) (theirs, ours float64, kept bool) {
	theirTurn, ourTurn := turnOf(s.call.theirs, s.operands(m, n), v, turns), turnOf(s.call.ours, s.operands(m, n), v, turns)
	theirs, ours = math.Inf(1), math.Inf(1)
	for start := time.Now(); turns > 0 && time.Since(start) < 4*s.patience; turns-- {
		a, b := theirTurn(), ourTurn()
		theirs, ours = min(theirs, a.seconds), min(ours, b.seconds-b.doubt)
	}
	return theirs, ours, ours <= 1.1*theirs+5e-9
}

type cellKey struct {
	pairing pairing
	m, n    int
	oddY    bool
}

// drawn saves drawing the same operands for every call.
var drawn = map[cellKey]*theirs{}

func (s *sweep) operands(m, n int) *theirs {
	key := cellKey{s.pairing, m, n, s.call.name == "Jacobi"}
	state := drawn[key]
	if state == nil {
		state = new(theirs)
		state.x, state.y = s.pairing.draw(m, n, key.oddY)
		drawn[key] = state
	}
	if state.gob == nil && !slices.Contains(twoOperands, s.call.name) {
		state.withForms()
	}
	return state
}

// A turn is the time of one call, and how far the clock's ticks leave that in doubt.
type turn struct{ seconds, doubt float64 }

// tick covers one step of the clock at each end of a turn.
const tick = 20 * time.Nanosecond

// turnOf returns a function that times one call. It makes several, each on a state of its
// own, so that operands are restored beforehand, and goes on for a microsecond unless the
// call overwrites one. Long operands get more states only with more effort: restoring one
// empties the caches, and the first call after that pays for it.
func turnOf[T Integer](call func(*callState[T]), from *theirs, v variant, effort int) func() turn {
	x := from.x
	if v == negativeX {
		x = new(big.Int).Neg(x)
	}
	states := make([]callState[T], min(max(256/(len(x.Bits())+len(from.y.Bits())), 1+effort/5), 32))
	for i := range states {
		s := &states[i]
		*s = callState[T]{x: T(x), y: T(from.y), z: T(new(big.Int)), r: T(new(big.Int)), forms: from.forms}
		switch v {
		case overX:
			s.x = s.z
		case overY:
			s.y = s.z
		}
	}
	overwritten := map[variant]*big.Int{overX: x, overY: from.y}[v]
	passes := 1
	return func() turn {
		for i := 0; i < len(states) && overwritten != nil; i++ {
			(*big.Int)(states[i].z).Set(overwritten)
		}
		start := time.Now()
		for range passes {
			for i := range states {
				call(&states[i])
			}
		}
		elapsed, calls := time.Since(start), passes*len(states)
		if elapsed < time.Microsecond && overwritten == nil {
			passes *= 8
		}
		return turn{elapsed.Seconds() / float64(calls), tick.Seconds() / float64(calls)}
	}
}
