package input

import "fmt"

// A digitString collects digits. It points into the text, and makes a copy only once
// something stands between them.
type digitString struct {
	digits []byte
	mark   rune // what groups them: '_', ',', ' ', '\'', ':', or 0
	markAt int  // the offset of the first mark
}

// run adds the digits from the current character up to the first that is not
// one, and returns how many they are.
func (s *scanner) run(d *digitString, base uint8) int {
	before := len(d.digits)
	for isDigit(s.char, base) {
		for s.next < len(s.data) && digitValue(s.data[s.next], base) < int(base) {
			s.next++
		}
		if piece := s.data[s.at:s.next:s.next]; d.digits == nil {
			d.digits = piece
		} else {
			d.add(piece)
		}
		s.advance()
	}
	return len(d.digits) - before
}

// add appends digits. It grows by doubling, unlike append, so that the discarded
// copies together stay smaller than the last.
func (d *digitString) add(piece []byte) {
	if need := len(d.digits) + len(piece); need > cap(d.digits) {
		d.digits = append(make([]byte, 0, max(need, 2*len(d.digits))), d.digits...)
	}
	d.digits = append(d.digits, piece...)
}

// groupMark returns the kind of the current character if it can group digits
// here, and otherwise 0.
func (s *scanner) groupMark(base uint8) rune {
	var mark rune
	switch c := s.char; {
	case c == '_':
		mark = c
	case c == ':' && s.base == 16:
		mark = c
	case base != 10:
		return 0
	case c == '\'' || c == '’':
		mark = '\''
	case s.layout == list || s.bracketed:
		return 0
	case c == ',':
		mark = c
	case c == ' ' || isTypographicSpace(c):
		mark = ' '
	default:
		return 0
	}
	if !isDigit(s.peek(), base) {
		return 0
	}
	return mark
}

// groupedDigits reads at least one digit. Underscores may stand between any two. Colons
// must set off bytes, and other marks thousands, since elsewhere they could be separators.
func (s *scanner) groupedDigits(base uint8) (digitString, error) {
	var d digitString
	first := s.run(&d, base)
	if first == 0 {
		return d, s.notDigit(base)
	}
	for mark := s.groupMark(base); mark != 0; mark = s.groupMark(base) {
		at := s.at
		if d.mark == 0 {
			d.mark, d.markAt = mark, at
		} else if mark != d.mark {
			return d, s.fail(at, fmt.Sprintf("digits are grouped by both %q and %q", d.mark, mark))
		}
		s.advance()
		switch size := s.run(&d, base); {
		case mark == '_':
		case mark == ':':
			if size != 2 || first != 2 {
				return d, s.fail(at, "a colon must stand between bytes of two digits, as in 00:c3:5a")
			}
		case size != 3 || first > 3 || d.digits[0] == '0':
			return d, s.badGroup(at, mark)
		case mark == ' ':
			s.grouped, s.spaceAt = true, at
		case mark == ',':
			s.grouped = true
		}
	}
	return d, nil
}

func (s *scanner) badGroup(at int, mark rune) error {
	switch mark {
	case ',':
		return s.fail(at, "a comma must set off thousands, as in 1,234,567; only whole numbers are read")
	case ' ':
		return s.ambiguous(at, "a space must set off thousands, as in 1 234 567")
	}
	return s.fail(at, "an apostrophe must set off thousands, as in 1'234'567")
}

// notDigit returns the error for a character where a digit could have been.
func (s *scanner) notDigit(base uint8) error {
	if base < 10 && isDigit(s.char, 16) {
		return s.fail(s.at, fmt.Sprintf("%q is not a digit in base %d", s.char, base))
	}
	return s.unexpected()
}
