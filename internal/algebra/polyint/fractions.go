package polyint

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/remtree"
	"github.com/bigmul/bigmul/internal/limb"
)

// Fractions are numbers over one positive denominator, such as the coefficients of a polynomial.
type Fractions struct {
	Numerators  []*big.Int
	Denominator *big.Int
}

// OverOneDenominator returns the fractions over the least common multiple of their denominators. It
// tells admit the size of the result first.
func OverOneDenominator(e *mul.Engine, list []*big.Rat, admit Admit) (Fractions, error) {
	multiple, bits := big.NewInt(1), 0.0
	for _, x := range list {
		e.Team.Check()
		bits += float64(x.Num().BitLen())
		d := x.Denom()
		if _, rest := div.QuoRem(e, multiple, d); rest.Sign() != 0 {
			e.MulInt(multiple, multiple, div.Quo(e, d, gcd.GCD(e, d, rest)))
		}
	}
	if err := admit.check(bits + float64(len(list))*float64(multiple.BitLen())); err != nil {
		return Fractions{}, err
	}
	f := Fractions{limb.Ints(len(list)), multiple}
	inRuns(e, len(list), len(multiple.Bits()), func(start, end int) {
		for i := start; i < end; i++ {
			e.MulInt(f.Numerators[i], list[i].Num(), div.Quo(e, multiple, list[i].Denom()))
		}
	})
	return f, nil
}

// InLowestTerms returns each of the fractions on its own.
//
// What a numerator shares with the denominator also divides the product of all the numerators. So
// one long GCD, with that product, finds a number that can stand for the denominator in all the
// others, and is often far shorter.
func (f Fractions) InLowestTerms(e *mul.Engine) []*big.Rat {
	if len(f.Numerators) == 0 {
		return nil
	}
	product := big.NewInt(1)
	for _, c := range f.Numerators {
		e.Team.Check()
		if c.Sign() != 0 && product.Sign() != 0 {
			_, product = div.QuoRem(e, e.MulInt(new(big.Int), product, c), f.Denominator)
		}
	}
	shared, z := gcd.GCD(e, product, f.Denominator), make([]*big.Rat, len(f.Numerators))
	inRuns(e, len(z), len(f.Denominator.Bits()), func(start, end int) {
		for i := start; i < end; i++ {
			z[i] = new(big.Rat).SetInt64(0) // Its Denom is then a reference.
			if c := f.Numerators[i]; c.Sign() != 0 {
				g := gcd.GCD(e, c, shared)
				div.Into(e, z[i].Num(), nil, c, g)
				div.Into(e, z[i].Denom(), nil, f.Denominator, g)
			}
		}
	})
	return z
}

// InterpolateRat is Interpolate for coefficients that may be fractions. It has the same two ways,
// and its only error is that of admit.
func InterpolateRat(e *mul.Engine, xs, ys []*big.Int, admit Admit) ([]*big.Rat, error) {
	f, err := samples{xs, ys}.fractionsFromFewest(e, admit)
	return f.InLowestTerms(e), err
}

// fractionsFromFewest first tries only as many points as the polynomial seems to have coefficients.
func (s samples) fractionsFromFewest(e *mul.Engine, admit Admit) (Fractions, error) {
	if s.primeBudget() >= fewestPrimes {
		if length := s.likelyLength(e); length < len(s.xs) {
			f, err := s.slice(0, length).fractions(e, admit)
			if err != nil || s.slice(length, len(s.xs)).lieOn(e, f.Numerators, f.Denominator) {
				return f, err
			}
		}
	}
	return s.fractions(e, admit)
}

// fractions tries more and more primes, for as long as they cost less than Newton's form would.
func (s samples) fractions(e *mul.Engine, admit Admit) (f Fractions, err error) {
	var images []image
	var source primes
	budget := s.primeBudget()
	for count := int(s.leastBits()/primeBits) + fewestPrimes; float64(count) <= budget; count += limb.CeilDiv(count, 2) {
		for len(images) < count {
			if images, err = s.moreImages(e, images, &source, count-len(images), admit); err != nil {
				return Fractions{}, err
			}
		}
		if f, ok := guessFractions(e, images); ok && s.lieOn(e, f.Numerators, f.Denominator) {
			return f, nil
		}
	}
	return s.fractionsByNewton(e, admit)
}

// fractionsByNewton keeps Newton's form of the numerators, and scales it whenever a point needs a
// larger denominator.
func (s samples) fractionsByNewton(e *mul.Engine, admit Admit) (Fractions, error) {
	form, denominator, admitted := new(newtonForm), big.NewInt(1), limb.Bits
	for i, x := range s.xs {
		c, scale := form.nextScaled(e, x, e.MulInt(new(big.Int), s.ys[i], denominator))
		form.add(x, c)
		if e.MulInt(denominator, denominator, scale).BitLen() > 2*admitted {
			admitted = denominator.BitLen()
			if err := admit.check(float64(len(s.xs)) * float64(admitted)); err != nil {
				return Fractions{}, err
			}
		}
	}
	if err := admit.check(form.expandedBits()); err != nil {
		return Fractions{}, err
	}
	return Fractions{form.expand(e), denominator}, nil
}

// A residue that is marginBits shorter than its modulus is hardly so by chance. This only decides
// when a guess is worth the proof.
const marginBits = 32

// guessFractions returns short fractions with these images, if it finds any.
func guessFractions(e *mul.Engine, images []image) (f Fractions, ok bool) {
	residues, m := combine(e, images)
	f = Fractions{residues, big.NewInt(1)}
	numerator := func(residue *big.Int) *big.Int {
		_, rest := div.QuoRem(e, e.MulInt(new(big.Int), residue, f.Denominator), m)
		if rest.Sign() < 0 {
			rest.Add(rest, m)
		}
		return remtree.Centre(rest, m)
	}
	// Most coefficients need no more than the denominator of those before them.
	for _, residue := range residues {
		if c := numerator(residue); c.BitLen()+marginBits > m.BitLen() {
			more, ok := guessDenominator(e, c, m)
			if !ok || e.MulInt(f.Denominator, f.Denominator, more).BitLen() > m.BitLen() {
				return f, false
			}
		}
	}
	for i, residue := range residues {
		f.Numerators[i] = numerator(residue)
	}
	return f, true
}

// guessDenominator returns the denominator of a short fraction that is x modulo m, if there is one.
//
// Each remainder r of Euclid's algorithm on m and x is ±t·x modulo m, for its cofactor t. And r·t
// is about m over the next quotient, so a large quotient marks a short fraction ±r/t.
func guessDenominator(e *mul.Engine, x, m *big.Int) (*big.Int, bool) {
	r0, r1, t0, t1 := m, new(big.Int).Abs(x), new(big.Int), big.NewInt(1)
	for r1.Sign() != 0 {
		e.Team.Check()
		if r1.BitLen()+marginBits <= r0.BitLen() {
			return t1, true
		}
		q, rest := div.QuoRem(e, r0, r1)
		r0, r1, t0, t1 = r1, rest, t1, t0.Add(t0, e.MulInt(q, q, t1))
	}
	return nil, false
}
