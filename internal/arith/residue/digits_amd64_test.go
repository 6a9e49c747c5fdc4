//go:build !purego

package residue

import (
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/tuning"
)

func needIFMA(t *testing.T) {
	if !cpu.IFMA.Supported() {
		t.Skip("this CPU lacks IFMA")
	}
}

// productGo is the twin of the kernels, followed by its carries.
func productGo(x, y, m Element, k big.Word, n int) Element {
	columns := make(Element, n+len(x))
	addRow := func(i int, x Element, b big.Word) {
		for j, a := range x[:n] {
			hi, lo := mulWords(a, b)
			columns[i+j] += lo & digitMask
			columns[i+j+1] += hi<<(64-digitBits) | lo>>digitBits
		}
	}
	for i, b := range y[:n] {
		addRow(i, x, b)
		addRow(i, m, columns[i]*k&digitMask)
		columns[i+1] += columns[i] >> digitBits
	}
	carryDigits(columns[n:])
	return columns[n:]
}

func mulWords(x, y big.Word) (hi, lo big.Word) {
	h, l := bits.Mul(uint(x), uint(y))
	return big.Word(h), big.Word(l)
}

// Every kernel runs at every count of digits that it can get. Operands reach 4m - 1
// for the longest m of that count, all ones, so that nearly every digit is full.
func TestDigitKernelsMatchTheirTwin(t *testing.T) {
	needIFMA(t)
	e, r := &mul.Engine{Backend: cpu.IFMA, Tuning: new(tuning.Smallest())}, operand.Source(2)
	for n := 1; n <= lanes*kernelsBySize[len(kernelsBySize)-1].vectors; n++ {
		ones := operand.Int(operand.Ones(n))
		ones.Rsh(ones, uint(ones.BitLen()-n*digitBits+headroomBits))
		random := new(big.Int).And(ones, operand.Int(operand.Random(r, n)))
		for _, m := range []*big.Int{ones, random.SetBit(random, 0, 1).SetBit(random, ones.BitLen()-1, 1)} {
			var ring Ring
			ring.initDigits(e, m.Bits(), 2)
			require.Equal(t, n, ring.digits.n)
			x, y, bound := ring.New(), ring.New(), new(big.Int).Lsh(m, 2)
			toDigits(y, new(big.Int).Mod(operand.Int(operand.Structured(r, n)), bound).Bits())
			toDigits(x, bound.Sub(bound, big.NewInt(1)).Bits())
			for _, factors := range [][2]Element{{x, x}, {x, y}, {y, y}} {
				want := productGo(factors[0], factors[1], ring.digits.m, ring.k0, n)
				got := testkit.Guarded(t, ring.size, func(z []big.Word) { ring.Mul(z, factors[0], factors[1]) })
				require.Zero(t, got.Cmp(operand.Int(want)), "%d digits", n)
				value := testkit.Guarded(t, n, func(z []big.Word) { fromDigits(z, want) })
				require.Negative(t, value.Cmp(new(big.Int).Lsh(m, 1)), "the bound at %d digits", n)
			}
			ring.Release()
		}
	}
}

// A carry into a run of full digits is the case that the kernel leaves to Go.
func TestSettleReportsCarriesThatRunOn(t *testing.T) {
	needIFMA(t)
	const n = 3 * lanes
	for at := range n - 2 {
		for _, next := range []big.Word{digitMask - 1, digitMask} {
			x, y := make(Element, n), make(Element, n)
			x[at], y[at], x[at+1] = digitMask, 1, next
			want := slices.Clone(x)
			want[at]++
			carryDigits(want)
			unsettled := ifmaSettle(&x[0], &x[0], &y[0], n) != 0
			require.Equal(t, next == digitMask, unsettled)
			if unsettled {
				carryDigits(x)
			}
			require.Equal(t, want, x)
		}
	}
}
