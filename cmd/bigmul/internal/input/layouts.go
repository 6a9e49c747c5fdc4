package input

import "fmt"

// first moves to the first character that is not white space.
func (s *scanner) first() error {
	if s.skipSpace(); s.char == endOfText {
		return &Error{Source: s.name, Typed: s.typed, Cause: "empty: there is no number in it"}
	}
	return nil
}

// line reads a number that has the rest of its line to itself.
func (s *scanner) line() (Number, error) {
	n, err := s.number()
	if err != nil {
		return n, err
	}
	end := s.at
	s.skipBlanks()
	switch {
	case s.char == endOfText || isLineBreak(s.char):
		s.skipSpace()
		return n, nil
	case s.at > end && s.atNumber(n.Base):
		return n, s.ambiguous(s.at, "a second number on the line")
	}
	return n, s.unexpected()
}

// atNumber reports whether a number, or more digits in the given base, start here.
func (s *scanner) atNumber(base uint8) bool {
	return digitValue(s.char) < max(base, 10) || isSign(s.char) && isDecimal(s.peek())
}

// only reads a text that holds one number.
func (s *scanner) only() (Number, error) {
	if err := s.first(); err != nil {
		return Number{}, err
	}
	n, err := s.line()
	switch {
	case err != nil || s.char == endOfText:
		return n, err
	case s.atNumber(n.Base):
		return n, s.ambiguous(s.at, "several lines of digits")
	}
	return n, s.unexpected()
}

// eachLine reads one number a line.
func (s *scanner) eachLine(found func(Number)) error {
	err := s.first()
	for err == nil && s.char != endOfText {
		var n Number
		if n, err = s.line(); err == nil {
			found(n)
		}
	}
	return err
}

var closingBrackets = map[rune]rune{'[': ']', '(': ')', '{': '}'}

// eachItem reads a list. One comma or semicolon may follow the last item.
func (s *scanner) eachItem(found func(Number)) error {
	if err := s.first(); err != nil {
		return err
	}
	opening, openingAt := s.char, s.at
	closing, bracketed := closingBrackets[opening]
	if bracketed {
		s.advance()
		s.skipSpace()
	} else {
		closing = endOfText
	}
	for s.char != closing {
		switch s.char {
		case endOfText:
			return s.fail(openingAt, fmt.Sprintf("%q is never closed", opening))
		case ',', ';':
			return s.fail(s.at, fmt.Sprintf("a number is missing before %q", s.char))
		}
		n, err := s.number()
		if err == nil {
			err = s.separator(closing)
		}
		if err != nil {
			return err
		}
		found(n)
	}
	s.advance()
	if s.skipSpace(); s.char != endOfText {
		return s.unexpected()
	}
	return nil
}

// separator reads what follows an item of a list.
func (s *scanner) separator(closing rune) error {
	if isTypographicSpace(s.char) && isDecimal(s.peek()) {
		return s.fail(s.at, "a no-break or thin space could group digits or separate numbers: drop it, or use a comma")
	}
	end := s.at
	s.skipSpace()
	switch {
	case s.char == ',' || s.char == ';':
		s.advance()
		s.skipSpace()
	case s.at == end && s.char != closing && s.char != endOfText:
		return s.unexpected()
	}
	return nil
}
