package bigmul

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/numeral"
	"github.com/bigmul/bigmul/internal/arith/rational"
)

// String returns x as "a/b", even if b is 1.
func (x *Rat) String() string { return x.string(mul.Serial) }

// RatString returns x as "a/b", or as "a" if b is 1.
func (x *Rat) RatString() string { return x.ratString(mul.Serial) }

// AppendText implements [encoding.TextAppender], as [Rat.RatString].
func (x *Rat) AppendText(b []byte) ([]byte, error) { return x.appendText(mul.Serial, b) }

// MarshalText implements [encoding.TextMarshaler], as [Rat.RatString].
func (x *Rat) MarshalText() (text []byte, err error) { return x.appendText(mul.Serial, nil) }

// FloatString returns x in decimal with prec digits after the point. It rounds to
// the nearest, and from a tie away from zero.
func (x *Rat) FloatString(prec int) string { return x.floatString(mul.Serial, prec) }

// FloatPrec returns how many digits after the point come before the decimal form of
// x starts to repeat, and whether it ends there. For 1/4 that is 2 and true, and for
// 1/6 it is 1 and false.
func (x *Rat) FloatPrec() (n int, exact bool) { return x.floatPrec(mul.Serial) }

// SetString sets z to the number that is the whole of s, and returns z and true.
// For bad text it returns nil and false, and leaves z undefined.
//
// The text is either a fraction "a/b", with terms as for [Int.SetString] in base 0
// and no sign on b, or a finite number as for [Float.Parse] in base 0. An exponent
// beyond about a million, or ten million after a "p", is refused.
func (z *Rat) SetString(s string) (*Rat, bool) { return z.setString(mul.Serial, s) }

// UnmarshalText implements [encoding.TextUnmarshaler], as [Rat.SetString].
func (z *Rat) UnmarshalText(text []byte) error { return z.unmarshalText(mul.Serial, text) }

// Scan implements [fmt.Scanner] for a fraction or a decimal number. The verbs e, E,
// f, F, g, G and v all mean the same.
func (z *Rat) Scan(s fmt.ScanState, ch rune) error { return z.scan(mul.Serial, s, ch) }

func (x *Rat) string(e *mul.Engine) string { return takeString(x.appendFraction(e, nil)) }

func (x *Rat) ratString(e *mul.Engine) string {
	if x.IsInt() {
		return x.Num().text(e, 10)
	}
	return x.string(e)
}

func (x *Rat) appendText(e *mul.Engine, buf []byte) ([]byte, error) {
	if x.IsInt() {
		return x.Num().append(e, buf, 10), nil
	}
	return x.appendFraction(e, buf), nil
}

func (x *Rat) appendFraction(e *mul.Engine, buf []byte) []byte {
	a, b := x.Num(), x.Denom()
	if buf == nil {
		const bitsPerDigit = 3 // at least
		buf = make([]byte, 0, (a.BitLen()+b.BitLen())/bitsPerDigit+len("-1/1"))
	}
	if a.IsInt64() && b.IsInt64() {
		return strconv.AppendInt(append(strconv.AppendInt(buf, a.Int64(), 10), '/'), b.Int64(), 10)
	}
	return b.append(e, append(a.append(e, buf, 10), '/'), 10)
}

func (x *Rat) floatString(e *mul.Engine, prec int) string {
	limbs := x.limbs() + max(prec, 0)/digitsPerLimb
	if !rational.Worthwhile(e.Tuning, limbs) {
		return x.Big().FloatString(prec)
	}
	return takeString(rational.Decimal(threaded(e, limbs), x.Big(), prec))
}

func (x *Rat) floatPrec(e *mul.Engine) (n int, exact bool) {
	if !rational.Worthwhile(e.Tuning, x.Denom().limbs()) {
		return x.Big().FloatPrec()
	}
	return rational.Places(threaded(e, x.Denom().limbs()), x.Big())
}

func (z *Rat) setString(e *mul.Engine, s string) (*Rat, bool) {
	if numerator, denominator, isFraction := strings.Cut(s, "/"); isFraction {
		return z.setTerms(e, numerator, denominator)
	}
	n := numeral.Get()
	defer n.Release()
	if n.Read(s, 0) != nil || n.CheckEnd() != nil {
		return nil, false
	}
	powerDigits := int(min(max(n.Exponent.Fives, -n.Exponent.Fives), rational.MaxFives))
	if !rational.SetNumeral(threaded(e, n.Limbs()+powerDigits/digitsPerLimb), z.Big(), n) {
		return nil, false
	}
	return z, true
}

// setTerms is setString for the two parts of a text "a/b".
func (z *Rat) setTerms(e *mul.Engine, numerator, denominator string) (*Rat, bool) {
	if strings.IndexAny(denominator, "+-") == 0 {
		return nil, false
	}
	if _, ok := z.Num().setString(e, numerator, 0); !ok {
		return nil, false
	}
	if b, ok := z.Set(z).Denom().setString(e, denominator, 0); !ok || b.Sign() == 0 {
		return nil, false
	}
	return z.reduce(e), true
}

func (z *Rat) unmarshalText(e *mul.Engine, text []byte) error {
	if _, ok := z.setString(e, takeString(text)); !ok {
		return unmarshalError(new(big.Rat).UnmarshalText(nil), text)
	}
	return nil
}

func (z *Rat) scan(e *mul.Engine, s fmt.ScanState, verb rune) error {
	if !strings.ContainsRune("eEfFgGv", verb) {
		return z.Big().Scan(s, verb)
	}
	token, err := s.Token(true, isInRat)
	if err != nil {
		return err
	}
	if _, ok := z.setString(e, takeString(token)); !ok {
		_, err = fmt.Sscan("/", new(big.Rat)) // for math/big's own error
	}
	return err
}

func isInRat(r rune) bool { return '0' <= r && r <= '9' || strings.ContainsRune("./eE+-", r) }
