package input

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/radix"
)

const (
	// MaxNesting is how deep brackets, exponents and divisions may lie inside one another.
	MaxNesting = 100

	// maxExponent leaves room to add a length to an exponent of ten.
	maxExponent = 1<<62 - 1

	// maxFactorial bounds factorials and primorials. Modulo a word they take no memory,
	// so nothing else would keep them to seconds of work.
	maxFactorial = 1<<32 - 1

	// maxBits keeps every estimate finite. No text of digits comes near it.
	maxBits = 1e100
)

// spreadsheetForm matches what reads as a formula, but in a file is more likely a
// date, a range or an accountant's negative number.
var spreadsheetForm = regexp.MustCompile(`^(\d+(-\d+)+|\d{1,4}(/\d{1,4}){1,2}|\(\d+(\.0+)?\))$`)

// isSpreadsheetForm leaves out 1/2 where fractions are expected.
func (s *scanner) isSpreadsheetForm(text []byte) bool {
	return spreadsheetForm.Match(text) && !(s.reader.Fractions && bytes.Count(text, []byte("/")) == 1)
}

// formula reads one number and stops at the character after it:
//
//	sum     = product {("+" | "-") product}
//	product = signed {("*" | "/") signed}
//	signed  = [sign] power
//	power   = primary ["!" | "#"] ["^" signed | superscript]
//	primary = literal | "(" sum ")"
func (s *scanner) formula() (Number, error) {
	s.start, s.grouped = s.at, false
	first := s.char
	n, err := s.sum()
	switch {
	case err != nil:
		return n, err
	case !s.typed && (n.Formula != nil || first == '(') && s.isSpreadsheetForm(s.data[s.start:s.at]):
		return n, s.fail(s.start, "this could be a date, a range or an accountant's negative: write it with spaces if it is a formula")
	case s.layout == lines && s.grouped && n.Formula != nil && n.Formula.Operator != Power:
		return n, s.fail(s.start, "in a list, a comma or a space inside a formula could separate two numbers")
	}
	return n, nil
}

