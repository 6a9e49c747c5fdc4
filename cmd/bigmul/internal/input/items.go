package input

import "fmt"

// first moves to the first character that is not white space.
func (s *scanner) first() error {
	s.skipSpace()
	if s.char == endOfText {
		return s.failWhole("empty: there is no number in it")
	}
	return nil
}

func closingQuote(c rune) (closing rune, ok bool) {
	if c == '“' {
		return '”', true
	}
	return c, c == '"' || c == '\''
}

// item reads one number, with or without quotes. Between quotes nothing separates
// numbers, so commas and spaces may group digits there even in a list.
func (s *scanner) item() (Number, error) {
	closing, quoted := closingQuote(s.char)
	if !quoted {
		return s.formula()
	}
	opening, at, outer := s.char, s.at, s.layout
	if outer != wrapped {
		s.layout = single
	}
	s.advance()
	s.skipBlanks()
	if s.char == closing {
		return Number{}, s.fail(at, "a number is missing between the quotes")
	}
	n, err := s.formula()
	s.layout = outer
	if err != nil {
		return n, err
	}
	s.skipBlanks()
	switch {
	case s.char == endOfText || isLineBreak(s.char):
		return n, s.neverClosed(at, opening)
	case s.char != closing:
		return n, s.unexpected()
	}
	s.advance()
	return n, nil
}

// line reads a number that has the rest of its line to itself.
func (s *scanner) line() (Number, error) {
	n, err := s.item()
	if err != nil {
		return n, err
	}
	end := s.at
	s.skipBlanks()
	switch {
	case s.char == endOfText || isLineBreak(s.char):
		s.skipSpace()
		return n, nil
	case s.at > end && isSign(s.char) && (s.atNumber(n.Base) || s.peek() == '('):
		return n, s.fail(s.at, "a second number on the line: in a formula, a sign needs a space on both sides or on neither")
	case s.at > end && s.atNumber(n.Base):
		return n, s.ambiguous(s.at, "a second number on the line")
	}
	return n, s.unexpected()
}

// atNumber reports whether a number, or more digits in the given base, start here.
func (s *scanner) atNumber(base uint8) bool {
	return isDigit(s.char, max(base, 10)) || isSign(s.char) && isDecimal(s.peek())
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

// add puts n in l, and counts its memory.
func (s *scanner) add(l *List, n Number) error {
	if l.add(n) {
		return s.keep(1)
	}
	return nil
}

// eachLine reads one number a line.
func (s *scanner) eachLine(l *List) error {
	s.layout = lines
	err := s.first()
	for err == nil && s.char != endOfText {
		s.plainRun(l)
		var n Number
		if n, err = s.line(); err == nil {
			err = s.add(l, n)
		}
	}
	return err
}

var closingBrackets = map[rune]rune{'[': ']', '(': ')', '{': '}'}

// bareItems reads a text that is a list without brackets.
func (s *scanner) bareItems(l *List) error {
	s.layout = list
	if err := s.first(); err != nil {
		return err
	}
	return s.items(l, endOfText)
}

// bracketedItems reads a text that is a list in brackets.
func (s *scanner) bracketedItems(l *List) error {
	s.layout = list
	s.skipSpace()
	if err := s.inBrackets(func(closing rune) error { return s.items(l, closing) }); err != nil {
		return err
	}
	return s.end()
}

// end checks that only white space is left.
func (s *scanner) end() error {
	s.skipSpace()
	if s.char != endOfText {
		return s.unexpected()
	}
	return nil
}

// inBrackets reads a pair of brackets. inside must read up to the closing one, or
// to the end of the text.
func (s *scanner) inBrackets(inside func(closing rune) error) error {
	opening, at := s.char, s.at
	closing, ok := closingBrackets[opening]
	if !ok {
		return s.fail(at, "an opening bracket is missing")
	}
	s.advance()
	s.skipSpace()
	if err := inside(closing); err != nil {
		return err
	}
	if s.char != closing {
		return s.neverClosed(at, opening)
	}
	s.advance()
	return nil
}

// items reads numbers up to closing. One comma or semicolon may follow the last.
func (s *scanner) items(l *List, closing rune) error {
	for s.char != closing && s.char != endOfText {
		if s.char == ',' || s.char == ';' {
			return s.fail(s.at, fmt.Sprintf("a number is missing before %q", s.char))
		}
		s.plainRun(l)
		n, err := s.item()
		if err == nil {
			err = s.separator(closing)
		}
		if err == nil {
			err = s.add(l, n)
		}
		if err != nil {
			return err
		}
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
