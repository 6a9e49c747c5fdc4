package bigmul

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/tuning"
)

// onEngine lets fmt drive an Int on a given engine.
type onEngine struct {
	x *Int
	e *mul.Engine
}

func (v onEngine) Format(s fmt.State, verb rune)         { v.x.format(v.e, s, verb) }
func (v onEngine) Scan(s fmt.ScanState, verb rune) error { return v.x.scan(v.e, s, verb) }

func TestFormatMatches(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		r := operand.Source(1)
		for i := range testkit.Rounds(600) {
			var x *big.Int
			if i%20 > 0 {
				x = operand.Signed(r, r.IntN(2)*r.IntN(largeLimbs(e))+r.IntN(3))
			}
			format := "%"
			for _, flag := range "+- #0" {
				format += strings.Repeat(string(flag), r.IntN(2))
			}
			size := func() string {
				return []string{"", "1", fmt.Sprint(max(len(x.String())+r.IntN(9)-4, 0))}[r.IntN(3)]
			}
			format += size() + []string{"", "." + size()}[r.IntN(2)] + string("ddddsvboOxXqf"[r.IntN(13)])
			want := fmt.Sprintf(format, x)
			require.Equal(t, want, fmt.Sprintf(format, onEngine{FromBig(x), e}), format)
			require.Equal(t, want, fmt.Sprintf(format, FromBig(x)), format)
		}
	}
	testkit.EachEngine(t, test)
	testkit.EachForcedEngine(t, test)
}

func TestShortTextInEveryBase(t *testing.T) {
	for base := 2; base <= MaxBase; base++ {
		b := big.NewInt(int64(base))
		for power := big.NewInt(1); power.BitLen() < tinyBits+12; power.Mul(power, b) {
			for _, x := range []*big.Int{power, new(big.Int).Sub(big.NewInt(1), power)} {
				require.Equal(t, x.Text(base), FromBig(x).Text(base))
			}
		}
	}
}

// scanOutcome describes the error or the value, and the input left unread.
func scanOutcome(target fmt.Scanner, value *big.Int, text string, verb byte, end error) string {
	input := io.MultiReader(strings.NewReader(text), iotest.ErrReader(end))
	var rest string
	n, err := fmt.Fscanf(input, "%"+string(verb)+"%s", target, &rest)
	if n == 0 {
		unread, _ := io.ReadAll(input)
		return fmt.Sprintf("%v before %q", err, unread)
	}
	return fmt.Sprintf("%x, %q, %v", value, rest, err)
}

func compareScan(t *testing.T, e *mul.Engine, text string, verb byte, end error) {
	t.Helper()
	theirs, ours, public := big.NewInt(-9), NewInt(-9), NewInt(-9)
	want := scanOutcome(theirs, theirs, text, verb, end)
	require.Equal(t, want, scanOutcome(onEngine{ours, e}, ours.Big(), text, verb, end), "%%%c of %q", verb, text)
	require.Equal(t, want, scanOutcome(public, public.Big(), text, verb, end), "%%%c of %q", verb, text)
}

func TestScanMatches(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		r := operand.Source(2)
		for i := range testkit.Rounds(500) {
			verb := "vvsdboxXq"[r.IntN(9)]
			base, _ := baseOfVerb(rune(verb))
			limbs := 1 + i%8
			if i%8 == 0 {
				limbs = max(3*e.Tuning.Radix.ParseLeaf, shortToken/8)
			}
			compareScan(t, e, drawLiteral(r, base, limbs), verb, []error{io.EOF, io.EOF, errors.New("broken")}[r.IntN(3)])
		}
	}
	testkit.EachEngine(t, test)
	testkit.EachForcedEngine(t, test)
}

// forcedEngine is the active back end with the fast algorithms forced onto small sizes.
func forcedEngine() *mul.Engine {
	thresholds := tuning.Smallest()
	return &mul.Engine{Backend: cpu.Active(), Tuning: &thresholds}
}

// compareParsers runs every parser on text: Config.Parse and the forced engine use
// our grammar even when it is short.
func compareParsers(t *testing.T, text string, base int) {
	want, wantOK := new(big.Int).SetString(text, base)
	parsed := new(big.Int)
	require.Equal(t, wantOK, Config{}.Parse(t.Context(), parsed, text, base) == nil, "%q in base %d", text, base)
	for _, e := range []*mul.Engine{mul.Serial, forcedEngine()} {
		got, ok := NewInt(-9).setString(e, text, base)
		require.Equal(t, wantOK, ok, "%q in base %d", text, base)
		if ok {
			testkit.Equal(t, want, got.Big(), text)
			testkit.Equal(t, want, parsed, text)
		} else {
			require.Nil(t, got)
		}
	}
	compareScan(t, forcedEngine(), text, "vdxob"[base%5], io.EOF)
}

func TestEveryShortLiteral(t *testing.T) {
	texts := []string{""}
	for i := 0; len(texts[i]) < 4; i++ {
		for _, c := range "-08_xbé" {
			texts = append(texts, texts[i]+string(c))
		}
	}
	for _, text := range texts[:testkit.Rounds(len(texts))] {
		compareParsers(t, text, 0)
		compareParsers(t, text, 12)
	}
	compareParsers(t, "0x"+strings.Repeat("_", 2*shortToken), 0)
}

func FuzzSetString(f *testing.F) {
	r := operand.Source(3)
	for _, base := range []int{0, 0, 0, 0, 2, 8, 10, 16, 36, 37, 62} {
		f.Add(drawLiteral(r, base, 8), uint8(base))
	}
	f.Fuzz(func(t *testing.T, text string, base uint8) {
		if base %= MaxBase + 1; base == 1 {
			base = 0
		}
		compareParsers(t, text, int(base))
	})
}
