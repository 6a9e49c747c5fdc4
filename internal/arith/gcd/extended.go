package gcd

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// SetExtended sets g = GCD(a, b), and those of x and y that are not nil to the
// cofactors of Euclid's algorithm, with a·x + b·y = g. They are the ones that
// math/big gives. A cancellation leaves all three alone.
func SetExtended(e *mul.Engine, g, x, y, a, b *big.Int) {
	u, v, negativeA, negativeB := a.Bits(), b.Bits(), a.Sign() < 0, b.Sign() < 0
	if len(u) == 0 || len(v) == 0 {
		g.GCD(x, y, a, b)
		return
	}
	var s bezout
	defer s.release()
	s.solve(e, u, v, x != nil, y != nil)
	if y != nil {
		limb.CopyToInt(y, s.y, s.negative == negativeB)
	}
	if x != nil {
		limb.CopyToInt(x, s.x, s.negative != negativeA)
	}
	limb.CopyToInt(g, s.g, false)
}

// Extended is SetExtended for new results.
func Extended(e *mul.Engine, a, b *big.Int) (g, x, y *big.Int) {
	g, x, y = new(big.Int), new(big.Int), new(big.Int)
	SetExtended(e, g, x, y, a, b)
	return g, x, y
}

// SetInverse sets z to the inverse of a modulo m != 0, in [0, |m|), and returns z.
// If there is none, it leaves z alone and returns nil.
func SetInverse(e *mul.Engine, z, a, m *big.Int) *big.Int {
	u, v := a.Bits(), m.Bits()
	switch {
	case len(v) == 1 && v[0] == 1:
		return z.SetInt64(0)
	case len(u) == 0:
		return nil
	}
	var s bezout
	defer s.release()
	s.solve(e, u, v, true, false)
	switch {
	case len(s.g) > 1 || s.g[0] != 1:
		return nil
	case s.negative == (a.Sign() < 0):
		return limb.CopyToInt(z, s.x, false)
	}
	complement := scratch.Result(z, len(v), v, nil)
	limb.Sub(complement, v, limb.Trim(s.x))
	return z.SetBits(complement)
}

// Inverse is SetInverse for a new result.
func Inverse(e *mul.Engine, a, m *big.Int) *big.Int { return SetInverse(e, new(big.Int), a, m) }

// A bezout holds g = GCD(a, b) and the sizes of Euclid's cofactors, with
// a·x - b·y = g, or -g if negative is set. They lie in its block.
type bezout struct {
	block    *scratch.Block
	g, x, y  []big.Word
	negative bool
}

func (s *bezout) release() {
	if s.block != nil {
		s.block.Release()
	}
}

// solve finds g and the cofactors that are wanted, for trimmed a, b > 0.
func (s *bezout) solve(e *mul.Engine, a, b []big.Word, wantX, wantY bool) {
	// Only the first number's cofactor is updated along the steps, and the other's takes a
	// division at the end. So the longer number goes first, since its cofactor is the shorter. But
	// if only one cofactor is wanted, its number goes first and spares the division, provided that
	// the lengths are close or the steps are few.
	swap, short := len(a) < len(b), min(len(a), len(b))
	if wantX != wantY && short > 1 && (short <= shortLimbs || max(len(a), len(b)) <= 2*short) {
		swap = wantY && limb.Cmp(a, b) != 0 // Euclid's algorithm is symmetric but for a tie.
	}
	if swap {
		a, b, wantY = b, a, wantX
	}
	if len(b) == 1 {
		s.withLimb(e, a, b[0], wantY)
	} else {
		s.withSteps(e, a, b, wantY)
	}
	if swap {
		s.x, s.y, s.negative = s.y, s.x, !s.negative
	}
}

// withLimb is solve for a b of one limb. If a = q·b + r and r·x - b·y = ±g, then
// a·x - b·(y + q·x) = ±g.
func (s *bezout) withLimb(e *mul.Engine, a []big.Word, b big.Word, wantY bool) {
	n := 0
	if wantY {
		n = len(a)
	}
	s.block = scratch.Get(n + 2)
	room := s.block.Words(n + 2)
	s.g, s.x, s.y = room[:1], room[1:2], room[2:]
	switch {
	case !wantY:
		s.g[0] = limb.ModWord(a, b)
	case len(a) == 1:
		s.y[0], s.g[0] = a[0]/b, a[0]%b
	case b == 1:
		s.g[0] = 0 // Then x is 0, and q does not matter.
	default:
		div.Short(e, s.y, s.g, a, []big.Word{b})
	}
	m, g, second := lastSteps(uint(s.g[0]), uint(b))
	x, y := m.m11, m.m01
	if second {
		x, y = m.m10, m.m00
	}
	s.g[0], s.x[0], s.negative = big.Word(g), big.Word(x), second
	switch {
	case !wantY:
	case x == 0:
		s.y = append(s.y[:0], big.Word(y))
	default:
		limb.MulWord(s.y, s.y, big.Word(x), big.Word(y)) // A cofactor is no larger than a.
	}
}

// withSteps is solve for two limbs or more. If y is wanted, a must not be the shorter.
func (s *bezout) withSteps(e *mul.Engine, a, b []big.Word, wantY bool) {
	n, rowRoom := max(len(a), len(b)), len(b)+1 // b = m10·α + m11·β bounds the row.
	room := 2*n + 2*rowRoom
	if wantY {
		room += 3 * (len(a) + len(b))
	}
	s.block = scratch.Get(room)
	p := newPair(s.block, n, a, b)
	rows := [1]pair{newRow(s.block, rowRoom, 0, 1)}
	row := &rows[0]
	reduceWhole(e, &p, 1, rows[:], nil)

	// The pair is now (α, β), and the row is (m10, m11), as in the package comment. Modulo b, α ≡
	// m11·a and β ≡ -m10·a. The GCD is the last divisor of Euclid's algorithm, so the cofactor is
	// the entry that belongs to that one of α and β.
	if p.len() == 1 && p.a[0] != p.b[0] {
		m, last, second := lastSteps(uint(p.a[0]), uint(p.b[0]))
		m.grow(e.Backend, row)
		p.a[0], s.negative = big.Word(last), second
	} else {
		// The last division stopped one subtraction short. Its divisor is the one
		// with the smaller cofactor.
		s.negative = limb.Cmp(row.a, row.b) < 0
	}
	if s.g, s.x = p.a, limb.Trim(row.b); s.negative {
		s.x = limb.Trim(row.a)
	}
	if wantY {
		s.divideForY(e, a, b)
	}
}

// divideForY sets y = (a·x ∓ g)/b.
func (s *bezout) divideForY(e *mul.Engine, a, b []big.Word) {
	if len(s.x) == 0 { // b divides a.
		s.y = append(s.block.Words(1)[:0], 1)
		return
	}
	copies := pair{s.block.Words(len(a)), s.block.Words(len(b))}
	limb.Set(copies.a, a)
	limb.Set(copies.b, b)
	product := s.block.Words(len(a) + len(s.x))
	e.Mul(product, copies.a, s.x)
	if s.negative {
		limb.Add(product, product, s.g) // g <= a, so this is at most a·(x + 1), which fits.
	} else {
		limb.Sub(product, product, s.g)
	}
	s.y = s.block.Words(len(product) - len(b) + 1)
	div.Limbs(e, s.y, nil, product, copies.b)
}
