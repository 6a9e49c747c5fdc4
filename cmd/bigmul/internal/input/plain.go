package input

// plainRun is a shortcut through a long list. It adds plain decimal words to l for
// as long as a separator and another plain number follow each, so that the full
// grammar could read them in no other way, and stops at the start of an item.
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
// sure to fit 64 bits. Without a digit, its end is at.
func plainWord(data []byte, at int) (magnitude uint64, negative bool, end int) {
	const wordDigits = 19
	if !startsPlain(data, at) {
		return 0, false, at
	}
	if negative = data[at] == '-'; negative {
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

// mostItems returns an upper bound on the items of a list: its runs of bytes
// between ASCII separators. It misses those that only wider spaces separate.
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