// operator moves past the next operator if it is among those wanted, and returns
// it as one of + - * / ^. Otherwise it stays and returns 0.
func (s *scanner) operator(wanted string) rune {
	before := s.place
	s.skipGap()
	spaced := s.at > before.at || s.layout == wrapped && s.at > 0 && s.data[s.at-1] <= ' '
	op := s.char
	s.advance()
	switch {
	case op == '−':
		op = '-'
	case op == '÷':
		op = '/'
	case op == '/' && s.char == '/':
		op = endOfText // Two slashes are no operator here.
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

// sum reads terms. They become one Formula, so that a long chain is not a deep one.
func (s *scanner) sum() (Number, error) {
	first, err := s.product()
	var terms []Number
	for err == nil {
		sign := s.operator("+-")
		if sign == 0 {
			return s.joined(Sum, first, terms)
		}
		var n Number
		if n, err = s.product(); err == nil {
			terms, err = s.chained(terms, first, n.negatedIf(sign == '-'))
		}
	}
	return Number{}, err
}

// product reads factors and divisors. A divisor divides all that stands before it.
func (s *scanner) product() (Number, error) {
	defer func(depth int) { s.depth = depth }(s.depth)
	first, err := s.signed()
	var factors []Number
	for err == nil {
		var n Number
		switch s.operator("*/") {
		case 0:
			return s.joined(Product, first, factors)
		case '*':
			if n, err = s.signed(); err == nil {
				factors, err = s.chained(factors, first, n)
			}
		case '/':
			if n, err = s.joined(Product, first, factors); err == nil {
				first, err = s.dividedBy(n)
			}
			factors = nil
			s.depth++ // The quotient is an operand of whatever follows.
		}
	}
	return Number{}, err
}

// chained appends n to the operands of a chain. Those stay nil until there are two,
// which spares a plain number an allocation.
func (s *scanner) chained(operands []Number, first, n Number) ([]Number, error) {
	if operands == nil {
		operands = append(operands, first)
	}
	return append(operands, n), s.keep(1)
}

// joined returns the Number for a whole chain.
func (s *scanner) joined(op Operator, first Number, operands []Number) (Number, error) {
	if operands == nil {
		return first, nil
	}
	return apply(op, 0, operands...), s.keep(formulaNumbers)
}

// dividedBy reads a divisor, and divides at once: nothing else can show whether the
// quotient is whole.
func (s *scanner) dividedBy(dividend Number) (Number, error) {
	at := s.at
	divisor, err := s.nested(s.signed)
	if err != nil {
		return divisor, err
	}
	bits := dividend.Bits() + divisor.Bits()
	if err := s.makeRoom(at, Load{Bits: bits}); err != nil {
		return divisor, err
	}
	y := divisor.numerator(s.reader.engine())
	if y.Sign() == 0 {
		return divisor, s.fail(at, "a division by zero")
	}
	if dividend.isFractional() || divisor.isFractional() {
		return apply(Fraction, 0, dividend, divisor), s.keep(formulaNumbers)
	}
	x := dividend.Build(s.reader.engine(), s.reader.progressOn(bits))
	quotient, remainder := div.QuoRem(s.reader.engine(), x, y)
	if remainder.Sign() != 0 && s.reader.Fractions {
		return apply(Fraction, 0, dividend, divisor), s.keep(formulaNumbers)
	} else if remainder.Sign() != 0 {
		return divisor, s.fail(at, fmt.Sprintf("this division leaves a remainder, %s, and only whole numbers are read", radix.Brief(remainder)))
	}
	s.bytes += int64(quotient.BitLen() / 8)
	return computed(Quotient, quotient, dividend, divisor), s.keep(formulaNumbers)
}

// formulaNumbers is how many Numbers take as much memory as a Formula with two operands.
const formulaNumbers = 3

func (s *scanner) signed() (Number, error) { return s.signedAfter(false) }

// signedAfter is signed for a caller that says whether it has just read a minus sign.
// That sign makes a power with an even exponent ambiguous, just as one read here does.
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

// power reads a power, and also reports whether it has an even exponent.
func (s *scanner) power() (n Number, even bool, err error) {
	at := s.at
	if n, err = s.primary(); err == nil && (s.char == '!' || s.char == '#') {
		n, err = s.factorial(n, at)
	}
	if err != nil || !s.startExponent() {
		return n, false, err
	}
	exponent, count, err := s.exponent()
	if err != nil {
		return n, false, err
	}
	n = apply(Power, count, n, exponent)
	if n.Bits() > maxBits {
		return n, false, s.fail(at, "the power is too large for any memory")
	}
	return n, count%2 == 0, s.keep(formulaNumbers)
}

// startExponent reports whether an exponent follows, and moves to its start. In a file
// of numbers, raised digits are more likely the mark of a footnote.
func (s *scanner) startExponent() bool {
	return (s.typed || s.inPolynomial) && slices.Contains(superscripts, s.char) || s.operator("^") != 0
}

var superscripts = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")

// superscript reads raised digits.
func (s *scanner) superscript() (Number, error) {
	var digits []byte
	for ; slices.Contains(superscripts, s.char); s.advance() {
		digits = append(digits, byte('0'+slices.Index(superscripts, s.char)))
	}
	return Number{Digits: trimLeadingZeros(digits), Base: 10}, nil
}

// exponent reads an exponent from its start, and returns its value too.
func (s *scanner) exponent() (Number, uint64, error) {
	at, read := s.at, s.signed
	if slices.Contains(superscripts, s.char) {
		read = s.superscript
	}
	n, err := s.nested(read)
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

// factorial reads the "!" or the primorial's "#" after n, which starts at the given offset.
func (s *scanner) factorial(n Number, at int) (Number, error) {
	op, mark := Factorial, s.char
	if mark == '#' {
		op = Primorial
	}
	s.advance()
	if mark == '!' && s.char == '!' {
		return n, s.fail(s.at, "n!! could be a double factorial: write (n!)! for the factorial of a factorial")
	}
	count, err := s.count(n, at, "the number before "+string(mark), maxFactorial, "2^32")
	if err != nil {
		return n, err
	}
	return apply(op, count, n), s.keep(formulaNumbers)
}

// count returns the value of n, which starts at the given offset and must lie
// from 0 to most. Errors call n by the given name, and spell most+1 as limit.
func (s *scanner) count(n Number, at int, name string, most uint64, limit string) (uint64, error) {
	if n.isFractional() {
		return 0, s.fail(at, name+" must not have a fraction in it")
	}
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

func (s *scanner) primary() (n Number, err error) {
	if s.char != '(' {
		return s.literal()
	}
	err = s.parenthesized(func() error {
		n, err = s.sum()
		return err
	})
	return n, err
}

// parenthesized reads a pair of round brackets, and calls inside for what they hold.
func (s *scanner) parenthesized(inside func() error) error {
	at, outer := s.at, s.bracketed
	s.advance()
	s.skipGap()
	s.bracketed = true
	_, err := s.nested(func() (Number, error) { return Number{}, inside() })
	s.bracketed = outer
	if err != nil {
		return err
	}
	s.skipGap()
	switch {
	case s.char == endOfText || isLineBreak(s.char):
		return s.neverClosed(at, '(')
	case s.char != ')':
		return s.unexpected()
	}
	s.advance()
	return nil
}

func (s *scanner) nested(read func() (Number, error)) (Number, error) {
	if s.depth >= MaxNesting {
		return Number{}, s.fail(s.at, fmt.Sprintf("brackets, exponents and divisions are nested too deeply: the limit is %d", MaxNesting))
	}
	s.depth++
	n, err := read()
	s.depth--
	return n, err
}
