package input

import (
	"bytes"
	"fmt"
	"regexp"
	"strconv"
	"unicode/utf8"
)

// unreadable starts every error about the layout of a file of digits, so that no one
// takes it for the report of a wrong digit.
const unreadable = "cannot read this as digits of pi: "

// digitRows collects the digits of pi row by row, and blanks out any counters.
//
// A number counts as a counter only if it equals the number of digits so far, and
// stands out by a mark or by its place. So no wrong digit is ever skipped as one.
type digitRows struct {
	*text
	digits  []byte // after the point, in lower case
	three   int    // 1 while the counters may include a leading 3
	counted bool   // the rows end in counters without a mark
	ended   bool   // an ellipsis, a point or a bracket has closed the digits
}

var (
	// marked matches a counter after a row: ": 20", "(20)", "1 to 20", "1-20" and the like.
	marked = regexp.MustCompile(`^(?:[:|=(\[<>;-]+\s*)?(?:\d[\d,]*\s*(?:to|-|–|\.\.)\s*)?(\d[\d,]*)\s*(?i:digits|decimals|places)?[)\]]?$`)

	// label matches a counter before a row, which gives the place of its first digit.
	label = regexp.MustCompile(`^\s*(\d+)(?:\s*(?:-|–|to)\s*\d+)?\s*:\s`)

	rangeMark = regexp.MustCompile(`^(to|-|–|\.\.)\s*\d`)
	closing   = regexp.MustCompile(`^(\.|\.\.+|(\. )+\.|…)?\s*[\]}]?$`)
)

// read takes the rows from an offset on, and returns the offset of the footer.
func (d *digitRows) read(start int) (footer int, err error) {
	d.digits = make([]byte, 0, len(d.data)-start)
	footer = len(d.data)
	for l := range d.linesFrom(start) {
		l.data = bytes.TrimRight(l.data, " \t\\")
		switch {
		case d.isFooter(l):
			footer = min(footer, l.at)
		case footer < l.at:
			return 0, d.fail(footer, unreadable+"there is text between the rows")
		case d.ended && !closing.Match(bytes.TrimSpace(l.data)):
			return 0, d.fail(l.at, unreadable+"more digits follow an ellipsis or a point")
		default:
			if err := d.row(l); err != nil {
				return 0, err
			}
		}
	}
	return footer, nil
}

// isFooter reports whether a line is text. Right under the digits, one that starts
// with a digit is rather a damaged row.
func (d *digitRows) isFooter(l line) bool {
	if d.digitsEnd(l.data) == len(l.data) {
		return false
	}
	above := len(bytes.TrimRight(d.data[:l.at], " \t\r\n"))
	setOff := d.ended || blankLine.Match(d.data[above:l.at])
	if d.startsAsNumber(l.data) {
		return setOff && !bytes.ContainsAny(l.data, ":([") && prose.Match(l.data) && !longRun.Match(l.data)
	}
	return prose.Match(l.data) || rule.Match(l.data) || bytes.Contains(l.data, []byte("©"))
}

// longRun matches more digits than a count or a year has.
var longRun = regexp.MustCompile(`\d{10}|\d{5}\s+\d{5}`)

// digitsEnd returns the length of the digits, blanks and commas at the start of a row.
func (t *text) digitsEnd(row []byte) (end int) {
	for end < len(row) {
		c, size := rune(row[end]), 1
		if c >= utf8.RuneSelf {
			c, size = utf8.DecodeRune(row[end:])
		}
		if !isDecimal(c) && !isDigit(c, t.base) && !isBlank(c) && c != ',' {
			break
		}
		end += size
	}
	return end
}

