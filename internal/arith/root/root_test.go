package root

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

var one = big.NewInt(1)

func square(x *big.Int) *big.Int { return new(big.Int).Mul(x, x) }

// checkAroundSquare covers both ends of the range whose root is k >= 1.
func checkAroundSquare(t *testing.T, e *mul.Engine, k *big.Int) {
	t.Helper()
	x, what := square(k), fmt.Sprintf(" for k of %d bits", k.BitLen())
	testkit.Equal(t, k, Sqrt(e, x), "k²"+what)
	testkit.Equal(t, new(big.Int).Sub(k, one), Sqrt(e, new(big.Int).Sub(x, one)), "k²-1"+what)
	testkit.Equal(t, k, Sqrt(e, x.Add(x, k)), "k²+k"+what)
	testkit.Equal(t, k, Sqrt(e, x.Add(x, k)), "k²+2k"+what)
}

func TestSquaresAndNeighbours(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		random := operand.Source(1)
		for n := 1; n < testkit.Rounds(3000); n += 1 + n/6 {
			checkAroundSquare(t, e, operand.Int(operand.Ones(n)))
			checkAroundSquare(t, e, new(big.Int).Lsh(one, uint(n*limb.Bits)))
			checkAroundSquare(t, e, operand.Int(operand.Structured(random, n)))
		}
	}
	testkit.EachForcedEngine(t, test)
	testkit.EachEngine(t, test)
}

func TestHugePowerOfTwo(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		testkit.Equal(t, new(big.Int).Lsh(one, 560000), Sqrt(e, new(big.Int).Lsh(one, 1120000)), "root")
	})
}

func TestRandomRootsAndEstimateBound(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		testkit.Equal(t, new(big.Int), Sqrt(e, new(big.Int)), "root of zero")
		random := operand.Source(2)
		for i := range testkit.Rounds(1000) {
			x := operand.Structured(random, 1+random.IntN(80))
			if i%2 == 0 {
				x[len(x)-1] = 1 // the smallest root magnifies every error most
			}
			want := new(big.Int).Sqrt(operand.Int(x))
			testkit.Equal(t, want, Sqrt(e, operand.Int(x)), "root")
			s := operand.Ones((len(x) + 1) / 2)
			estimate(e, s, x, 0)
			short := want.Sub(want, operand.Int(s))
			require.True(t, short.IsUint64() && short.Uint64() < estimateError, "short by %v", short)
		}
	})
}

func TestInverseSqrtBound(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		for _, a := range []big.Word{2, 3, 4, 10005, 1 << 30, ^big.Word(0)} {
			for p := 1; p < 400; p += 1 + p/8 {
				v := operand.Ones(p)
				InverseSqrt(e, v, a)
				scaled := func(v *big.Int) int {
					return new(big.Int).Mul(square(v), operand.Int([]big.Word{a})).Cmp(new(big.Int).Lsh(one, uint(2*p*limb.Bits)))
				}
				require.LessOrEqual(t, scaled(operand.Int(v)), 0)
				require.Positive(t, scaled(new(big.Int).Add(operand.Int(v), big.NewInt(2))))
			}
		}
	})
}

func TestCancellation(t *testing.T) {
	x := operand.Int(operand.Random(operand.Source(3), 3000))
	testkit.Cancelled(t, func(e *mul.Engine) { Sqrt(testkit.Forced(e), x) })
}

func BenchmarkSqrt(b *testing.B) {
	testkit.EachSize(b, func(b *testing.B, e *mul.Engine, n int) {
		x := operand.Int(operand.Random(operand.Source(1), 2*n))
		for b.Loop() {
			Sqrt(e, x)
		}
	})
}

// Roots whose limbs are 0 or all ones reach the corrections of the rows, and every
// length in bits has a scaling of its own.
func TestShortRootsOfEveryLength(t *testing.T) {
	random := operand.Source(4)
	for length := 1; length < (2+fewestBlocks)*blockLimbs*limb.Bits; length += 1 + length/testkit.Rounds(400) {
		power := new(big.Int).Lsh(one, uint(length))
		drawn := operand.Int(operand.Structured(random, length/limb.Bits+1))
		for _, k := range []*big.Int{power, new(big.Int).Sub(power, one), drawn.Mod(drawn, power).Add(drawn, power)} {
			checkAroundSquare(t, mul.Serial, k)
		}
	}
	for _, x := range []uint{0, 1, 2, 3, 4, 1<<(limb.Bits-2) - 1, 1 << (limb.Bits - 2), ^uint(0)} {
		require.Equal(t, new(big.Int).Sqrt(new(big.Int).SetUint64(uint64(x))).Uint64(), uint64(wordSqrt(x)))
	}
}

func TestQuickRowsAgainstTheirTwin(t *testing.T) {
	if !cpu.Active().Uses(cpu.MULX) {
		t.Skip("this CPU, build or back end lacks MULX and ADX")
	}
	random := operand.Source(5)
	for i := range testkit.Rounds(5000) {
		// Just below the square of a root with limbs at their extremes, rows go rare ways.
		n := 4 + i%12
		root := make([]big.Word, n)
		for j := range root {
			root[j] = []big.Word{0, 1, ^big.Word(0), big.Word(random.Uint64())}[random.IntN(4)]
		}
		root[n-1] = root[n-1]>>2 | 1<<(limb.Bits-2)
		root[0] |= 1
		x := square(operand.Int(root))
		x.Sub(x, big.NewInt(int64(i%2)))
		var ends [2]rows
		for j := range ends {
			ends[j] = rows{twice: make([]big.Word, n), rest: slices.Clone(x.Bits())}
			ends[j].start()
			ends[j].extendTo(n, j == 1)
		}
		require.Equal(t, ends[0].twice, ends[1].twice)
		require.Equal(t, ends[0].rest[:n], ends[1].rest[:n])
	}
}
