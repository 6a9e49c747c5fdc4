package polymod

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A slot is the width in bits that one coefficient takes when a polynomial is packed into an
// integer, which is its value at 2^slot. If the slots are wide enough, the product of two such
// integers holds the coefficients of the product of the polynomials. This is Kronecker's
// substitution.
type slot uint64

// slotFor returns a slot that holds a sum of so many products, with two bits to spare.
func (w *wide) slotFor(terms int) slot {
	return slot(2*limb.BitLen64(w.modulus.Bits())) + slot(bits.Len(uint(terms-1))) + 2
}

// place returns the limb and the bit at which slot i starts.
func (s slot) place(i int) (int, uint) {
	bit := uint64(s) * uint64(i)
	return int(bit / limb.Bits), uint(bit % limb.Bits)
}

// limbs returns how many limbs n slots take.
func (s slot) limbs(n int) int { return int((uint64(s)*uint64(n) + limb.Bits - 1) / limb.Bits) }

// A packedWindow is some consecutive slots of an integer, in scratch memory. The zero value has none.
type packedWindow struct {
	block       *scratch.Block
	limbs       []big.Word
	from, count int
}

func (p *packedWindow) release() {
	if p.block != nil {
		p.block.Release()
	}
}

func (w *wide) window(e *mul.Engine, z, a, b []uint64, from int) {
	w.windowOfSum(e, z, pair{a}, pair{b}, from)
}

// windowOfSum adds the slots of the two products before it reduces them. A slot's spare bits hold
// the carry.
func (w *wide) windowOfSum(e *mul.Engine, z []uint64, a, b pair, from int) {
	var products [2]packedWindow
	defer products[0].release()
	defer products[1].release()
	s := w.slotFor(max(min(w.Len(a[0]), w.Len(b[0])), min(w.Len(a[1]), w.Len(b[1])), 1))
	for i := range products {
		if len(a[i]) > 0 {
			w.multiplyPacked(e, &products[i], z, a[i], b[i], from, s)
		}
	}
	n := max(products[0].count, products[1].count)
	clear(w.skip(z, n))
	if n <= w.perTask(0) {
		w.unpack(e, z, products, s, 0, n)
	} else {
		products := products // A copy keeps the other case off the heap.
		w.inTasks(e, n, 0, func(start, end int) { w.unpack(e, z, products, s, start, end) })
	}
}

// multiplyPacked sets p to the slots for the window z of a·b. They come from the product of a and b
// packed, or from a wrapped product if that is shorter.
//
// A wrapped product must reach the end of the window, and what wraps around must land below its
// start, which is at some 2^p. There it is added to the lower slots, or taken off them. Thanks to
// the spare bits, both parts are below 2^(p-2), so together they are less than 2^(p-1) in size,
// even with the 1 that the modulus B^n ± 1 can bring in. Adding 2^(p-1) thus makes them positive
// and leaves them below 2^p, where they do not disturb the window.
func (w *wide) multiplyPacked(e *mul.Engine, p *packedWindow, z, a, b []uint64, from int, s slot) {
	if z, a, b, from = w.crop(z, a, b, from); len(z) == 0 {
		return
	}
	whole := w.Len(a) + w.Len(b) - 1
	// The packed operands have an extra limb for shifts to reach into, and so has the product.
	m, n := s.limbs(w.Len(a))+1, s.limbs(w.Len(b))+1
	block := scratch.Get(2*(m+n) + 1)
	product := block.Words(m + n + 1)
	*p = packedWindow{block, product, from, w.Len(z)}
	x := w.pack(block.Words(m), a, s)
	y := x
	if len(a) != len(b) || &a[0] != &b[0] {
		y = w.pack(block.Words(n), b, s)
	}
	wrap := e.WrapFrom(s.limbs(max(from+w.Len(z), whole-from)))
	if from > 0 && wrap.Limbs < len(x)+len(y) {
		wrapped := product[:wrap.Limbs]
		e.MulWrap(wrapped, x, y, wrap)
		at, shift := (s*slot(from) - 1).place(1)
		limb.AddWord(wrapped[at:], wrapped[at:], 1<<shift)
	} else {
		e.MulPadded(product, x, y)
	}
}

// pack sets z to p(2^s), and returns that trimmed. A coefficient leaves more than 64 bits of
// its slot empty, so it shares no limb with the next.
func (w *wide) pack(z []big.Word, p []uint64, s slot) []big.Word {
	limb.Set(z, nil)
	for i := range w.Len(p) {
		at, shift := s.place(i)
		c := w.number(p, i)
		target, below := z[at:][:len(c)+1], big.Word(0)
		for k, word := range c {
			target[k], below = word<<(shift%limb.Bits)|below, word>>1>>(^shift%limb.Bits)
		}
		target[len(c)] = below
	}
	return limb.Trim(z)
}

// unpack sets the coefficients of z from start to end to the residues of the sums of the slots.
func (w *wide) unpack(e *mul.Engine, z []uint64, products [2]packedWindow, s slot, start, end int) {
	r := w.newReducer(e)
	defer r.release()
	if products[0].count < products[1].count {
		products[0], products[1] = products[1], products[0]
	}
	limb.Clear(r.sum)
	sum, second := r.sum[:s.limbs(1)], r.product[:s.limbs(1)]
	for i := start; i < end; i++ {
		products[0].read(sum, s, i)
		if i < products[1].count {
			products[1].read(second, s, i)
			limb.Add(sum, sum, second)
		}
		r.reduceSum(w.number(z, i))
	}
}

// read sets z, which has the limbs of one slot, to slot i of the window.
func (p *packedWindow) read(z []big.Word, s slot, i int) {
	at, shift := s.place(p.from + i)
	low, source := p.limbs[at], p.limbs[at+1:][:len(z)]
	for k, high := range source {
		z[k], low = low>>(shift%limb.Bits)|high<<1<<(^shift%limb.Bits), high
	}
	z[len(z)-1] &= 2<<((s-1)%limb.Bits) - 1
}
