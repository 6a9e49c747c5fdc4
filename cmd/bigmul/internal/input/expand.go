package input

import (
	"errors"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/bigmul/bigmul/internal/algebra/polyint"
	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/field"
)

var errDegree = errors.New("the degree is too large for any memory")

// coefficients returns the List for e, and has the Reader accept it.
func (e *expression) coefficients() (*List, error) {
	collect := e.collect
	if slices.ContainsFunc(e.terms, func(t term) bool { return t.brackets != nil }) {
		collect = e.expand
	}
	l, err := collect()
	if err == nil {
		e.reader.accept(e.text, e.tally, l)
	}
	return l, err
}

// collect sorts terms without brackets by their degree, and computes nothing.
func (e *expression) collect() (*List, error) {
	byDegree := map[uint64][]Number{}
	var length uint64
	for _, t := range e.terms {
		byDegree[t.degree] = append(byDegree[t.degree], t.coefficient)
		length = max(length, t.degree+1)
	}
	if err := e.reader.admit(Load{Items: int64(length), Numbers: e.numbers}); err != nil {
		return nil, err
	}
	if length > limb.MaxCount/8 {
		return nil, errDegree
	}
	l := newList(int(length))
	for degree := range length {
		switch terms := byDegree[degree]; len(terms) {
		case 0:
			l.addWord(0, false)
		case 1:
			l.add(terms[0])
		default:
			l.add(apply(Sum, 0, terms...))
		}
	}
	return l, nil
}

// expand multiplies out the brackets, if there is room for the result.
func (e *expression) expand() (*List, error) {
	if hasFraction(e.terms) {
		return nil, e.failWhole("a polynomial cannot have both fractions and brackets around its variable: multiply them out")
	}
	degree, width := sizeOfTerms(e.terms)
	if degree >= limb.MaxCount/8 {
		return nil, errDegree
	}
	length, largest := degree+1, 0.0
	if m := e.reader.Modulus; m != nil {
		if !m.IsUint64() {
			largest = widestCoefficient(e.terms) // These are built before they are reduced.
		}
		width = min(width, 2*float64(m.BitLen())+math.Log2(length))
	}
	total := length*(width+1) + largest
	// The operands and the result of the last product take two integers a coefficient.
	if err := e.makeRoom(0, Load{Items: int64(length), Numbers: 2 * int64(length), Bits: min(total, maxBits)}); err != nil {
		return nil, err
	}
	x := expander{e.reader, e.reader.progressOn(total), length}
	coefficients := x.sum(e.terms)
	l := newList(len(coefficients))
	for _, c := range coefficients {
		if c.IsUint64() {
			l.addWord(c.Uint64(), false)
			continue
		}
		l.add(computed(Known, c))
		e.numbers, e.bytes = e.numbers+formulaNumbers, e.bytes+int64(c.BitLen()/8)
	}
	return l, nil
}

// sizeOfTerms bounds the degree of a polynomial, and the binary logarithm of the sum
// of its coefficients' magnitudes. That sum for a product is at most the product of
// those for its factors, and no coefficient exceeds it.
func sizeOfTerms(terms []term) (degree, width float64) {
	widths := make([]float64, len(terms))
	for i, t := range terms {
		termDegree := float64(t.degree)
		widths[i] = t.coefficient.Bits()
		for _, b := range t.brackets {
			if b.exponent > 0 {
				d, w := sizeOfTerms(b.terms)
				termDegree, widths[i] = termDegree+d*float64(b.exponent), min(widths[i]+w*float64(b.exponent), maxBits)
			}
		}
		degree, width = max(degree, termDegree), max(width, widths[i])
	}
	shares := 0.0
	for _, w := range widths {
		shares += math.Exp2(w - width)
	}
	return degree, width + math.Log2(shares)
}

func hasFraction(terms []term) bool {
	return slices.ContainsFunc(terms, func(t term) bool {
		return t.coefficient.isFractional() || slices.ContainsFunc(t.brackets, func(b bracket) bool { return hasFraction(b.terms) })
	})
}

func widestCoefficient(terms []term) (bits float64) {
	for _, t := range terms {
		bits = max(bits, t.coefficient.Bits())
		for _, b := range t.brackets {
			bits = max(bits, widestCoefficient(b.terms))
		}
	}
	return bits
}

// An expander multiplies out polynomials, modulo the Reader's Modulus if it has one.
type expander struct {
	*Reader
	done   func(part float64) // or nil
	length float64            // of the whole result
}

func (x expander) sum(terms []term) (sum []*big.Int) {
	for _, t := range terms {
		factors := [][]*big.Int{{x.number(t.coefficient)}}
		for _, b := range t.brackets {
			if b.exponent > 0 {
				factors = append(factors, x.power(x.sum(b.terms), b.exponent))
			}
		}
		product := x.product(factors)
		if missing := int(t.degree) + len(product) - len(sum); missing > 0 {
			sum = append(sum, limb.Ints(missing)...)
		}
		for i, c := range product {
			sum[int(t.degree)+i].Add(sum[int(t.degree)+i], c)
		}
	}
	return x.reduce(sum)
}

func (x expander) number(n Number) *big.Int {
	if x.Modulus != nil && x.Modulus.IsUint64() {
		return new(big.Int).SetUint64(n.residue(new(field.NewModulus(x.Modulus.Uint64()))))
	}
	return n.Build(x.engine(), nil)
}

// product multiplies by halves, so that (x-1)(x-2)(x-3)... is not quadratic.
func (x expander) product(factors [][]*big.Int) []*big.Int {
	if len(factors) == 1 {
		return factors[0]
	}
	return x.times(x.product(factors[:len(factors)/2]), x.product(factors[len(factors)/2:]))
}

func (x expander) power(p []*big.Int, exponent uint64) []*big.Int {
	z := p
	for bit := bits.Len64(exponent) - 2; bit >= 0; bit-- {
		z = x.times(z, z)
		if exponent>>bit&1 == 1 {
			z = x.times(z, p)
		}
	}
	return z
}

func (x expander) times(a, b []*big.Int) []*big.Int {
	x.engine().Team.Check()
	if x.done != nil {
		x.done(float64(max(len(a), len(b))) / x.length)
	}
	return x.reduce(polyint.Mul(x.engine(), a, b))
}

func (x expander) reduce(p []*big.Int) []*big.Int {
	if x.Modulus != nil {
		for _, c := range p {
			div.Into(x.engine(), nil, c, c, x.Modulus)
		}
	}
	return polyint.Trim(p)
}
