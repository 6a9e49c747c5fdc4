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
// With a prime near 2^50, the running sum then reaches the ends of its range. A square's last
// coefficient is largest for that same a.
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
			for leaf := range 2 * kernel.Group / kernel.Leaf {
				overW, _ := f.Inverse(f.twin.table.W[node+leaf/2])
				rest := f.Mul(overW, f.M/2+1+f.Uint64N(f.M/128))
				a = append(a, slices.Repeat([]uint64{f.M/2 + f.Uint64N(2)}, kernel.Leaf)...)
				b = append(append(b, f.M/2+f.Uint64N(2)), slices.Repeat([]uint64{rest}, kernel.Leaf-1)...)
			}
			got := encoded(a)
			other := encoded(b)
			if node%4 == 3 {
				other, b = got, a
			}
			f.subject.Leaves(got, other, f.subject.table, node)
			f.twin.Leaves(a, b, f.twin.table, node)
			for i := range a {
				a[i] = f.Mul(f.Mul(divisor, f.twin.LeafDivisor()), a[i])
			}
			f.agree(got, a, f.inverse)
		}
	})
}

// The largest multiplicand of an inverse pass is the difference between its two halves, when those
// lie at opposite ends of the range. Its quotient is largest for a twiddle next to ±p/2.
func TestInverseAtItsLargestDifferences(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		s := kernel.Pass{Levels: 1 + f.IntN(f.subject.PassLevels()), Stride: kernel.Group, Count: kernel.Group, Nodes: 1}
		w := f.M/2 - 1<<16 + f.Uint64N(1<<17)
		for _, side := range []side{f.subject, f.twin} {
			side.table.W[0], side.table.Q[0] = side.Constant(w).W, side.Constant(w).Q
		}
		n, period := s.Stride<<s.Levels, s.Stride<<f.IntN(s.Levels)
		got, want := f.guarded(n), make([]uint64, n)
		for i := range got {
			x := f.inverse.most - f.Int64N(1<<20)
			if (i/period+i)%2 == 1 {
				x = f.inverse.least + f.Int64N(1<<20)
			}
			got[i], want[i] = f.encode(x), f.residueOf(x)
		}
		f.checkInverse(got, want, s, 0)
	})
}
