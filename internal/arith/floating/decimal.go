package floating

import (
	"slices"
	"strconv"
)

// A decimal is the number 0.digits × 10^point. Zero has no digits.
type decimal struct {
	digits []byte // neither the first nor, once rounded, the last is '0'
	point  int64
}

// rounded returns d cut to n >= 0 digits, to the nearest and from a tie to the even. If
// d is not exact, the true number is a little greater, and n must drop a digit.
func (d decimal) rounded(n int64, exact bool) decimal {
	d = d.roundedDown(len(d.digits))
	if n >= int64(len(d.digits)) {
		return d
	}
	next := d.digits[n]
	isTie := next == '5' && exact && n+1 == int64(len(d.digits))
	if next < '5' || isTie && (n == 0 || d.digits[n-1]%2 == 0) {
		return d.roundedDown(int(n))
	}
	return d.roundedUp(int(n))
}

// roundedDown returns the first n digits of d.
func (d decimal) roundedDown(n int) decimal {
	for n > 0 && d.digits[n-1] == '0' {
		n--
	}
	return decimal{d.digits[:n], d.point}
}

// roundedUp returns the first n digits of d plus a unit of the last. It overwrites d.
func (d decimal) roundedUp(n int) decimal {
	for n > 0 && d.digits[n-1] == '9' {
		n--
	}
	if n == 0 {
		return decimal{append(d.digits[:0], '1'), d.point + 1}
	}
	d.digits[n-1]++
	return decimal{d.digits[:n], d.point}
}

// appendPlain writes d with the given number of places after the point, or with as
// many as it has if that is negative. d must have no more.
func (d decimal) appendPlain(buf []byte, negative bool, places int) []byte {
	point := int(d.point)
	if len(d.digits) == 0 {
		point = 0
	}
	if places < 0 {
		places = max(len(d.digits)-point, 0)
	}
	buf = slices.Grow(buf, len("-0.")+max(point, 0)+places)
	if negative {
		buf = append(buf, '-')
	}
	whole := min(max(point, 0), len(d.digits))
	buf = appendPadded(buf, d.digits[:whole], max(point, 1))
	if places > 0 {
		zeros := max(-point, 0)
		buf = appendPadded(append(buf, '.'), nil, zeros)
		buf = appendPadded(buf, d.digits[whole:], places-zeros)
	}
	return buf
}

// appendScientific is appendPlain with one digit before the point, and then the mark
// and an exponent of two digits or more. d must not be zero.
func (d decimal) appendScientific(buf []byte, negative bool, mark byte, places int) []byte {
	buf = slices.Grow(buf, max(len(d.digits), places+1)+len("-.e-646456994"))
	buf = decimal{d.digits, 1}.appendPlain(buf, negative, places)
	exp, sign := d.point-1, byte('+')
	if exp < 0 {
		exp, sign = -exp, '-'
	}
	buf = append(buf, mark, sign)
	if exp < 10 {
		buf = append(buf, '0')
	}
	return strconv.AppendInt(buf, exp, 10)
}

// appendPadded appends digits, and then zeros to make up the width.
func appendPadded(buf, digits []byte, width int) []byte {
	buf = append(buf, digits...)
	for range width - len(digits) {
		buf = append(buf, '0')
	}
	return buf
}
