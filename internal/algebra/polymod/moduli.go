package polymod

import (
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
)

// Moduli is the tree over some polynomials, which need not be coprime. It is
// safe for concurrent use.
type Moduli struct {
	tree
	monic   [][]uint64 // the moduli over their leading coefficients
	weights lazy[weights]
}

// NewModuli needs moduli of degree 1 or more, for which CanDivide holds.
func (r *Ring) NewModuli(e *mul.Engine, moduli [][]uint64) *Moduli {
	t := &Moduli{tree: tree{Ring: r, starts: []int{0}}}
	for _, f := range moduli {
		scale, _ := r.m.Inverse(f[len(f)-1])
		t.monic = append(t.monic, r.Mul(e, f, []uint64{scale}))
		t.degree += len(f) - 1
		t.starts = append(t.starts, t.degree)
	}
	t.build(e, true, func(z []uint64, start int) {
		i, _ := slices.BinarySearch(t.starts, start)
		copy(z, t.monic[i])
	})
	return t
}

// Len returns the number of moduli.
func (t *Moduli) Len() int { return len(t.monic) }

// places returns the part of an array that belongs to modulus i. It is clipped, so that an append
// cannot run into the next part.
func (t *Moduli) places(array []uint64, i int) []uint64 {
	return slices.Clip(array[t.starts[i]:t.starts[i+1]])
}

// each runs task for every modulus.
func (t *Moduli) each(e *mul.Engine, task func(i int)) {
	// A task makes a few products of polynomials, and each takes some dozens of products of
	// numbers for each coefficient. A rough figure will do, as it only sets the size of a thread's
	// share.
	const termsPerPlace = 256
	inTasks(e, t.Len(), min(t.degree/max(t.Len(), 1), taskTerms)*termsPerPlace, func(start, end int) {
		for i := start; i < end; i++ {
			task(i)
		}
	})
}

// Residues returns p modulo each of the moduli.
func (t *Moduli) Residues(e *mul.Engine, p []uint64) [][]uint64 {
	z, residues := fresh(t.degree), make([][]uint64, t.Len())
	t.remainders(e, z, p)
	for i := range residues {
		residues[i] = Trim(t.places(z, i))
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
	z := fresh(t.degree)
	t.each(e, func(i int) {
		copy(t.places(z, i), t.rem(e, t.Mul(e, residues[i], t.places(w.inverses, i)), t.monic[i]))
	})
	t.sum(e, z)
	return Trim(z), nil
}

// weigh computes the weights. Each modulus L needs M/L modulo L. One polynomial gives them all,
// namely the sum of all the M/L, since every other term of that sum is a multiple of L.
func (t *Moduli) weigh(e *mul.Engine) weights {
	z := fresh(t.degree)
	for _, start := range t.starts[:t.Len()] {
		z[start] = 1
	}
	t.sum(e, z)
	inverses, failed := t.invertResidues(e, z)
	i := slices.Index(failed, true)
	if i < 0 {
		return weights{inverses: inverses}
	}
	// Modulus i shares a factor with another. That one comes later, since the moduli before i are
	// coprime to all others.
	_, failed = t.invertResidues(e, t.monic[i])
	return weights{conflict: &Conflict{i, i + 1 + slices.Index(failed[i+1:], true)}}
}

// invertResidues returns the inverse of p modulo each modulus, in its places, and
// which moduli have none.
func (t *Moduli) invertResidues(e *mul.Engine, p []uint64) (inverses []uint64, failed []bool) {
	residues := t.Residues(e, p)
	inverses, failed = fresh(t.degree), make([]bool, t.Len())
	t.each(e, func(i int) {
		inverse, ok := t.inverse(e, residues[i], t.monic[i])
		copy(t.places(inverses, i), inverse)
		failed[i] = !ok
	})
	return inverses, failed
}
