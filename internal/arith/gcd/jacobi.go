package gcd

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// Jacobi returns the Jacobi symbol (x/y), for odd y. As in math/big, a negative y
// counts as |y|, but negates the symbol of a negative x.
func Jacobi(e *mul.Engine, x, y *big.Int) int {
	a, b := x.Bits(), y.Bits()
	var flips uint // in bit 1, as wordJacobi takes them
	if x.Sign() < 0 {
		flips = uint(b[0]) // (-1/b) is -1 for b = 3 modulo 4.
		if y.Sign() < 0 {
			flips ^= 2
		}
	}
	if len(a) > 0 && a[0] == 0 {
		// The limb base is a square, so dropping a's low zero limbs does not change the symbol.
		// But if a is longer than b, its remainder by b may be tiny as it stands, and dropping
		// them would spoil that. So they then go only if a single limb is left.
		if high := a[limb.LowZeros(a):]; len(a) <= len(b) || len(high) == 1 {
			a = high
		}
	}
	switch {
	case len(b) == 1:
		return wordJacobi(uint(limb.ModWord(a, b[0])), uint(b[0]), flips)
	case len(a) == 0:
		return 0
	case len(a) == 1:
		twos, odd := uint(bits.TrailingZeros(uint(a[0]))), oddPart(uint(a[0]))
		return wordJacobi(uint(limb.ModWord(b, big.Word(odd))), odd, flips^twosFlip(twos, uint(b[0]))^odd&uint(b[0]))
	}
	room := roomWithoutRows(e, a, b)
	block := scratch.Get(2 * room)
	defer block.Release()
	p := newPair(block, room, a, b)
	s := symbolOf(&p)
	if leadIn(e, &p, &s) {
		flips ^= s.settle(&p)
		flips ^= twosFlip(stripTwos(p.a), uint(p.b[0]))
		p.trim()
		flips ^= binaryReduce(e.Backend, &p, true)
		s = symbolOf(&p)
		reduce(e, &p, 0, 1, nil, &s)
	}
	if flips ^= s.settle(&p); p.len() > 1 {
		return 0
	}
	return wordJacobi(uint(p.a[0]), uint(p.b[0]), flips)
}

// A symbol carries a Jacobi symbol along Euclid's steps, which is Schönhage's idea. It says that
// the value sought is ±(a/b) or ±(b/a) for the present pair, and holds a and b modulo 4:
//
//	bit  |    7     |   6   |  5   4  |  3   2  | 1 0 |
//	     | negative | overA | b mod 4 | a mod 4 | 0 0 |
//
// What a step does to it depends only on the quotient modulo 4, so it can follow steps that were
// found from the top bits alone. That quotient goes in the two lowest bits, to make an index into
// the table of transitions.
type symbol uint8

const (
	aShift, bShift        = 2, 4
	overA          symbol = 1 << 6 // The denominator, which is always odd, is a.
	negative       symbol = 1 << 7
)

// symbolOf stands for (a/b).
func symbolOf(p *pair) symbol { return symbol(p.a[0]&3)<<aShift | symbol(p.b[0]&3)<<bShift }

// settle orders p so that s stands for ±(a/b), and returns the sign as flips.
func (s symbol) settle(p *pair) uint {
	if s&overA != 0 {
		p.a, p.b = p.b, p.a
	}
	return uint(s/negative) << 1
}

// A side is the number of a pair from which a step subtracts.
type side int

const (
	fromA side = iota
	fromB
)

// shift returns where a symbol holds that side's residue.
func (from side) shift() int { return [...]int{fromA: aShift, fromB: bShift}[from] }

// follow records that the other number has been subtracted q times from one side.
// A nil s is for steps of which no symbol is wanted.
func (s *symbol) follow(from side, q uint) {
	if s != nil {
		*s = transitions[from][*s|symbol(q&3)]
	}
}

// replace records that the numerator, on the given side, has been divided by a square and
// now has this lowest limb. As with follow, s may be nil.
func (s *symbol) replace(numerator side, low big.Word) {
	if s != nil {
		*s = *s&^(3<<numerator.shift()) | symbol(low&3)<<numerator.shift()
	}
}

var transitions = func() (table [2][256]symbol) {
	for from := range table {
		for i := range table[from] {
			s := symbol(i &^ 3)
			for range i & 3 {
				s = s.afterOne(side(from))
			}
			if i&3 == 0 {
				s = s.turnedFor(side(from))
			}
			table[from][i] = s
		}
	}
	return table
}()

// residues returns, modulo 4, the number to be reduced and the other.
func (s symbol) residues(from side) (reduced, other symbol) {
	a, b := s>>aShift&3, s>>bShift&3
	if from == fromA {
		return a, b
	}
	return b, a
}

// turnedFor makes the number to be subtracted the denominator, if it is odd. By
// reciprocity, that changes the sign when both are 3 modulo 4.
func (s symbol) turnedFor(from side) symbol {
	reduced, other := s.residues(from)
	if other&1 == 0 || (s&overA != 0) == (from == fromB) {
		return s
	}
	if reduced == 3 && other == 3 {
		s ^= negative
	}
	return s ^ overA
}

// afterOne returns s after one subtraction from the given side.
//
// If the number that is subtracted is odd, it becomes the denominator, and taking the denominator
// from the numerator changes nothing. If it is even, it must stay the numerator v, and is taken
// from the denominator d. When 4 divides v, that changes nothing either, as (v/d) has period v in
// d. Otherwise reciprocity and the rule for (2/d) show that the sign changes just when d is 3
// modulo 4.
func (s symbol) afterOne(from side) symbol {
	s = s.turnedFor(from)
	reduced, other := s.residues(from)
	if other == 2 && reduced == 3 {
		s ^= negative
	}
	return s ^ (reduced^(reduced-other)&3)<<from.shift()
}
