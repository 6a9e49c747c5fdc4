package polymod

import (
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
)

// Moduli is the tree over some polynomials, which need not be coprime. It is
// safe for concurrent use.
type Moduli struct {
	tree
	list    [][]uint64 // the moduli over their leading coefficients
	weights lazy[weights]
}

// NewModuli needs moduli of degree 1 or more, for which CanDivide holds.
func (r *Ring) NewModuli(e *mul.Engine, moduli [][]uint64) *Moduli {
	t := &Moduli{tree: tree{Ring: r, starts: []int{0}}}
	for _, f := range moduli {
		monic, _ := r.monic(e, f)
		t.list = append(t.list, monic)
		t.degree += r.Len(f) - 1
		t.starts = append(t.starts, t.degree)
	}
	t.build(e, true, func(n node) {
		i, _ := slices.BinarySearch(t.starts, n.start)
		copy(t.coefficients(n), t.list[i])
	})
	return t
}

// Count returns the number of moduli.
func (t *Moduli) Count() int { return len(t.list) }

// part returns the part of an array that belongs to modulus i. It is clipped, so that an append
// cannot run into the next part.
func (t *Moduli) part(array []uint64, i int) []uint64 {
	return slices.Clip(t.span(array, t.starts[i], t.starts[i+1]))
}

// each runs task for every modulus.
func (t *Moduli) each(e *mul.Engine, task func(i int)) {
	// A task makes a few products of polynomials, and each takes some dozens of products of
	// numbers for each coefficient. A rough figure will do, as it only sets the size of a thread's
	// share.
	const termsPerPlace = 256
	t.inTasks(e, t.Count(), min(t.degree/max(t.Count(), 1), taskTerms)*termsPerPlace, func(start, end int) {
		for i := start; i < end; i++ {
			task(i)
		}
	})
}

// Residues returns p modulo each of the moduli.
func (t *Moduli) Residues(e *mul.Engine, p []uint64) [][]uint64 {
	z, residues := t.fresh(t.degree), make([][]uint64, t.Count())
	t.remainders(e, z, p, nil)
	for i := range residues {
		residues[i] = t.Trim(t.part(z, i))
	}
	return residues
}

// Combine returns the polynomial of degree below M's with the given residues,
// one for each modulus and of any degree.
func (t *Moduli) Combine(e *mul.Engine, residues [][]uint64) ([]uint64, *Conflict) {
	w := t.weights.get(func() weights { return t.weigh(e) })
	if w.conflict != nil {
		return nil, new(*w.conflict)
	}
	z := t.fresh(t.degree)
	t.each(e, func(i int) {
		copy(t.part(z, i), t.rem(e, t.Mul(e, residues[i], t.part(w.inverses, i)), t.list[i]))
	})
	t.sum(e, z, nil)
	return t.Trim(z), nil
}

// weigh computes the weights. Each modulus L needs M/L modulo L. One polynomial gives them all,
// namely the sum of all the M/L, since every other term of that sum is a multiple of L.
func (t *Moduli) weigh(e *mul.Engine) weights {
	z := t.fresh(t.degree)
	for _, start := range t.starts[:t.Count()] {
		copy(t.At(z, start), t.one)
	}
	t.sum(e, z, nil)
	inverses, failed := t.invertResidues(e, z)
	i := slices.Index(failed, true)
	if i < 0 {
		return weights{inverses: inverses}
	}
	// Modulus i shares a factor with another. That one comes later, since the moduli before i are
	// coprime to all others.
	_, failed = t.invertResidues(e, t.list[i])
	return weights{conflict: &Conflict{i, i + 1 + slices.Index(failed[i+1:], true)}}
}

// invertResidues returns the inverse of p modulo each modulus, in its places, and
// which moduli have none.
func (t *Moduli) invertResidues(e *mul.Engine, p []uint64) (inverses []uint64, failed []bool) {
	residues := t.Residues(e, p)
	inverses, failed = t.fresh(t.degree), make([]bool, t.Count())
	t.each(e, func(i int) {
		inverse, ok := t.inverse(e, residues[i], t.list[i])
		copy(t.part(inverses, i), inverse)
		failed[i] = !ok
	})
	return inverses, failed
}
