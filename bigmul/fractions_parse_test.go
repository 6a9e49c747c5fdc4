package bigmul

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/reference"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

func requireSame(t *testing.T, want, got, text string) {
	t.Helper()
	if want != got {
		require.Equal(t, want, got, "reading %q", text)
	}
}

func compareFloatParse(t *testing.T, text string, base int, prec uint, mode RoundingMode) {
	t.Helper()
	describe := func(f any, base int, err error) string { return fmt.Sprint(stateOf(f), " ", base, " ", err) }
	z := func() *Float { return NewFloat(-9).SetPrec(prec).SetMode(mode) }
	want := describe(reference.FloatParse(z().Big(), text, base))
	for _, e := range []*mul.Engine{mul.Serial, forcedEngine()} {
		requireSame(t, want, describe(z().parse(e, text, base)), text)
	}
}

func compareRatSetString(t *testing.T, text string) {
	t.Helper()
	describe := func(z any, ok bool) string { return fmt.Sprint(stateOf(z), ok) }
	want := describe(big.NewRat(-9, 7).SetString(text))
	for _, e := range []*mul.Engine{mul.Serial, forcedEngine()} {
		requireSame(t, want, describe(NewRat(-9, 7).setString(e, text)), text)
	}
}

// A trueFloat scans as a big.Float does, and then rounds the text that it took correctly.
type trueFloat struct {
	fmt.ScanState
	taken []rune
	value big.Float
}

func (f *trueFloat) ReadRune() (r rune, size int, err error) {
	r, size, err = f.ScanState.ReadRune()
	if err == nil {
		f.taken = append(f.taken, r)
	}
	return r, size, err
}

func (f *trueFloat) UnreadRune() error {
	f.taken = f.taken[:len(f.taken)-1]
	return f.ScanState.UnreadRune()
}

func (f *trueFloat) Scan(s fmt.ScanState, verb rune) error {
	f.ScanState = s
	if err := f.value.Scan(f, verb); err != nil {
		return err
	}
	_, _, err := reference.FloatParse(&f.value, string(f.taken), 0)
	return err
}

// compareScanners compares the error or the value, and the input that is left unread.
func compareScanners(t *testing.T, theirs, ours fmt.Scanner, text string, verb byte, end error) {
	t.Helper()
	describe := func(target fmt.Scanner) string {
		input := io.MultiReader(strings.NewReader(text), iotest.ErrReader(end))
		var rest string
		n, err := fmt.Fscanf(input, "%"+string(verb)+"%s", target, &rest)
		unread, _ := io.ReadAll(input)
		if n > 0 {
			rest = stateOf(target) + " before " + rest
		}
		return fmt.Sprintf("%q, %v, %q", rest, err, unread)
	}
	requireSame(t, describe(theirs), describe(ours), text)
}

var errBroken = errors.New("broken")

func TestEveryShortNumeral(t *testing.T) {
	texts := []string{""}
	for i := 0; len([]rune(texts[i])) < 4; i++ {
		for _, c := range "-05_.xe/é" {
			texts = append(texts, texts[i]+string(c))
		}
	}
	for i, text := range texts[:testkit.Rounds(len(texts))] {
		compareFloatParse(t, text, 0, 0, ToZero)
		compareRatSetString(t, text)
		if i%2 == 0 {
			compareFloatParse(t, text, []int{2, 10, 16}[i/6%3], 5, AwayFromZero)
		} else {
			compareScanners(t, new(trueFloat), new(Float), text, 'g', []error{io.EOF, errBroken}[i/2%2])
		}
	}
}

// edgeNumerals have exponents at or past the limits of a Float, a Rat or an int64.
var edgeNumerals = []string{
	"Inf", "-inf", "+Inf", "INF", "Infinity", "NaN", "-0", "0e99999999999", "-0.0p-99999999999", "1e999999999999", "1e-999999999999",
	"1e1000001", "0.1e-1000000", "1p10000001", "0x.1p-9999997", "1e9223372036854775807", "1e9223372036854775808", ".1e-9223372036854775808",
	"1e-9223372036854775808", "1e1__0", "1e_99999999999999999999", "1p2147483646", "1p2147483647", "0x.ffffffffffffffffffp2147483647",
	"1p-2147483649", "1p-2147483650", "1p2147483647x", "1e646456992", "1e646456993", "1e-646456993", "1e-646456994", "1e2000000000",
	"-1e-2000000000", "1/0", "1/-2", "1/+2", "-0/5", "0x10/0b110", "010/08", "1.5/2", "1/2/3",
}

func TestNumeralsAtTheLimits(t *testing.T) {
	for _, text := range edgeNumerals {
		for _, mode := range allModes {
			compareFloatParse(t, text, 0, 70, mode)
		}
		compareRatSetString(t, text)
	}
}

