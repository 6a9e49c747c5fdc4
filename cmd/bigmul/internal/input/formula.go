package input

import (
	"fmt"
	"regexp"
	"strings"
)

const (
	// MaxNesting is how deep brackets and exponents may lie inside one another.
	MaxNesting = 100

	// maxExponent leaves room to add a length to an exponent of ten.
	maxExponent = 1<<62 - 1

	// maxFactorial keeps the residue of a factorial, which no estimate of memory
	// limits, to seconds of work.
	maxFactorial = 1<<32 - 1

	// maxBits keeps every estimate finite. No text of digits comes near it.
	maxBits = 1e100
)

// spreadsheetForm matches what reads as a formula, but in a file is more likely a
// date, a range or an accountant's negative number.
var spreadsheetForm = regexp.MustCompile(`^(\d+(-\d+)+|\(\d+(\.0+)?\))$`)

// formula reads one number and stops at the character after it:
//
//	sum     = product {("+" | "-") product}
//	product = signed {"*" signed}
//	signed  = [sign] power
//	power   = primary ["!"] ["^" signed]
//	primary = literal | "(" sum ")"
func (s *scanner) formula() (Number, error) {
	s.start, s.grouped = s.at, false
	first := s.char
	n, err := s.sum()
	switch {
	case err != nil:
		return n, err
	case !s.typed && (n.Formula != nil || first == '(') && spreadsheetForm.Match(s.data[s.start:s.at]):
		return n, s.fail(s.start, "this could be a date, a range or an accountant's negative: write it with spaces if it is a formula")
	case s.layout == lines && s.grouped && n.Formula != nil && n.Formula.Operator != Power:
		return n, s.fail(s.start, "in a list, a comma or a space inside a formula could separate two numbers")
	}
	return n, nil
}

// operator moves past the next operator if it is among those wanted, and returns
// it as one of + - * ^. Otherwise it stays and returns 0.
func (s *scanner) operator(wanted string) rune {
	before := s.place
	s.skipGap()
	spaced := s.at > before.at || s.layout == wrapped && s.at > 0 && s.data[s.at-1] <= ' '
	op := s.char
	switch s.advance(); {
	case op == '−':
		op = '-'
	case op == '×' || op == '·':
		op = '*'
	case op == '*' && s.char == '*':
		op = '^'
		s.advance()
	}
	// A sign with a space before it and none after it starts the next number.
	startsNumber := isSign(op) && spaced && !isBlank(s.char) && !s.inPolynomial
	if op < 0 || startsNumber || !strings.ContainsRune(wanted, op) {
		s.place = before
		return 0
	}
	s.skipGap()
	return op
}

func (s *scanner) sum() (Number, error) { return s.chain(Sum, "+-", s.product) }

func (s *scanner) product() (Number, error) { return s.chain(Product, "*", s.signed) }

// chain reads operands between the given signs. They become one Formula, so that
// a long chain is not a deep one.
func (s *scanner) chain(op Operator, signs string, operand func() (Number, error)) (Number, error) {
	first, err := operand()
	if err != nil {
		return first, err
	}
	var operands []Number
	for sign := s.operator(signs); sign != 0; sign = s.operator(signs) {
		n, err := operand()
		if err != nil {
			return n, err
		}
		if operands == nil {
			operands = append(operands, first)
		}
		operands = append(operands, n.negatedIf(sign == '-'))
		if err := s.keep(1); err != nil {
			return n, err
		}
	}
	if operands == nil {
		return first, nil
	}
	return apply(op, 0, operands...), s.keep(formulaNumbers)
}

// formulaNumbers is the memory of a Formula with two operands, in Numbers.
const formulaNumbers = 3

func (s *scanner) signed() (Number, error) { return s.signedAfter(false) }

// signedAfter is signed for a caller that may have read a leading minus sign itself.
func (s *scanner) signedAfter(minus bool) (Number, error) {
	at := s.at
	negative := s.sign()
	n, even, err := s.power()
	if err == nil && (negative || minus) && even {
		// Mathematics applies the sign last; bc and spreadsheets apply it first.
		err = s.fail(at, "-a^n with an even n has two readings: write -(a^n) or (-a)^n")
	}
	return n.negatedIf(negative), err
}

// power also reports whether it ended with an even exponent.
func (s *scanner) power() (n Number, even bool, err error) {
	at := s.at
	if n, err = s.primary(); err == nil && s.char == '!' {
		n, err = s.factorial(n, at)
	}
	if err != nil || s.operator("^") == 0 {
		return n, false, err
	}
	exponent, count, err := s.exponent()
	if err != nil {
		return n, false, err
	}
	if n = apply(Power, count, n, exponent); n.Bits() > maxBits {
		return n, false, s.fail(at, "the power is too large for any memory")
	}
	return n, count%2 == 0, s.keep(formulaNumbers)
}

// exponent reads what follows "^", and returns its value too.
func (s *scanner) exponent() (Number, uint64, error) {
	at := s.at
	n, err := s.nested(s.signed)
	if err != nil {
		return n, 0, err
	}
	if s.spaceAt > at {
		return n, 0, s.fail(s.spaceAt, spaceInExponent)
	}
	count, err := s.count(n, at, "the exponent", maxExponent, "2^62")
	return n, count, err
}

const spaceInExponent = "a space inside an exponent: is this one number or two?"

// factorial reads the "!" after n, which starts at the given offset.
func (s *scanner) factorial(n Number, at int) (Number, error) {
	if s.advance(); s.char == '!' {
		return n, s.fail(s.at, "n!! could be a double factorial: write (n!)! for the factorial of a factorial")
	}
	count, err := s.count(n, at, "the number before !", maxFactorial, "2^32")
	if err != nil {
		return n, err
	}
	return apply(Factorial, count, n), s.keep(formulaNumbers)
}

// count returns the value of n, which starts at the given offset and must lie
// from 0 to most. The limit is one more than most, as errors spell it.
func (s *scanner) count(n Number, at int, name string, most uint64, limit string) (uint64, error) {
	value, fits := n.word()
	negative := n.Negative && !n.isZero()
	if !fits {
		if x := n.Small(); x != nil {
			value, fits, negative = x.Uint64(), x.IsUint64(), x.Sign() < 0
		}
	}
	switch {
	case negative:
		return 0, s.fail(at, name+" must not be negative")
	case !fits || value > most:
		fault := s.fail(at, fmt.Sprintf("%s is too large: it must be below %s", name, limit))
		fault.TooLarge = true
		return 0, fault
	}
	return value, nil
}

func (s *scanner) primary() (Number, error) {
	if s.char != '(' {
		return s.literal()
	}
	at, outer := s.at, s.bracketed
	s.advance()
	s.skipGap()
	s.bracketed = true
	n, err := s.nested(s.sum)
	if s.bracketed = outer; err != nil {
		return n, err
	}
	switch s.skipGap(); {
	case s.char == endOfText || isLineBreak(s.char):
		return n, s.neverClosed(at, '(')
	case s.char != ')':
		return n, s.unexpected()
	}
	s.advance()
	return n, nil
}

func (s *scanner) nested(read func() (Number, error)) (Number, error) {
	if s.depth == MaxNesting {
		return Number{}, s.fail(s.at, fmt.Sprintf("brackets and exponents are nested too deeply: the limit is %d", MaxNesting))
	}
	s.depth++
	n, err := read()
	s.depth--
	return n, err
}
