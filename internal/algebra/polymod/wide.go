package polymod

import (
	"math/big"
	"slices"
	"unsafe"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/remtree"
	"github.com/bigmul/bigmul/internal/limb"
)

// wide is the arithmetic of a modulus above 2^64. A coefficient is its least residue in limbs,
// lowest first. B is the limb base.
type wide struct {
	layout
	modulus *big.Int
	size    int        // the limbs of a coefficient
	m       []big.Word // the modulus, padded to that size
	// reciprocal is ⌊(B^longest - 1)/m⌋, where longest limbs hold any number that is to be reduced.
	reciprocal []big.Word
	longest    int
}

// spareLimbs hold what a sum of products has beyond the length of one.
const spareLimbs = limb.Per64

// newWide keeps m.
func newWide(e *mul.Engine, m *big.Int) *wide {
	width := limb.CeilDiv(len(m.Bits()), limb.Per64)
	w := &wide{layout: layout(width), modulus: m, size: width * limb.Per64}
	w.m, w.longest = make([]big.Word, w.size), 2*w.size+spareLimbs
	copy(w.m, m.Bits())
	w.reciprocal = make([]big.Word, w.longest-len(m.Bits())+1)
	div.Limbs(e, w.reciprocal, nil, slices.Repeat([]big.Word{^big.Word(0)}, w.longest), m.Bits())
	return w
}

// limbs returns the memory of a list as limbs. Only this arithmetic gives the words a meaning, so
// the order of two limbs within one does not matter.
func limbs(x []uint64) []big.Word {
	return unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(x))), len(x)*limb.Per64)
}

// number returns the limbs of coefficient i.
func (w *wide) number(list []uint64, i int) []big.Word { return limbs(w.At(list, i)) }

func (w *wide) setInts(e *mul.Engine, z []uint64, xs []*big.Int) {
	for i, x := range xs {
		if c := w.number(z, i); x.Sign() >= 0 && x.Cmp(w.modulus) < 0 {
			copy(c, x.Bits())
		} else {
			e.Team.Check()
			remtree.Mod(e, c[:len(w.modulus.Bits())], x, w.modulus.Bits())
		}
	}
}

func (w *wide) limbsOf(x []uint64) []big.Word { return limbs(x) }

func (w *wide) add(z, x, y []uint64) {
	for i := range w.Len(z) {
		w.addNumbers(w.number(z, i), w.number(x, i), w.number(y, i))
	}
}

func (w *wide) subtract(z, x, y []uint64) {
	for i := range w.Len(z) {
		w.subtractNumbers(w.number(z, i), w.number(x, i), w.number(y, i))
	}
}

func (w *wide) negate(z, x []uint64) {
	for i := range w.Len(z) {
		if c := w.number(x, i); len(limb.Trim(c)) == 0 {
			clear(w.At(z, i))
		} else {
			limb.Sub(w.number(z, i), w.m, c)
		}
	}
}

func (w *wide) addNumbers(z, x, y []big.Word) {
	if limb.Add(z, x, y) != 0 || limb.Cmp(z, w.m) >= 0 {
		limb.Sub(z, z, w.m)
	}
}

func (w *wide) subtractNumbers(z, x, y []big.Word) {
	if limb.Sub(z, x, y) != 0 {
		limb.Add(z, z, w.m)
	}
}

func (w *wide) pointwise(e *mul.Engine, z, x, y []uint64) {
	r := w.newReducer(e)
	defer r.release()
	for i := range w.Len(z) {
		r.mul(w.number(z, i), w.number(x, i), w.number(y, i))
	}
}

func (w *wide) runningProducts(e *mul.Engine, z, x []uint64) { w.pointwise(e, w.skip(z, 1), z, x) }

func (w *wide) scale(e *mul.Engine, z, x, c []uint64) {
	r, factor := w.newReducer(e), limb.Trim(limbs(c))
	defer r.release()
	for i := range w.Len(z) {
		r.mul(w.number(z, i), w.number(x, i), factor)
	}
}

func (w *wide) subtractScaled(e *mul.Engine, z, x, c []uint64) {
	r, factor := w.newReducer(e), limb.Trim(limbs(c))
	defer r.release()
	for i := range w.Len(z) {
		r.mul(r.spare, w.number(x, i), factor)
		w.subtractNumbers(w.number(z, i), w.number(z, i), r.spare)
	}
}

func (w *wide) timesCount(e *mul.Engine, z, x []uint64) {
	r := w.newReducer(e)
	defer r.release()
	for i := range w.Len(z) {
		r.spare[0] = big.Word(i + 1)
		r.mul(w.number(z, i), w.number(x, i), r.spare[:1])
	}
}

func (w *wide) chirp(e *mul.Engine, z, c []uint64) {
	r := w.newReducer(e)
	defer r.release()
	power := r.spare
	limb.Set(power, []big.Word{1})
	copy(limbs(z), power)
	for i := 1; i < w.Len(z); i++ {
		r.mul(w.number(z, i), w.number(z, i-1), power)
		r.mul(power, power, limbs(c))
	}
}

func (w *wide) powerSums(e *mul.Engine, z, cs, xs []uint64) {
	clear(z)
	for k := w.Len(z) - 1; k >= 0; k-- {
		for i := range w.Len(cs) {
			w.addNumbers(w.number(z, k), w.number(z, k), w.number(cs, i))
		}
		if k > 0 {
			w.pointwise(e, cs, cs, xs)
		}
	}
}

func (w *wide) evaluate(e *mul.Engine, z, p, xs []uint64) {
	r := w.newReducer(e)
	defer r.release()
	for i := range w.Len(z) {
		x, value := limb.Trim(w.number(xs, i)), r.spare
		limb.Set(value, limbs(w.highest(p, 1)))
		for k := w.Len(p) - 2; k >= 0; k-- {
			r.setSum(value, x)
			limb.Add(r.sum, r.sum, w.number(p, k))
			r.reduceSum(value)
		}
		copy(w.number(z, i), value)
	}
}

func (w *wide) invert(e *mul.Engine, z, x []uint64) bool {
	if limb.IsOne(limb.Trim(limbs(x))) { // Most divisors are monic.
		copy(z, x)
		return true
	}
	inverse := gcd.Inverse(e, new(big.Int).SetBits(limbs(x)), w.modulus)
	if inverse != nil && z != nil {
		limb.Set(limbs(z), inverse.Bits())
	}
	return inverse != nil
}

func (w *wide) divideByTerms(e *mul.Engine, q, b, inverse []uint64) {
	r, n, degree := w.newReducer(e), w.Len(q), w.Len(b)-1
	defer r.release()
	for i := n - 1; i >= 0; i-- {
		clear(r.sum)
		for k := 1; k <= min(n-1-i, degree); k++ {
			r.addToSum(w.number(q, i+k), w.number(b, degree-k))
		}
		r.reduceSum(r.spare)
		w.subtractNumbers(r.spare, w.number(q, i), r.spare)
		r.mul(w.number(q, i), r.spare, limb.Trim(limbs(inverse)))
	}
}
