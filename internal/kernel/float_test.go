package kernel_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/kernel"
)

func TestFloatConstantsAreCorrectlyRounded(t *testing.T) {
	k := max(cpu.AVX2.OrFallback(), cpu.NEON.OrFallback())
	if k == cpu.Portable {
		t.Skip("this CPU or build has no back end on float64 lanes")
	}
	for _, p := range primes {
		f := newFixture(t, k, p)
		for range 20 * rounds() {
			c := f.subject.Constant(f.factor() >> f.IntN(50))
			require.Equal(t, math.Float64frombits(c.W)/float64(p), math.Float64frombits(c.Q))
		}
	}
}

// On float64 lanes, the first coefficient of a leaf is largest when all of a and b[0] are
// next to ±p/2, and the rest of b is such that w·b, reduced lazily, lands just past p/2.
// With a prime near 2^50, the running sum then passes 2^103 or falls below 2^102.
func TestLeavesAtTheirLargestSums(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T, backend cpu.Backend) {
		f := newFixture(t, backend, kernel.MaxPrime-27)
		divisor, _ := f.Inverse(f.subject.LeafDivisor())
		encoded := func(residues []uint64) (lanes []uint64) {
			for _, r := range residues {
				lanes = append(lanes, f.encode(int64(r)))
			}
			return lanes
		}
		for node := range 4 * rounds() {
			var a, b []uint64
			for leaf := range kernel.Group / kernel.Leaf {
				overW, _ := f.Inverse(f.twin.table.W[node+leaf/2])
				rest := f.Mul(overW, f.M/2+1+f.Uint64N(f.M/128))
				a = append(a, slices.Repeat([]uint64{f.M/2 + f.Uint64N(2)}, kernel.Leaf)...)
				b = append(append(b, f.M/2+f.Uint64N(2)), slices.Repeat([]uint64{rest}, kernel.Leaf-1)...)
			}
			got := encoded(a)
			f.subject.Leaves(got, encoded(b), f.subject.table, node)
			f.twin.Leaves(a, b, f.twin.table, node)
			for i := range a {
				a[i] = f.Mul(f.Mul(divisor, f.twin.LeafDivisor()), a[i])
			}
			f.agree(got, a, f.inverse)
		}
	})
}
