package radix

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

func natOf(x *big.Int, limbs int) (z scratch.Nat) {
	limb.Set(z.Reserve(limbs), x.Bits())
	return z
}

func joined(s *Stream) (text []byte) {
	for section := range s.Sections {
		text = append(text, section...)
	}
	return text
}

// checkStream compares a Stream with Append. The length of x picks that of the sections, and the
// way to read them.
func checkStream(t *testing.T, e *mul.Engine, x *big.Int, base int) {
	t.Helper()
	want := Append(e, nil, x, base, nil)
	s := Stream{fewest: 1 + len(want)>>(len(want)%7)}
	defer s.Release()
	s.SetInt(e, x, base, nil)
	if len(want)%3 == 0 {
		requireDigits(t, "x"+string(want), s.Append([]byte("x")), base)
	} else {
		requireDigits(t, string(want), joined(&s), base)
	}
}

func TestSetFractionWithExtremeTails(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		random := operand.Source(4)
		for i := range testkit.Rounds(100) {
			base := []int{10, 7, 60, 16, 8}[i%5]
			digits := withRuns(random, 1+random.IntN(1+2*i*i), base)
			y, _ := new(big.Int).SetString(string(digits), base)
			// The tail is as near to 0 or to 1 as the limbs allow.
			upperHalf, limbs := i%2, FractionLimbs(len(digits), base)+random.IntN(3)
			y.Add(y, big.NewInt(int64(upperHalf))).Lsh(y, uint(limbs)*limb.Bits).Sub(y, big.NewInt(1))
			y.Div(y, powerOf(base, len(digits))).Add(y, big.NewInt(int64(1-upperHalf)))
			s, fraction := Stream{fewest: 1 + len(digits)>>(i%7)}, natOf(y, limbs)
			s.SetFraction(e, &fraction, len(digits), base, upperHalf == 1, nil)
			requireDigits(t, string(digits), joined(&s), base)
			s.Release()
		}
	}
	testkit.EachForcedEngine(t, test)
	testkit.EachEngine(t, test)
}

func TestSectionsAreShortAndCanBeStopped(t *testing.T) {
	testkit.NoLeaks(t)
	const fewest = 8000
	random := operand.Int(operand.Random(operand.Source(1), 5000*limb.Per64))
	for _, x := range []*big.Int{random, powerOf(10, 200_000)} {
		for _, base := range []int{10, 16} {
			s, count := Stream{fewest: fewest}, 0
			s.SetInt(testkit.Forced(mul.Serial), x, base, nil)
			for section := range s.Sections {
				require.Less(t, len(section), 2*fewest)
				count++
				if count == 5 {
					break
				}
			}
			require.Equal(t, 5, count)
			s.Release()
		}
	}
}

func TestStreamProgressAndCancellation(t *testing.T) {
	x := operand.Int(operand.Random(operand.Source(2), 6000))
	job := func(e *mul.Engine, p work.Progress) {
		s := Stream{fewest: 10_000}
		defer s.Release()
		s.SetInt(testkit.Forced(e), x, 10, p)
		joined(&s)
	}
	testkit.Smooth(t, []string{Phase}, job)
	testkit.Cancelled(t, func(e *mul.Engine) { job(e, nil) })
}
