//go:build !purego

package karatsuba

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/schoolbook"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
)

const digitMask = 1<<52 - 1

// valueOf and digitsOf are the twins of the conversions.
func valueOf(columns []uint64) *big.Int {
	sum := new(big.Int)
	for _, column := range slices.Backward(columns) {
		sum.Lsh(sum, 52).Add(sum, big.NewInt(int64(column)))
	}
	return sum
}

func digitsOf(x *big.Int, n int) []uint64 {
	digits := make([]uint64, n)
	for i := range digits {
		digits[i] = new(big.Int).Rsh(x, uint(52*i)).Uint64() & digitMask
	}
	return digits
}

// joinGo is the twin of both joins.
func joinGo(z, middle []uint64, h int, sign int64) {
	before := append(slices.Clone(z), make([]uint64, 4*h-len(z))...)
	for i, m := range middle {
		z[h+i] += before[i] + before[2*h+i] + uint64(sign)*m
	}
}

// drawLanes returns lanes up to the limit, most of them at an end of their range.
func drawLanes(r *rand.Rand, n int, limit uint64) []uint64 {
	lanes := make([]uint64, n)
	for i := range lanes {
		lanes[i] = []uint64{0, 0, 1, limit, limit, r.Uint64N(limit)}[r.IntN(6)]
	}
	return lanes
}

func TestDigitKernelsAgainstTheirTwins(t *testing.T) {
	if !cpu.IFMA.Supported() {
		t.Skip("this CPU lacks IFMA")
	}
	r := operand.Source(1)
	for i := range 300 {
		limbs := operand.Structured(r, 1+i%60)
		digits := drawLanes(r, schoolbook.DigitsIn(len(limbs))+group, digitMask)
		schoolbook.ToDigits(digits, limbs)
		require.Equal(t, digitsOf(operand.Int(limbs), len(digits)), digits)

		columns := drawLanes(r, len(digits), 1<<61)
		for j := range columns {
			columns[j] *= []uint64{1, ^uint64(0)}[r.IntN(2)]
		}
		schoolbook.FromColumns(limbs, columns)
		want := valueOf(columns)
		require.Zero(t, want.Mod(want, new(big.Int).Lsh(big.NewInt(1), uint(64*len(limbs)))).Cmp(operand.Int(limbs)))

		h := (3 + i%5) * group
		x, y, z := drawLanes(r, h, digitMask), drawLanes(r, h, digitMask), make([]uint64, 2*h)
		for _, other := range [][]uint64{x, y} {
			schoolbook.MulDigits(z, x, other)
			require.Equal(t, digitsOf(want.Mul(valueOf(x), valueOf(other)), 2*h), z)
		}

		y = y[:h-i%2*group]
		clear(x[h-i%3*group:])
		require.Equal(t, want.Sub(valueOf(x), valueOf(y)).Sign() < 0, digitDistance(z[:h], x, y))
		require.Equal(t, digitsOf(want.Abs(want), h), z[:h])

		for sign, join := range map[int64]func(z, middle *uint64, n, short int){1: ifmaJoinAdding, -1: ifmaJoinSubtracting} {
			got := drawLanes(r, 2*h+2*len(y), 1<<60)
			twin := slices.Clone(got)
			join(&got[0], &z[0], h, len(got)-3*h)
			joinGo(twin, z, h, sign)
			require.Equal(t, twin, got)
		}
	}
}