// row adds the digits of one line.
func (d *digitRows) row(l line) error {
	if d.digitsEnd(l.data) < len(l.data) {
		d.dropLabel(l.data)
	}
	end := d.digitsEnd(l.data)
	tail := l.data[end:]
	if len(tail) == 0 {
		return d.bareRow(l)
	}
	if rangeMark.Match(tail) { // The range's first number looked like digits.
		end = lastGroup(bytes.TrimRight(l.data[:end], " \t"))
		tail = l.data[end:]
	}
	d.add(l.data[:end])
	if closing.Match(tail) {
		d.ended = true
		return nil
	}
	counter := marked.FindSubmatch(tail)
	switch c, _ := utf8.DecodeRune(tail); {
	case counter == nil && isDigit(c, 16):
		return d.fail(l.at+end, fmt.Sprintf("%sunexpected %q: for hexadecimal digits, use --base 16", unreadable, c))
	case counter == nil:
		return d.fail(l.at+end, fmt.Sprintf("%sunexpected %q: a row holds only digits, white space, commas and a counter", unreadable, c))
	case !d.counts(counter[1], len(d.digits)):
		return d.miscounted(l.at+end, counter[1])
	}
	blank(tail)
	return nil
}

// dropLabel blanks out a counter before a row.
func (d *digitRows) dropLabel(row []byte) {
	if found := label.FindSubmatch(row); found != nil {
		if place, err := strconv.Atoi(string(found[1])); err == nil && (place == len(d.digits) || place == len(d.digits)+1) {
			blank(found[0])
		}
	}
}

// bareRow adds a row that has nothing but digits, of which the last group may be a counter.
func (d *digitRows) bareRow(l line) error {
	last := lastGroup(l.data)
	d.add(l.data[:last])
	group := l.data[last:]
	const shortestRow = 10 // Among fewer digits, pi's own may look like a counter.
	fits := last > 0 && len(d.digits) >= shortestRow && d.counts(group, len(d.digits))
	switch {
	case fits && (d.counted || d.three == 0 && standsApart(l.data[:last]) || d.nextIsCounted(l)):
		d.counted = true
		blank(group)
	case d.counted && standsApart(l.data[:last]):
		return d.miscounted(l.at+last, group)
	default:
		d.add(group)
	}
	return nil
}

// nextIsCounted reports whether the row after l ends in the right counter too.
func (d *digitRows) nextIsCounted(l line) bool {
	for next := range d.linesFrom(l.at + len(l.data)) {
		row := bytes.TrimRight(next.data, " \t")
		last := lastGroup(row)
		ahead := digitRows{text: d.text}
		ahead.add(row[:last])
		return len(ahead.digits) > 0 && d.counts(row[last:], len(d.digits)+len(ahead.digits))
	}
	return false
}

// lastGroup returns the offset after the last blank in a row, or 0.
func lastGroup(row []byte) int { return bytes.LastIndexAny(row, " \t") + 1 }

// standsApart reports whether digits end in a wider gap than any between them.
func standsApart(digits []byte) bool {
	groups := bytes.TrimSpace(digits)
	gap := digits[len(bytes.TrimRight(digits, " \t")):]
	return len(groups) > 0 && string(gap) != " " && !bytes.Contains(groups, gap)
}

// counts reports whether a counter gives the number of decimals. Counters may include
// the 3, but not once one of them has left it out.
func (d *digitRows) counts(counter []byte, decimals int) bool {
	const longest = 24
	if len(counter) > longest {
		return false
	}
	count, err := strconv.Atoi(string(bytes.ReplaceAll(counter, []byte(","), nil)))
	if err == nil && count == decimals {
		d.three = 0
	}
	return err == nil && (count == decimals || count == decimals+d.three)
}

func (d *digitRows) miscounted(at int, counter []byte) error {
	return d.fail(at, fmt.Sprintf("%sthe counter says %s, but %d digits follow the point so far", unreadable, Quote(string(counter), 24), len(d.digits)))
}

func (d *digitRows) add(row []byte) {
	for _, c := range row {
		if '0' <= c && c <= '9' || isDigit(rune(c), d.base) {
			d.digits = append(d.digits, c|0x20) // The bit makes a letter small, and digits have it.
		}
	}
}