// Each text is a number of the precision or a tie between two, with any number of zeros
// after it, or is off that by one in a far place.
func TestParseBesideRoundingBoundaries(t *testing.T) {
	r := operand.Source(4)
	for range testkit.Rounds(200) {
		boundary := exactFloat(operand.Signed(r, 1+r.IntN(3)), r.IntN(1201)-900)
		prec := max(boundary.MinPrec()-r.UintN(2), 1) + r.UintN(2)*r.UintN(3000)
		exact, _ := boundary.Rat(nil)
		places, _ := exact.FloatPrec()
		places += r.IntN(oneOf(r, 3, 100, 1000))
		digits, _ := new(big.Int).SetString(strings.Replace(exact.FloatString(places), ".", "", 1), 10)
		for by := int64(-1); by <= 1; by++ {
			text := fmt.Sprint(new(big.Int).Add(digits, big.NewInt(by)), "e-", places)
			compareFloatParse(t, text, 10, prec, operand.Mode(r))
		}
		// Cut short, its digits can come with a positive exponent, and still be very near.
		compareFloatParse(t, boundary.Text('e', r.IntN(120)), 10, prec, operand.Mode(r))
	}
}

func TestFractionScanMatches(t *testing.T) {
	r := operand.Source(1)
	for i := range testkit.Rounds(1000) {
		verb, end := oneOf(r, []byte("vvvgfEs")...), oneOf(r, io.EOF, io.EOF, errBroken)
		text := oneOf(r, "", " ") + drawNumeral(r, oneOf(r, 0, 10), 1+i%6)
		compareScanners(t, new(trueFloat), new(Float), text, verb, end)
		if !asksForLongPower(text) {
			compareScanners(t, new(big.Rat), new(Rat), text, verb, end)
		}
	}
}

func addNumerals(add func(text string)) {
	r := operand.Source(2)
	for range 12 {
		add(drawNumeral(r, 0, 3))
	}
	for _, text := range edgeNumerals {
		add(text)
	}
}

func FuzzFloatParse(f *testing.F) {
	addNumerals(func(text string) { f.Add(text, uint8(0), uint16(len(text)*7), uint8(len(text))) })
	f.Fuzz(func(t *testing.T, text string, base uint8, prec uint16, mode uint8) {
		compareFloatParse(t, text, []int{0, 2, 8, 10, 16}[base%5], uint(prec%2048), allModes[mode%6])
	})
}

func FuzzFloatScan(f *testing.F) {
	addNumerals(func(text string) { f.Add(text, false) })
	f.Fuzz(func(t *testing.T, text string, broken bool) {
		compareScanners(t, new(trueFloat), new(Float), text, 'v', map[bool]error{false: io.EOF, true: errBroken}[broken])
	})
}

// FuzzRatSetString covers Scan too, which cuts a token and hands it to SetString.
func FuzzRatSetString(f *testing.F) {
	addNumerals(func(text string) { f.Add(text) })
	f.Fuzz(func(t *testing.T, text string) {
		if !asksForLongPower(text) {
			compareRatSetString(t, text)
			compareScanners(t, new(big.Rat), new(Rat), text, 'v', io.EOF)
		}
	})
}

type fractionRecord[R, F any] struct {
	XMLName xml.Name `xml:"record" json:"-"`
	Rat     R
	Float   F
	Pointer *R `xml:",attr"`
	Absent  *F
}

func TestFractionEncodingsAreInterchangeable(t *testing.T) {
	r := operand.Source(3)
	for _, limbs := range []int{1, 3, 30} {
		x, y := operand.Rat(r, limbs), operand.Float(r, limbs)
		avoidWrongShortest(y)
		theirs := &fractionRecord[big.Rat, big.Float]{Rat: *x, Float: *y, Pointer: x}
		ours := &fractionRecord[Rat, Float]{Rat: Rat(*x), Float: Float(*y), Pointer: FromBigRat(x)}
		for _, codec := range []struct {
			marshal   func(any) ([]byte, error)
			unmarshal func([]byte, any) error
		}{{json.Marshal, json.Unmarshal}, {xml.Marshal, xml.Unmarshal}} {
			want, err := codec.marshal(theirs)
			require.NoError(t, err)
			got, err := codec.marshal(ours)
			require.NoError(t, err)
			require.Equal(t, string(want), string(got))
			var decoded fractionRecord[Rat, Float]
			decoded.Float.SetPrec(y.Prec())
			require.NoError(t, codec.unmarshal(want, &decoded))
			require.Equal(t, []int{0, 0, 0}, []int{x.Cmp(decoded.Rat.Big()), x.Cmp(decoded.Pointer.Big()), y.Cmp(decoded.Float.Big())})
		}

		var stream bytes.Buffer
		var between fractionRecord[big.Rat, big.Float]
		var decoded fractionRecord[Rat, Float]
		require.NoError(t, gob.NewEncoder(&stream).Encode(ours))
		require.NoError(t, gob.NewDecoder(&stream).Decode(&between))
		require.NoError(t, gob.NewEncoder(&stream).Encode(&between))
		require.NoError(t, gob.NewDecoder(&stream).Decode(&decoded))
		require.Equal(t, stateOf(x)+stateOf(y), stateOf(&decoded.Rat)+stateOf(&decoded.Float))
	}
}
