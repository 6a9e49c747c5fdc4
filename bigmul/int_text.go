package bigmul

import (
	"unsafe"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
)

// Text returns x in a base from 2 to [MaxBase], with no prefix, or "<nil>" if x is
// nil. The digits are 0 to 9, then a to z, then A to Z.
func (x *Int) Text(base int) string { return x.text(mul.Serial, base) }

// String returns x.Text(10).
func (x *Int) String() string { return x.text(mul.Serial, 10) }

// Append appends x.Text(base) to buf and returns the result.
func (x *Int) Append(buf []byte, base int) []byte { return x.append(mul.Serial, buf, base) }

// AppendText implements [encoding.TextAppender], in decimal.
func (x *Int) AppendText(b []byte) ([]byte, error) { return x.append(mul.Serial, b, 10), nil }

// MarshalText implements [encoding.TextMarshaler], in decimal.
func (x *Int) MarshalText() ([]byte, error) { return x.append(mul.Serial, nil, 10), nil }

// MarshalJSON implements [encoding/json.Marshaler], as a bare number.
func (x *Int) MarshalJSON() ([]byte, error) { return x.marshalJSON(mul.Serial) }

// hasLongText reports whether package radix writes x in this base. Short numbers stay with
// math/big, and so do bases that are powers of two, which take it linear time.
func (x *Int) hasLongText(e *mul.Engine, base int) bool {
	return x != nil && x.limbs() >= e.Tuning.Radix.Text && isBase(base) && base&(base-1) != 0
}

func (x *Int) longText(e *mul.Engine, base int) []byte {
	if x.limbs() < e.Tuning.Radix.TextTree {
		return radix.AppendShort(e, nil, x.Big(), base)
	}
	s := newStage(e, x.limbs())
	defer s.Release()
	return radix.Append(s.engine, nil, s.copy(x), base, nil)
}

func (x *Int) text(e *mul.Engine, base int) string {
	// This method must allocate no more often than big.Int.Text. That one can be inlined, and a
	// string of up to 32 bytes can then stay on the caller's stack. This one is too long to
	// inline, so its string is always allocated. The last two cases make up for that, by doing
	// without a second array for the digits.
	switch {
	case x == nil || !isBase(base):
	case x.hasLongText(e, base):
		return takeString(x.longText(e, base))
	case base == 10:
		digits, _ := x.Big().MarshalJSON() // never fails
		return takeString(digits)
	case x.limbs() <= tinyLimbs:
		return x.tinyText(uint(base))
	}
	return x.Big().Text(base)
}

func (x *Int) append(e *mul.Engine, buf []byte, base int) []byte {
	if !x.hasLongText(e, base) {
		return x.Big().Append(buf, base)
	}
	if x.limbs() < e.Tuning.Radix.TextTree {
		return radix.AppendShort(e, buf, x.Big(), base)
	}
	// Handing buf itself to other threads would move it to the heap.
	digits := x.longText(e, base)
	if cap(buf) == 0 {
		return digits
	}
	return append(buf, digits...)
}

func (x *Int) marshalJSON(e *mul.Engine) ([]byte, error) {
	if x.hasLongText(e, 10) {
		return x.longText(e, 10), nil
	}
	return x.Big().MarshalJSON()
}

// takeString returns b as a string without a copy. Nothing may change b for as long as the
// string is in use.
func takeString(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// viewBytes returns the bytes of s without a copy, for reading only.
func viewBytes(s string) []byte { return unsafe.Slice(unsafe.StringData(s), len(s)) }
