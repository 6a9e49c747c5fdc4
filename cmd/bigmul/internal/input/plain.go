package input

// plainRun is a shortcut through a long list of short decimal numbers, which it adds to l.
// It takes a number only if a separator and another such number follow, because then the
// full grammar could read it in no other way. It stops at the start of the first other item.
func (s *scanner) plainRun(l *List) {
	if s.base != 10 {
		return
	}
	data, at := s.data, s.at
	for {
		magnitude, negative, end := plainWord(data, at)
		if end == at {
			break
		}
		next := plainSeparator(data, end, s.layout)
		if next == end || !startsPlain(data, next) {
			break
		}
		l.addWord(magnitude, negative)
		at = next
	}
	if at > s.at {
		s.moveTo(at)
	}
}

// plainWord reads a minus sign, if there is one, and as many decimal digits as are
// sure to fit 64 bits. If there is no digit, the end that it returns equals at.
func plainWord(data []byte, at int) (magnitude uint64, negative bool, end int) {
	const wordDigits = 19
	if !startsPlain(data, at) {
		return 0, false, at
	}
	negative = data[at] == '-'
	if negative {
		at++
	}
	for _, c := range data[at:min(at+wordDigits, len(data))] {
		if c-'0' > 9 {
			break
		}
		magnitude = magnitude*10 + uint64(c-'0')
		at++
	}
	return magnitude, negative, at
}

func startsPlain(data []byte, at int) bool {
	if at < len(data) && data[at] == '-' {
		at++
	}
	return at < len(data) && data[at]-'0' <= 9
}

// plainSeparator returns the end of the ASCII separator that starts at the offset.
func plainSeparator(data []byte, at int, l layout) int {
	if at == len(data) || l == lines && data[at] != '\n' && data[at] != '\r' {
		return at
	}
	if data[at] == ',' || data[at] == ';' {
		at++
	}
	for at < len(data) && (data[at] == '\n' || data[at] == ' ' || data[at] == '\r' || data[at] == '\t') {
		at++
	}
	return at
}

// mostItems counts the runs of bytes between ASCII separators. A list has no more items
// than that, unless typographic spaces separate some.
func mostItems(data []byte) int {
	count, before := 0, uint8(1)
	for _, c := range data {
		now := separatorBytes[c]
		count += int(before &^ now)
		before = now
	}
	return count
}

var separatorBytes = [256]uint8{' ': 1, '\t': 1, '\n': 1, '\r': 1, ',': 1, ';': 1}
