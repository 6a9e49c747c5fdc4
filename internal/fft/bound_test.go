package fft

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"sort"
	"testing"

	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/stretchr/testify/require"
)

// provedError works out the claim's K·u·‖x‖·‖y‖ afresh, from the proof's text and the plan's sizes.
func provedError(p Plan, xEnergy, yEnergy uint64) float64 {
	u, twiddle := 0x1p-53, 2+math.Sqrt(0.5)
	if _, inGo := p.kernels.(portable); inGo {
		u, twiddle = 0x1p-52, 1+math.Sqrt2+math.Sqrt(0.5)
	}
	halvings := bits.TrailingZeros(uint(p.points / p.leaf))
	forward := float64(halvings/2)*(twiddle+2) + float64(halvings%2)*(twiddle+1)
	if h := float64(p.points / p.leaf >> halvings / 2); h > 0 {
		forward += twiddle + max(2+(h+2)*math.Sqrt(h+1), 1+(h+3)*math.Sqrt2)
	}
	return (3*forward + twiddle + float64(2*p.leaf+2)) * u * math.Sqrt(float64(xEnergy)) * math.Sqrt(float64(yEnergy))
}

func TestTheCheckIsTheClaim(t *testing.T) {
	eachBackend(t, func(t *testing.T, transform *Transform) {
		for _, l := range transform.lengths {
			for _, xEnergy := range []uint64{l.normLimit, l.normLimit / 1000} {
				refused := uint64(sort.Search(math.MaxInt, func(i int) bool { return !l.provesExact(xEnergy, uint64(i)<<(64-bits.UintSize)) })) << (64 - bits.UintSize)
				edge := provedError(Plan{length: l}, xEnergy, refused)
				require.True(t, 0.48 < edge && edge < 0.5-0x1p-16, "%d points: products are refused from an error of %g", l.points, edge)
			}
			require.Less(t, l.normLimit, uint64(1)<<48, "pack's bound")
			require.Less(t, inGo.errorWeight(l.levels, l.leaf), 200*100, "step 6")
		}
	})
}

// energyOf works out the digits by carrying, which the kernels do not.
func energyOf(x []big.Word, width int) (energy uint64) {
	number, carry := operand.Int(x), int64(0)
	for start := 0; start <= len(x)*limb.Bits; start += width {
		digit := int64(0)
		for i := range width {
			digit |= int64(number.Bit(start+i)) << i
		}
		next := digit >> (width - 1)
		digit, carry = digit+carry-next<<width, next
		energy += uint64(digit * digit)
	}
	return energy
}

// errorSeen returns how far the coefficients are from integers. Where the product is right,
// that is their error.
func errorSeen(p Plan, points []complex128) (most float64) {
	for _, point := range points {
		for _, part := range [...]float64{real(point), imag(point)} {
			c := part * p.halves[0].scale
			most = max(most, math.Abs(c-math.Round(c)))
		}
	}
	return most
}

// The longest operands of extreme digits that a plan admits are right, and within the bound. One
// limb more is refused. So a plan or a check that is a bit too wide fails here.
func TestExtremeDigitsAtTheBound(t *testing.T) {
	eachBackend(t, func(t *testing.T, transform *Transform) {
		reached := 0
		transform.eachPlan(longestTested, func(p Plan) {
			if p.width > minWidth && !(Plan{p.length, p.width - 2}).suits(p.Limbs()/2, p.Limbs()/2, Worst) && p.points > 4096 {
				return // Only a small part of such a plan could be filled.
			}
			for _, run := range []int{0, -1, 1, p.points / 8, 5} {
				if checkAtTheBound(t, p, run) {
					reached++
				}
			}
		})
		require.Positive(t, reached)
	})
}

func checkAtTheBound(t *testing.T, p Plan, run int) (reached bool) {
	longest := operand.ExtremeDigits(p.Limbs()-1, p.width, run)
	block, points, spare := p.borrow()
	defer block.Release()
	n := sort.Search(len(longest), func(n int) bool {
		energy := p.load(points, longest[:n+1], spare)
		return !p.provesExact(energy, energy)
	})
	x := longest[:n]
	if reached = n < len(longest); reached {
		require.False(t, p.suits(n+1, n+1, Worst), "%v: planned for digits that fail", p)
		require.False(t, checkMul(t, p, longest[:n+1], longest[:n+1]))
	}
	energy := p.load(points, x, spare)
	require.Equal(t, energyOf(x, p.width), energy, "%v", p)
	p.convolve(points, points)
	bound := provedError(p, energy, energy)
	require.Less(t, bound, 0.5, "%v", p)
	require.Less(t, errorSeen(p, points), bound, "%v, runs of %d", p, run)
	z := junk(min(2*n, p.Limbs()))
	requireProduct(t, p, z, p.pack(z, points, spare), x, x)
	return reached
}

func TestTheCheckWeighsBothOperands(t *testing.T) {
	eachBackend(t, func(t *testing.T, transform *Transform) {
		p := Plan{transform.Wrapped(500 * 64 / limb.Bits).length, maxWidth}
		long, outcomes := operand.ExtremeDigits(p.Limbs()-1, p.width, 1), map[bool]int{}
		for n := 1; n < len(long); n *= 2 {
			want := p.provesExact(energyOf(long, p.width), energyOf(long[:n], p.width))
			require.Equal(t, want, checkMul(t, p, long, long[:n]), "%d limbs second", n)
			require.Equal(t, want, checkMul(t, p, long[:n], long), "%d limbs first", n)
			outcomes[want]++
		}
		require.Len(t, outcomes, 2)
	})
}

// These digits have the greatest odd squares, at the radix that sums the most of them in a strip.
func TestEnergyIsExactOverSeveralStrips(t *testing.T) {
	require.Less(t, int64(2*maxOddRadix*stripColumns)<<(2*maxWidth-2), int64(1)<<53)
	eachBackend(t, func(t *testing.T, transform *Transform) {
		i := slices.IndexFunc(transform.lengths, func(l *length) bool { return l.points == maxOddRadix*2*stripColumns })
		p := Plan{transform.lengths[i], maxWidth}
		x := operand.ExtremeDigits(p.Limbs()-1, p.width, -1)
		block, points, spare := p.borrow()
		defer block.Release()
		require.Equal(t, energyOf(x, p.width), p.load(points, x, spare))
	})
}
