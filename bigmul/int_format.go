package bigmul

import (
	"bytes"
	"fmt"

	"github.com/bigmul/bigmul/internal/arith/mul"
)

// Format implements [fmt.Formatter], with the verbs b, o, O, d, s, v, x and X and
// all the flags of big.Int.
func (x *Int) Format(s fmt.State, ch rune) { x.format(mul.Serial, s, ch) }

// From formatLimbs, our faster digits save more time than formatLongDecimal's own
// allocations cost.
const formatLimbs = 16

func (x *Int) format(e *mul.Engine, s fmt.State, verb rune) {
	if x.hasLongText(e, 10) && x.limbs() >= formatLimbs {
		switch verb {
		case 'b', 'o', 'O', 'x', 'X': // linear in math/big
		default:
			x.formatLongDecimal(e, s, verb)
			return
		}
	}
	x.Big().Format(s, verb)
}

// formatLongDecimal leaves the flags, the padding and the sign to math/big. It has that format ±1,
// in a field that is narrower by all but one of x's digits, and then puts those digits in the
// place of the 1.
func (x *Int) formatLongDecimal(e *mul.Engine, s fmt.State, verb rune) {
	digits := bytes.TrimPrefix(x.longText(e, 10), []byte("-"))
	field := narrowField{State: s, by: len(digits) - 1}
	NewInt(int64(x.Sign())).Big().Format(&field, verb)
	i := bytes.LastIndexByte(field.written, '1')
	s.Write(field.written[:i])
	s.Write(digits)
	s.Write(field.written[i+1:])
}

// A narrowField is a fmt.State with less width and precision. It keeps what is
// written to it.
type narrowField struct {
	fmt.State
	by      int
	written []byte
}

func (f *narrowField) Width() (int, bool)     { return f.narrow(f.State.Width()) }
func (f *narrowField) Precision() (int, bool) { return f.narrow(f.State.Precision()) }

func (f *narrowField) narrow(n int, isSet bool) (int, bool) { return max(n-f.by, 0), isSet }

func (f *narrowField) Write(b []byte) (int, error) {
	f.written = append(f.written, b...)
	return len(b), nil
}
