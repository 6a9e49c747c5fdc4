package input

import (
	"bytes"
	"errors"
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/bigmul/bigmul/internal/limb"
)

// Polynomial reads a List of coefficients, lowest first, or a sum of terms in one
// variable, such as 3x^2 + x - 1.
func (r *Reader) Polynomial(arg string) (*List, error) {
	return r.many("list", arg, func(t *text) (*List, error) {
		if t.afterHeadings() > 0 {
			// The first line is a header, or the start of a long polynomial. A lone
			// letter is a header even above negative numbers.
			if first := bytes.TrimSpace(t.data); utf8.RuneCount(bytes.TrimSpace(first[:bytes.IndexAny(first, "\r\n")])) > 1 {
				if l, err := r.terms(t); !isSyntax(err) {
					return l, err
				}
			}
			return r.list(t, r.Lines)
		}
		l, listErr := r.list(t, r.Lines)
		if !isSyntax(listErr) || !bytes.ContainsFunc(t.data, unicode.IsLetter) {
			return l, listErr
		}
		l, err := r.terms(t)
		if isSyntax(err) && bytes.ContainsAny(t.data, ",;\t[{") {
			return nil, listErr
		} else if isSyntax(err) {
			return nil, furthest(err, listErr)
		}
		return l, err
	})
}

// terms reads a polynomial as it is written:
//
//	polynomial = [sign] term {("+" | "-") term}
//	term       = factor {["*"] factor}
//	factor     = power | variable ["^" signed]
//
// Only a variable may go without the "*" before it.
func (r *Reader) terms(t *text) (*List, error) {
	s := r.scan(t, 0)
	s.layout, s.inPolynomial = list, true
	if err := s.first(); err != nil {
		return nil, err
	}
	byDegree := map[uint64][]Number{}
	var length uint64
	for sign := s.operator("+-"); ; {
		coefficient, degree, err := s.term(sign == '-' && len(byDegree) == 0)
		if err != nil {
			return nil, err
		}
		byDegree[degree] = append(byDegree[degree], coefficient.negatedIf(sign == '-'))
		length = max(length, degree+1)
		if sign = s.operator("+-"); sign == 0 {
			break
		}
	}
	if err := s.end(); err != nil {
		return nil, err
	}
	if s.variable == 0 {
		return nil, t.fail(0, "a polynomial needs a variable")
	}
	if err := r.admit(Load{Items: int64(length)}); err != nil {
		return nil, err
	}
	if length > limb.MaxCount/8 {
		return nil, errors.New("the degree is too large for any memory")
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
	r.accept(t, s.tally, l)
	return l, nil
}

// term reads one term of a polynomial, which may follow its leading minus sign.
func (s *scanner) term(negated bool) (coefficient Number, degree uint64, err error) {
	var factors []Number
	for at := s.at; ; negated = false {
		if s.atVariable() {
			exponent, err := s.variablePower()
			if err != nil {
				return coefficient, 0, err
			}
			if degree += exponent; degree > maxExponent {
				return coefficient, 0, s.fail(at, "the degree is too large: it must be below 2^62")
			}
		} else {
			n, err := s.signedAfter(negated)
			if err != nil {
				return coefficient, 0, err
			}
			factors = append(factors, n)
		}
		if err := s.keep(formulaNumbers); err != nil {
			return coefficient, 0, err
		}
		if s.operator("*") != 0 {
			continue
		}
		before := s.place
		if s.skipBlanks(); !s.atVariable() {
			s.place = before
			break
		}
	}
	switch len(factors) {
	case 0:
		return Number{Digits: []byte("1"), Base: 10}, degree, nil
	case 1:
		return factors[0], degree, nil
	}
	return apply(Product, 0, factors...), degree, nil
}

func (s *scanner) atVariable() bool { return unicode.IsLetter(s.char) && !isDigit(s.char, s.base) }

// variablePower reads the variable, and returns its exponent.
func (s *scanner) variablePower() (uint64, error) {
	switch {
	case unicode.IsLetter(s.peek()):
		return 0, s.fail(s.at, "a word where a number should be: a polynomial's variable is one letter")
	case s.variable != 0 && s.char != s.variable:
		return 0, s.fail(s.at, fmt.Sprintf("a polynomial has one variable, but this has %q and %q", s.variable, s.char))
	}
	s.variable = s.char
	if s.advance(); s.operator("^") == 0 {
		return 1, nil
	}
	_, exponent, err := s.exponent()
	return exponent, err
}
