package remtree

import (
	"cmp"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/sequence"
)

// A congruence says that the solution is x modulo m, with x in [0, m).
type congruence struct{ x, m *big.Int }

// Solve returns the least x >= 0 with the given residues, and the least common
// multiple of the moduli, which must be positive and may share factors. If there is
// no such x, it returns two congruences that contradict each other.
//
// The moduli that are coprime to all others go through one tree, as in a [Basis].
// The rest are merged by halves, with a greatest common divisor at each step, for
// O(M(s) log² s) more if they have s limbs in all.
func Solve(e *mul.Engine, residues, moduli []*big.Int) (x, lcm *big.Int, conflict *Conflict) {
	beginPasses(e, remainderPhase, moduli, buildSteps+ascendSteps+descendSteps, leafSteps)
	t := New(e, moduli)
	weights, failed := t.weigh(e)
	combine := func() *big.Int {
		beginPasses(e, combinePhase, moduli, ascendSteps, leafSteps)
		return (&Basis{t, weights}).Combine(e, residues)
	}
	s := system{e, residues, moduli}
	var shared []int
	for i := range failed {
		if failed[i] {
			shared = append(shared, i)
		}
	}
	if len(shared) == 0 {
		return combine(), t.Product(), nil
	}
	beginMerges(e, len(shared))
	all, conflict := s.solve(shared)
	if conflict != nil {
		return nil, nil, conflict
	}
	if len(shared) < len(moduli) {
		// The other moduli can still use the tree of them all. A modulus that has no weight gets a
		// wrong term in the sum, but that term is a multiple of every other modulus, and so spoils
		// no other residue.
		coprime := div.Quo(e, t.Product(), sequence.Product(e, s.moduliAt(shared), nil))
		rest := congruence{modulo(e, combine(), coprime), coprime}
		all, _ = merge(e, rest, all) // coprime moduli never conflict
	}
	return all.x, all.m, nil
}

// A system is all the congruences. Its methods work on some of them, by index.
type system struct {
	e                *mul.Engine
	residues, moduli []*big.Int
}

func (s system) at(i int) congruence {
	return congruence{modulo(s.e, s.residues[i], s.moduli[i]), new(big.Int).Set(s.moduli[i])}
}

func (s system) moduliAt(indices []int) []*big.Int {
	moduli := make([]*big.Int, len(indices))
	for k, i := range indices {
		moduli[k] = s.moduli[i]
	}
	return moduli
}

// From forkCongruences, the merges take much longer than starting a thread, even for
// moduli of one limb, since each has a greatest common divisor.
const forkCongruences = 256

// solve merges the congruences at some rising indices into one.
func (s system) solve(indices []int) (congruence, *Conflict) {
	s.e.Team.Check()
	if len(indices) == 1 {
		return s.at(indices[0]), nil
	}
	left, right := indices[:len(indices)/2], indices[len(indices)/2:]
	var a, b congruence
	var inLeft, inRight *Conflict
	solveLeft := func() { a, inLeft = s.solve(left) }
	solveRight := func() { b, inRight = s.solve(right) }
	if len(indices) >= forkCongruences {
		s.e.Team.Fork(solveLeft, solveRight)
	} else {
		solveLeft()
		if inLeft == nil {
			solveRight()
		}
	}
	if conflict := cmp.Or(inLeft, inRight); conflict != nil {
		return congruence{}, conflict
	}
	if both, ok := merge(s.e, a, b); ok {
		s.e.Team.Advance(mergeSteps(len(indices)))
		return both, nil
	}
	// Congruences have a common solution exactly if every two of them have. Each
	// half has one, so some congruence on the right contradicts one on the left.
	j := s.firstAgainst(a, right)
	i := s.firstAgainst(s.at(j), left)
	return congruence{}, &Conflict{i, j, gcd.GCD(s.e, s.moduli[i], s.moduli[j])}
}

// firstAgainst returns the first of the indices whose congruence contradicts c.
// There must be one.
func (s system) firstAgainst(c congruence, indices []int) int {
	t := New(s.e, s.moduliAt(indices))
	xs, ms := t.Residues(s.e, c.x), t.Residues(s.e, c.m)
	for k, i := range indices {
		common := gcd.GCD(s.e, ms[k], s.moduli[i])
		if modulo(s.e, xs[k].Sub(xs[k], s.residues[i]), common).Sign() != 0 {
			return i
		}
	}
	panic("remtree: no congruence is at fault")
}

// merge returns the congruence that says as much as a and b together, or fails if
// they contradict each other. It is cheapest with the larger modulus in a.
//
// The solution is a.x + a.m·t, where a.m·t ≡ b.x - a.x modulo b.m. With
// g = gcd(a.m, b.m) ≡ u·a.m, that needs g to divide the difference, and gives
// t ≡ u·(b.x - a.x)/g modulo b.m/g.
func merge(e *mul.Engine, a, b congruence) (congruence, bool) {
	g, u, _ := gcd.Extended(e, modulo(e, a.m, b.m), b.m)
	t, rest := div.QuoRem(e, modulo(e, new(big.Int).Sub(b.x, a.x), b.m), g)
	if rest.Sign() != 0 {
		return congruence{}, false
	}
	period := div.Quo(e, b.m, g)
	t = modulo(e, e.MulInt(t, t, u), period)
	return congruence{t.Add(e.MulInt(t, t, a.m), a.x), e.MulInt(period, period, a.m)}, true
}

// modulo returns a fresh x modulo m > 0, in [0, m).
func modulo(e *mul.Engine, x, m *big.Int) *big.Int {
	z := make([]big.Word, len(m.Bits()))
	Mod(e, z, x, m.Bits())
	return view(z)
}
