package gcd

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// parallelLimbs is the length of product from which a second thread pays.
const parallelLimbs = mul.PiecewiseLimbs

// A pair is two numbers padded to the length of the longer: either the numbers
// under reduction, which shrink in place, or a row of a matrix, which grows
// into its capacity.
type pair struct{ a, b []big.Word }

// A matrix is a run of Euclid's steps, by rows.
type matrix [2]pair

func (m *matrix) len() int { return max(m[0].len(), m[1].len()) }

func newPair(block *scratch.Block, room int, a, b []big.Word) pair {
	n := max(len(a), len(b))
	p := pair{block.Words(room)[:n], block.Words(room)[:n]}
	limb.Set(p.a, a)
	limb.Set(p.b, b)
	return p
}

// newRow returns the row (a, b). Its room must exceed by one limb the length
// that it will reach.
func newRow(block *scratch.Block, room int, a, b big.Word) pair {
	return pair{append(block.Words(room)[:0], a), append(block.Words(room)[:0], b)}
}

func (p *pair) len() int { return len(p.a) }

// bitLen returns the length of the larger number.
func (p *pair) bitLen() int {
	top := p.len() - 1
	return top*limb.Bits + bits.Len(uint(p.a[top]|p.b[top]))
}

func (p *pair) resize(n int) { p.a, p.b = p.a[:n], p.b[:n] }

// extend adds a zero limb to both numbers.
func (p *pair) extend() {
	n := p.len()
	p.resize(n + 1)
	p.a[n], p.b[n] = 0, 0
}

func (p *pair) trim() {
	n := p.len()
	for p.a[n-1]|p.b[n-1] == 0 {
		n--
	}
	p.resize(n)
}

// set copies a and b, which are not both zero, into p.
func (p *pair) set(a, b []big.Word) {
	a, b = limb.Trim(a), limb.Trim(b)
	p.resize(max(len(a), len(b)))
	limb.Set(p.a, a)
	limb.Set(p.b, b)
}

// lift applies the steps m to the whole of p. They were found from p's limbs from `low` up, and
// have already been applied to those. So it applies them to the limbs below, and adds the two
// parts.
func (p *pair) lift(e *mul.Engine, low int, m *matrix) {
	a, b := p.a[:low], p.b[:low]
	n := low + m.len()
	block := scratch.Get(4 * n)
	defer block.Release()
	t := products(e, block, n, [4][]big.Word{a, b, b, a}, [4][]big.Word{m[1].b, m[0].b, m[0].a, m[1].a})
	for i, x := range [2][]big.Word{p.a, p.b} {
		// The result fits, so a carry here and a borrow there cancel.
		limb.Set(x[:low], nil)
		limb.Add(x, x, t[2*i])
		limb.Sub(x, x, t[2*i+1])
	}
	p.trim()
}

// times multiplies the row p by m.
func (p *pair) times(e *mul.Engine, m *matrix) {
	if p.len() == 1 && p.a[0]|p.b[0] == 1 && p.a[0] != p.b[0] { // a row of the identity
		row := m[p.b[0]]
		p.set(row.a, row.b)
		return
	}
	n := p.len() + m.len() + 1
	block := scratch.Get(4 * n)
	defer block.Release()
	t := products(e, block, n, [4][]big.Word{p.a, p.b, p.a, p.b}, [4][]big.Word{m[0].a, m[1].a, m[0].b, m[1].b})
	limb.Add(t[0], t[0], t[1])
	limb.Add(t[2], t[2], t[3])
	p.set(t[0], t[2])
}

// products returns each x[i]·y[i], padded to n limbs cut from block.
func products(e *mul.Engine, block *scratch.Block, n int, x, y [4][]big.Word) (z [4][]big.Word) {
	for i := range z {
		z[i] = block.Words(n)
	}
	if n >= parallelLimbs {
		z, x, y := z, x, y // only these copies move to the heap
		e.Team.Each(len(z), func(i int) { e.MulPadded(z[i], x[i], y[i]) })
		return z
	}
	for i := range z {
		e.MulPadded(z[i], x[i], y[i])
	}
	return z
}
