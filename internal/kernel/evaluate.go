package kernel

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb/field"
)

// A product stops splitting at the leaves. But the transforms of ntt.Field must go on to single
// values, and put those in order. The three levels within a leaf would combine lanes of one vector
// with each other, which is slow. So eight leaves are transposed, and each then has one lane in
// each of eight vectors. That works only if the eight leaves have the same twiddles, and a change
// of variable, called a twist, arranges that.
//
// Let the transform have length n and the root of unity ω, and take leaf j from each eighth of
// the array. These are polynomials modulo x^8 - ω^(8(k+i)), for i from 0 to 7 and some k that
// is a multiple of 8. The twist puts ω^i·x for x. That makes them all polynomials modulo
// x^8 - ω^(8k), as leaf j of the first eighth is, so they go through three more levels with
// that leaf's twiddles. Each of the eight vectors then holds the values at eight
// consecutive powers of ω, and is stored whole.

// An Evaluation holds the constants for one back end, prime and length. It does not
// change, and is safe for concurrent use.
type Evaluation struct {
	twistW, twistQ [Leaf][Leaf]uint64 // ω^(c·i), for coefficient c of leaf i
	scale          Constant
	length         int
	kernels        Field
	fused          evaluator // nil for the portable back end
	modulus        field.Modulus
}

// An evaluator is a Field with a fused kernel for Evaluation.Run.
type evaluator interface {
	evaluate(e *Evaluation, values []uint64, from Eighths, t *Table, node int, spare []uint64)
}

// Eighths are the same run of leaves in each eighth of a transform.
type Eighths struct {
	Lanes        []uint64 // from the run in the first eighth on
	Pitch        int      // lanes from one eighth to the next
	First, Count int      // leaves of an eighth before the run, and in it
}

// NewEvaluation is for the transform of a length of at least Group, a power of two,
// with the given root of that order. Its values will be multiplied by scale.
func NewEvaluation(f Field, p field.Modulus, length int, root, scale uint64) *Evaluation {
	e := &Evaluation{length: length, kernels: f, modulus: p}
	e.fused, _ = f.(evaluator)
	e.scale = f.Constant(scale)
	for c := range Leaf {
		for i := range Leaf {
			w := f.Constant(p.Pow(root, uint64(c*i)))
			e.twistW[c][i], e.twistQ[c][i] = w.W, w.Q
		}
	}
	return e
}

// SpareLanes returns the scratch memory that Run needs for a run of so many leaves.
func SpareLanes(leaves int) int { return 2*leaves*Group + Leaf }

// Run finishes a run of leaves in the forward range, and writes their values, in
// [0, p), to their places among all the values. The first leaf is the given node of
// t, which must reach three levels below the run.
func (e *Evaluation) Run(values []uint64, from Eighths, t *Table, node int, spare []uint64) {
	values = values[:e.length]
	if e.fused != nil {
		e.fused.evaluate(e, values, from, t, node, spare)
		return
	}
	f, p, n := e.kernels, e.modulus.M, from.Count*Group
	v, twisted := spare[:n], spare[n:]
	for j := range from.Count {
		group := (*[Group]uint64)(twisted[j*Group:])
		for i := range Leaf {
			for c, lane := range from.Lanes[reversed(i, Leaf)*from.Pitch+j*Leaf:][:Leaf] {
				group[c*Leaf+i] = field.MulLazy(f.Residue(lane), e.twistW[c][i], e.twistQ[c][i], p)
			}
		}
	}
	f.Load(v, twisted, 64)
	f.Forward(v, &Pass{Levels: 1, Stride: 4 * Leaf, Count: 4 * Leaf, Nodes: from.Count}, t, node)
	f.Forward(v, &Pass{Levels: 2, Stride: Leaf, Count: Leaf, Nodes: 2 * from.Count}, t, 2*node)
	for j := range from.Count {
		k := e.place(from.First + j)
		for leg := range Leaf {
			to := values[reversed(leg, Leaf)*e.length/Leaf+k:][:Leaf]
			for i, lane := range v[j*Group+leg*Leaf:][:Leaf] {
				to[i] = fold(e.scale.times(f.Residue(lane), p), p)
			}
		}
	}
}

// place returns the exponent k that belongs to leaf j of the first eighth. The leaf's values
// go to that place in each eighth of the result.
func (e *Evaluation) place(j int) int { return reversed(j, e.length/Group) * Leaf }

// reversed returns i, which is below the power of two n, with its bits in reverse order.
func reversed(i, n int) int { return int(bits.Reverse(uint(i)) >> 1 >> bits.LeadingZeros(uint(n))) }
