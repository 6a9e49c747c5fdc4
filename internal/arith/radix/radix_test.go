package radix

import (
	"bytes"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/work"
)

func requireDigits(t *testing.T, want string, got []byte, base int) {
	t.Helper()
	if want != string(got) {
		same := 0
		for same < min(len(want), len(got)) && want[same] == got[same] {
			same++
		}
		t.Fatalf("base %d: want %d digits, got %d; the first %d agree", base, len(want), len(got), same)
	}
}

func checkBothWays(t *testing.T, e *mul.Engine, x *big.Int, base int) {
	t.Helper()
	checkStream(t, e, x, base)
	text, before := x.Text(base), new(big.Int).Set(x)
	requireDigits(t, "x="+text, Append(e, []byte("x="), x, base, nil), base)
	testkit.Equal(t, before, x, "operand afterwards")
	digits := []byte(strings.TrimPrefix(text, "-"))
	testkit.Equal(t, before.Abs(x), Parse(e, digits, base), fmt.Sprintf("%d digits in base %d", len(digits), base))
}

func powerOf(base, k int) *big.Int {
	return new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(k)), nil)
}

func checkAroundPower(t *testing.T, e *mul.Engine, base, k int) {
	t.Helper()
	power := powerOf(base, k)
	for delta := int64(-1); delta <= 1; delta++ {
		checkBothWays(t, e, new(big.Int).Add(power, big.NewInt(delta)), base)
	}
}

// withRuns returns digits in long runs of zeros, top digits and noise, which
// put the tails of fractions next to 0 and 1.
func withRuns(random *rand.Rand, n, base int) []byte {
	digits := make([]byte, 0, n)
	for longest := 1 + random.IntN(n); len(digits) < n; {
		kind := random.IntN(5)
		for range min(1+random.IntN(longest), n-len(digits)) {
			digits = append(digits, Alphabet[[]int{0, 0, base - 1, base - 1, random.IntN(base)}[kind]])
		}
	}
	return digits
}

func checkBase(t *testing.T, e *mul.Engine, random *rand.Rand, base, limbs int) {
	t.Helper()
	n := notations[base].digitsIn(limbs) + random.IntN(8)
	checkAroundPower(t, e, base, n)
	checkBothWays(t, e, operand.Signed(random, limbs), base)
	digits := withRuns(random, n, base)
	x, ok := new(big.Int).SetString(string(digits), base)
	require.True(t, ok)
	checkBothWays(t, e, x, base)
	if base <= caselessBases {
		digits = bytes.ToUpper(digits)
	}
	testkit.Equal(t, x, Parse(e, digits, base), "upper case or leading zeros")
}

func TestEveryBaseAtSmallSizes(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		random := operand.Source(1)
		for base := 2; base <= big.MaxBase; base++ {
			for range testkit.Rounds(4) {
				checkBase(t, e, random, base, random.IntN(8))
				checkBase(t, e, random, base, random.IntN(100))
			}
		}
		for k := range testkit.Rounds(700) {
			checkAroundPower(t, e, 10, k)
		}
	})
}

func TestAtThresholds(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		random, limits := operand.Source(2), e.Tuning.Radix
		for _, base := range []int{3, 8, 10, 48, 62} {
			for delta := -2; delta <= 1; delta++ {
				// Where the transform starts late, so does the tree, and the oracle is slow.
				if limits.TextTree < 1000 || base == 10 && delta == 0 && !testing.Short() {
					checkBase(t, e, random, base, limits.Text+delta)
					checkBase(t, e, random, base, limits.TextTree+delta)
				}
				checkBase(t, e, random, base, 2*limits.ParseLeaf+delta)
			}
			checkBase(t, e, random, base, 300+random.IntN(testkit.Rounds(3000)))
		}
		checkBase(t, e, random, 10, testkit.Rounds(9000))
	})
}

// Extra factors of two make a number look rounder than it is, and a long low part less round.
func TestRoundNumbers(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		random := operand.Source(5)
		for i := range testkit.Rounds(120) {
			base, limbs := []int{10, 10, 6, 48, 62}[i%5], splitLimbs+random.IntN(20+3*i)
			x := powerOf(base, notations[base].digitsIn(limbs))
			x.Mul(x, operand.Int(operand.Structured(random, 1+random.IntN(1+limbs*(i%3)/2))))
			x.Lsh(x, []uint{0, 0, 70, random.UintN(uint(8 * limbs * limb.Bits))}[random.IntN(4)])
			x.Add(x, operand.Int(operand.Structured(random, random.IntN(2)*random.IntN(2*splitLimbs))))
			checkBothWays(t, e, x, base)
			requireDigits(t, x.Text(base), AppendShort(e, nil, x, base), base)
		}
		// A power of 40 has no whole number of zero limbs, so it may end below a run of only one.
		for n := 3 * splitLimbs; n < 8*splitLimbs; n += 13 {
			x := new(big.Int).Mul(powerOf(5, 40), operand.Int(operand.Random(random, n-n/8-3)))
			x.Lsh(x, uint(n/8+1)*limb.Bits)
			checkBothWays(t, e, x.Add(x, operand.Int(operand.Random(random, n/8))), 40)
		}
	}
	testkit.EachEngine(t, test)
	testkit.EachForcedEngine(t, test)
}

