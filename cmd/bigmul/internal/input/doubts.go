package input

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/table"
)

// A Severity says how much a message of a [Reader] matters.
type Severity int

const (
	Note    Severity = iota // something was left out that is clearly no data
	Warning                 // the text may well mean something other than what was read
)

func (r *Reader) tell(severity Severity, message string) {
	if r.Tell != nil {
		r.Tell(severity, message)
	}
}

func (r *Reader) warn(t *text, at int, cause string) { r.tell(Warning, t.fail(at, cause).Error()) }

// warnOfRounding warns of the first number that a program may have rounded.
func (r *Reader) warnOfRounding(t *text, found tally) {
	if found.doubts > 0 && !t.typed {
		r.warn(t, found.firstDoubt, "a spreadsheet or other program may have rounded this number: export it as text, with all its digits")
	}
}

// isRegular reports whether tab starts with rows of several numbers each, and equally many.
func isRegular(tab *table.Table) bool {
	return tab != nil && tab.NumbersAlone && len(tab.Sample) > 1 &&
		!slices.ContainsFunc(tab.Sample, func(row table.Record) bool { return row.Filled() < 2 || !tab.Fits(row) })
}

// warnOfTable warns if a list that was read item by item has rows of one width.
func (r *Reader) warnOfTable(t *text, tab *table.Table) {
	if isRegular(tab) {
		r.warn(t, tab.Sample[0].At, fmt.Sprintf("this looks like a table, but all %d columns were read as one list: --column picks one", tab.Width))
	}
}

// warnOfJoinedColumns warns if a list that was read line by line has rows of one
// width. Commas usually do set off thousands, so between commas the first column
// must also count the rows.
func (r *Reader) warnOfJoinedColumns(t *text, tab *table.Table) {
	if !isRegular(tab) {
		return
	}
	first, _ := strconv.Atoi(tab.Sample[0].Cells[0].String())
	for i, row := range tab.Sample {
		if tab.Delimiter != ' ' && row.Cells[0].String() != strconv.Itoa(first+i) {
			return
		}
	}
	r.warn(t, tab.Sample[0].At, fmt.Sprintf("each line was read as one number in groups of thousands: if these are %d columns, --column picks one", tab.Width))
}

var (
	thousands = regexp.MustCompile(`^[-+−]?[1-9]\d{0,2}((,\d{3})+|( \d{3})+)(\.0+)?$`)
	zeroGroup = regexp.MustCompile(`[, ]0`)
)

// warnOfThousands warns if a line such as 1,234 was read as several items, but is likely
// one number. It is likely if a group starts with 0, or if every line of a longer list
// could be one number. If the command expects one number a line, any such line is enough.
func (r *Reader) warnOfThousands(t *text, body int, linesExpected bool) {
	if t.base != 10 || bytes.IndexByte(t.data[body:], ',') < 0 && bytes.IndexByte(t.data[body:], ' ') < 0 {
		return
	}
	const enough = 100 // such lines settle the matter
	first, grouped, count, sure := 0, 0, 0, false
	for l := range t.linesFrom(body) {
		count++
		switch data := bytes.TrimSpace(l.data); {
		case mostItems(data) == 1:
		case thousands.Match(data):
			grouped++
			if grouped == 1 {
				first = l.at
			}
			sure = linesExpected || zeroGroup.Match(data)
		case !linesExpected:
			return
		}
		if sure || grouped == enough {
			break
		}
	}
	if sure || grouped > 0 && count > 1 {
		remedy := "--lines reads one number a line"
		if linesExpected {
			remedy = "put it in quotes, since other lines hold several"
		}
		r.warn(t, first, "this line was read as several numbers: if it is one, in groups of thousands, "+remedy)
	}
}

// flintStart matches how FLINT starts a polynomial: its length, perhaps its
// modulus, and two spaces.
var flintStart = regexp.MustCompile(`^([1-9]\d{0,9})( \d{1,20})?  [-\d]`)

// dropLength removes FLINT's length from a list if r.Counted asks for that, and
// otherwise warns of it.
func (r *Reader) dropLength(t *text, body int, l *List) {
	start := flintStart.FindSubmatch(t.data[body:])
	if start == nil {
		return
	}
	extra := 1
	if start[2] != nil {
		extra = 2
	}
	switch {
	case string(start[1]) != strconv.Itoa(l.Len()-extra) || l.kinds[extra-1] == largeNumber:
	case r.Counted:
		l.values, l.kinds = l.values[extra:], l.kinds[extra:]
	default:
		r.warn(t, body, "the first number was read as an item, but looks like the length that FLINT prints: --counted leaves it out")
	}
}
