package bigmul

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/floating"
	"github.com/bigmul/bigmul/internal/arith/mul"
)

// Text returns x in one of these formats, or "%" and the format if it is none of them:
//
//	'e', 'E'  -1.2345e+06     prec digits after the point
//	'f'       -1234500.00     prec digits after the point
//	'g', 'G'  'e' or 'E' for a large exponent, or else 'f'; prec digits in all
//	'x'       -0x1.2d644p+20  prec hexadecimal digits after the point
//	'p'       -0x.96b22p+21   the whole mantissa in hexadecimal
//	'b'       -9876000p-3     x.Prec() bits as a decimal integer
//
// A negative prec asks for the fewest digits that tell x from its neighbours. Decimal
// digits are rounded to the nearest, and from a tie to the even. The time that they
// take follows their number, not the exponent of x.
func (x *Float) Text(format byte, prec int) string { return x.text(mul.Serial, format, prec) }

// String returns x.Text('g', 10).
func (x *Float) String() string { return x.text(mul.Serial, 'g', 10) }

// Append appends x.Text(fmt, prec) to buf and returns the result.
func (x *Float) Append(buf []byte, fmt byte, prec int) []byte {
	return x.append(mul.Serial, buf, fmt, prec)
}

// AppendText implements [encoding.TextAppender], as x.Text('g', -1). The precision,
// mode and Acc are not written.
func (x *Float) AppendText(b []byte) ([]byte, error) { return x.appendText(mul.Serial, b) }

// MarshalText implements [encoding.TextMarshaler], as [Float.AppendText] does.
func (x *Float) MarshalText() (text []byte, err error) { return x.appendText(mul.Serial, nil) }

// Format implements [fmt.Formatter]. The verbs are the formats of [Float.Text], with F
// for 'f' and v for 'g'. It takes a width, a precision and the flags +, space, 0 and -.
func (x *Float) Format(s fmt.State, format rune) { x.format(mul.Serial, s, format) }

// shortText is room for the digits of a few words, so that one allocation serves
// most texts.
const shortText = 48

func (x *Float) text(e *mul.Engine, format byte, prec int) string {
	return string(x.append(e, make([]byte, 0, shortText), format, prec))
}

func (x *Float) append(e *mul.Engine, buf []byte, format byte, prec int) []byte {
	if format != 'x' && format != 'p' { // which take linear time
		e = threaded(e, floating.TextLimbs(x.Big()))
	}
	return floating.Append(e, buf, x.Big(), format, prec)
}

func (x *Float) appendText(e *mul.Engine, buf []byte) ([]byte, error) {
	if x == nil {
		return x.Big().AppendText(buf)
	}
	return x.append(e, buf, 'g', -1), nil
}

func (x *Float) format(e *mul.Engine, s fmt.State, verb rune) {
	prec, hasPrec := s.Precision()
	format, usualPrec := byte(verb), 6
	switch verb {
	case 'e', 'E', 'f', 'x', 'p', 'b':
	case 'F':
		format = 'f'
	case 'v':
		format, usualPrec = 'g', -1
	case 'g', 'G':
		usualPrec = -1
	default:
		fmt.Fprintf(s, "%%!%c(%T=%s)", verb, (*big.Float)(nil), x.text(e, 'g', 10))
		return
	}
	if !hasPrec {
		prec = usualPrec
	}

	room := shortText
	if format == 'f' {
		const bitsPerDigit = 3 // at least
		room += max(x.MantExp(nil), 0) / bitsPerDigit
	}
	// The first byte is for a sign that the flags ask for.
	text := x.append(e, make([]byte, 1, room), format, prec)
	signLength := 1
	switch {
	case text[1] == '+' && s.Flag(' '):
		text = text[1:]
		text[0] = ' '
	case text[1] == '+' || text[1] == '-':
		text = text[1:]
	case s.Flag('+'):
		text[0] = '+'
	case s.Flag(' '):
		text[0] = ' '
	default:
		text, signLength = text[1:], 0
	}
	if width, hasWidth := s.Width(); hasWidth && width > len(text) {
		switch {
		case s.Flag('0') && !x.IsInf():
			text = padded(text, signLength, '0', width)
		case s.Flag('-'):
			text = padded(text, len(text), ' ', width)
		default:
			text = padded(text, 0, ' ', width)
		}
	}
	s.Write(text)
}

// padded widens text to the width by putting copies of fill at the given offset.
func padded(text []byte, at int, fill byte, width int) []byte {
	count := width - len(text)
	text = slices.Grow(text, count)[:width]
	copy(text[at+count:], text[at:])
	for i := range count {
		text[at+i] = fill
	}
	return text
}