func TestPowersOfTwoAcrossPieces(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		random := operand.Source(3)
		for base := 2; base <= 32; base *= 2 {
			x := operand.Int(operand.Random(random, pieceDigits/limb.Bits*notations[base].twos()+random.IntN(3)))
			text := Append(e, nil, x, base, nil)
			requireDigits(t, x.Text(base), text, base)
			testkit.Equal(t, x, Parse(e, text, base), "round trip")
		}
	})
}

func TestWordDivisor(t *testing.T) {
	random := operand.Source(8)
	for _, n := range notations[2:] {
		d := operand.Int([]big.Word{n.wordPower})
		for i := range 40 {
			// Exact multiples reach the rare second correction.
			want, rests := operand.Int(operand.Structured(random, 8)), []big.Word{0, n.wordPower - 1}
			wantHigh, wantLow := rests[i%2], rests[i/2%2]
			x := new(big.Int).Mul(want, d)
			x.Add(x, operand.Int([]big.Word{wantHigh})).Mul(x, d).Add(x, operand.Int([]big.Word{wantLow}))
			q := x.Bits()
			high, low := n.divisor.DivTwice(q, q)
			require.Equal(t, []big.Word{wantHigh, wantLow}, []big.Word{high, low})
			testkit.Equal(t, want, operand.Int(q), "quotient")
		}
	}
}

func TestDecimalLanes(t *testing.T) {
	for v := range uint64(10000) {
		want := fmt.Sprintf("%03d%04d%04d9999%04d", v%1000, v, 9999-v, v)
		out := make([]byte, decimalWordDigits)
		putDecimalWord(out, v%1000*1e16+v*1e12+(9999-v)*1e8+9999e4+v)
		require.Equal(t, want, string(out))
		require.Equal(t, v*1e4+9999-v, gatherDecimal(out[3:]))
	}
}

func TestDigitValueFollowsMathBig(t *testing.T) {
	for base := 2; base <= big.MaxBase; base++ {
		for c := range 256 {
			want, wantOK := new(big.Int).SetString(string([]byte{byte(c)}), base)
			value, ok := DigitValue(byte(c), base)
			if ok != wantOK || ok && int64(value) != want.Int64() {
				t.Fatalf("%q in base %d: got %d, %v", byte(c), base, value, ok)
			}
		}
	}
}

func TestAppendFillsSpareCapacity(t *testing.T) {
	x := operand.Int(operand.Random(operand.Source(5), 500))
	want := x.String()
	buf := make([]byte, 0, len(want))
	got := Append(mul.Serial, buf, x, 10, nil)
	requireDigits(t, want, got, 10)
	require.Same(t, &buf[:1][0], &got[0])
}

func TestProgress(t *testing.T) {
	x := operand.Int(operand.Random(operand.Source(6), 20000))
	testkit.Smooth(t, []string{Phase}, func(e *mul.Engine, p work.Progress) { Append(e, nil, x, 10, p) })
}

func TestCancellation(t *testing.T) {
	// A base that is a power of two is cut into pieces only when it is long.
	for base, limbs := range map[int]int{10: 2000, 16: 50000 * limb.Per64} {
		x := operand.Int(operand.Random(operand.Source(7), limbs))
		digits := bytes.Repeat([]byte("7"), 20*limbs)
		testkit.Cancelled(t, func(e *mul.Engine) { Append(testkit.Forced(e), nil, x, base, nil) })
		testkit.Cancelled(t, func(e *mul.Engine) { Parse(testkit.Forced(e), digits, base) })
	}
}

func BenchmarkAppend(b *testing.B) {
	testkit.EachSize(b, func(b *testing.B, e *mul.Engine, n int) {
		x := operand.Int(operand.Random(operand.Source(1), n))
		var buf []byte
		for b.Loop() {
			buf = Append(e, buf[:0], x, 10, nil)
		}
	})
}

func BenchmarkParse(b *testing.B) {
	testkit.EachSize(b, func(b *testing.B, e *mul.Engine, n int) {
		digits := Append(e, nil, operand.Int(operand.Random(operand.Source(1), n)), 10, nil)
		for b.Loop() {
			Parse(e, digits, 10)
		}
	})
}

func TestCountDigitsStopsAtAnyOtherByte(t *testing.T) {
	for _, base := range []int{2, 8, 9, 10, 11, 36, 62} {
		for c := range 256 {
			for _, at := range []int{0, 3, 7, 8, 17} {
				text := bytes.Repeat([]byte{Alphabet[base-1]}, 19)
				text[at] = byte(c)
				want := at
				if _, ok := DigitValue(byte(c), base); ok {
					want = len(text)
				}
				require.Equal(t, want, CountDigits(text, base), "byte %#x in base %d", c, base)
			}
		}
	}
}

func TestShortNumbersInEveryBase(t *testing.T) {
	random := operand.Source(9)
	for base := 3; base <= big.MaxBase; base++ {
		for n := 2 + base%7; n < testkit.Rounds(500) && base&(base-1) != 0; n += 1 + n/2 {
			power := new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(notations[base].digitsIn(n+1))), nil)
			for _, x := range []*big.Int{operand.Signed(random, n), power, new(big.Int).Sub(power, big.NewInt(1))} {
				require.Equal(t, "x = "+x.Text(base), string(AppendShort(mul.Serial, []byte("x = "), x, base)))
			}
		}
	}
}
