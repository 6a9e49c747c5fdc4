package input

import (
	"fmt"
	"unicode"
	"unicode/utf8"
)

// An expression is a polynomial as it is written, with the scanner that read it:
//
//	terms  = [sign] term {("+" | "-") term}
//	term   = factor {["*"] factor}
//	factor = number | (variable | "(" terms ")") [exponent]
//
// A number is a power as in formula.go, or a quotient of such, and needs the "*" before it.
type expression struct {
	*scanner
	terms []term
}

// A term is coefficient·x^degree, times the powers of any polynomials in brackets.
type term struct {
	coefficient Number
	degree      uint64
	brackets    []bracket
}

type bracket struct {
	terms    []term
	exponent uint64
}

// expression reads all of t as a polynomial in the given variable, or for 0 in any.
func (r *Reader) expression(t *text, variable rune) (*expression, error) {
	s := r.scan(t, 0)
	s.layout, s.inPolynomial, s.variable = list, true, variable
	if err := s.first(); err != nil {
		return nil, err
	}
	terms, err := s.terms()
	if err == nil {
		err = s.end()
	}
	if err != nil {
		return nil, err
	}
	if s.variables == 0 {
		return nil, t.fail(0, "a polynomial needs a variable")
	}
	return &expression{s, terms}, nil
}

func (s *scanner) terms() (terms []term, err error) {
	for sign := s.operator("+-"); ; {
		t, err := s.term(sign == '-' && terms == nil)
		if err != nil {
			return nil, err
		}
		t.coefficient = t.coefficient.negatedIf(sign == '-')
		terms = append(terms, t)
		sign = s.operator("+-")
		if sign == 0 {
			return terms, nil
		}
	}
}

// term reads one term. afterMinus says that it is the first, and has a minus sign.
func (s *scanner) term(afterMinus bool) (t term, err error) {
	defer func(depth int) { s.depth = depth }(s.depth)
	var numbers []Number
	for at, op := s.at, '*'; op != 0; op, afterMinus = s.nextFactor(t), false {
		var n Number
		switch {
		case op == '/':
			n, err = s.dividedBy(productOf(numbers))
			numbers = []Number{n}
			s.depth++
		case s.atVariable():
			err = s.variablePower(&t)
		default:
			numbers, err = s.numberOrBracket(numbers, &t, afterMinus)
		}
		if err == nil && t.degree > maxExponent {
			err = s.fail(at, "the degree is too large: it must be below 2^62")
		}
		if err == nil {
			err = s.keep(formulaNumbers)
		}
		if err != nil {
			return t, err
		}
	}
	t.coefficient = productOf(numbers)
	return t, nil
}

// nextFactor moves to the next factor of t, and returns '*', or '/' if it is a divisor.
// At the end of the term it stays, and returns 0.
func (s *scanner) nextFactor(t term) rune {
	allowed := "*"
	if t.degree == 0 && t.brackets == nil {
		allowed = "*/"
	}
	if op := s.operator(allowed); op != 0 {
		return op
	}
	before := s.place
	s.skipBlanks()
	if s.atVariable() || s.char == '(' && s.holdsLetter() {
		return '*'
	}
	s.place = before
	return 0
}

// holdsLetter reports whether there is a letter before the bracket here is closed.
func (s *scanner) holdsLetter() bool {
	depth := 0
	for rest := s.data[s.at:]; len(rest) > 0; {
		c, size := utf8.DecodeRune(rest)
		rest = rest[size:]
		switch {
		case unicode.IsLetter(c):
			return true
		case c == '(':
			depth++
		case c == ')' && depth == 1:
			return false
		case c == ')':
			depth--
		}
	}
	return false
}

func productOf(numbers []Number) Number {
	switch len(numbers) {
	case 0:
		return Number{Digits: []byte("1"), Base: 10}
	case 1:
		return numbers[0]
	}
	return apply(Product, 0, numbers...)
}

// numberOrBracket gives the next factor to t if it is a polynomial in brackets, and
// otherwise appends it to numbers.
func (s *scanner) numberOrBracket(numbers []Number, t *term, afterMinus bool) ([]Number, error) {
	if s.char == '(' && s.holdsLetter() {
		start, b := *s, bracket{exponent: 1}
		err := s.parenthesized(func() (err error) {
			b.terms, err = s.terms()
			return err
		})
		if err != nil {
			return nil, err
		}
		if s.variables > start.variables {
			if s.startExponent() {
				_, b.exponent, err = s.exponent()
			}
			t.brackets = append(t.brackets, b)
			return numbers, err
		}
		*s = start // The letter was part of a number, as in (1e3 + 1).
	}
	n, err := s.signedAfter(afterMinus)
	return append(numbers, n), err
}

func (s *scanner) atVariable() bool { return unicode.IsLetter(s.char) && !isDigit(s.char, s.base) }

// variablePower reads the variable and any exponent, and raises the degree of t by that.
func (s *scanner) variablePower(t *term) (err error) {
	s.variables++
	switch {
	case unicode.IsLetter(s.peek()):
		return s.fail(s.at, "a word where a number should be: a polynomial's variable is one letter")
	case s.variable != 0 && s.char != s.variable:
		return s.fail(s.at, fmt.Sprintf("a polynomial has one variable, but this has %q and %q", s.variable, s.char))
	}
	s.variable = s.char
	s.advance()
	exponent := uint64(1)
	if s.startExponent() {
		_, exponent, err = s.exponent()
	}
	t.degree += exponent
	return err
}
