package ntt_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb/field"
	"github.com/bigmul/bigmul/ntt"
)

func TestMul(t *testing.T) { testkit.LimbMultiplier(t, "ntt", ntt.Mul) }

func eachField(t *testing.T, test func(*ntt.Field, *field.Modulus)) {
	testkit.EachBackend(t, func(t *testing.T, backend cpu.Backend) {
		for i, p := range append(kernel.Primes[:], 3, 17, 65537, 7340033, 998244353, 1<<64-1<<32+1) {
			f, err := ntt.NewFieldOn(ntt.Config{Threads: i%3 - 1}, backend, p)
			require.NoError(t, err)
			modulus := field.NewModulus(p)
			test(f, &modulus)
		}
	})
}

func draw(n int) []uint64 {
	r, a := operand.Source(uint64(n)), make([]uint64, n)
	for i := range a {
		a[i] = r.Uint64()
	}
	return a
}

func TestForwardEvaluatesAtTheRootsOfUnity(t *testing.T) {
	lengths := []int{1, 2, 4, 16, 64, 128, 256, 512, 1 << 13, 1 << 17}
	if testing.Short() {
		lengths = lengths[:8]
	}
	eachField(t, func(f *ntt.Field, p *field.Modulus) {
		for _, n := range lengths {
			if (p.M-1)%uint64(n) != 0 {
				break
			}
			w, err := f.Root(n)
			require.NoError(t, err)
			require.True(t, n == 1 || p.Pow(w, uint64(n/2)) == p.M-1, "w has order n")
			a := draw(n)
			values := slices.Clone(a)
			require.NoError(t, f.Forward(values))
			for i := range a {
				a[i] %= p.M
			}
			for k := n - 1; k >= 0; k -= 1 + n/256*23 {
				var value uint64
				x := p.Pow(w, uint64(k))
				for _, c := range slices.Backward(a) {
					value = p.Add(p.Mul(value, x), c)
				}
				require.Equal(t, value, values[k], "p = %d, value %d of %d", p.M, k, n)
			}
			require.NoError(t, f.Inverse(values))
			require.True(t, slices.Equal(a, values))
		}
	})
}

func TestConvolve(t *testing.T) {
	eachField(t, func(f *ntt.Field, p *field.Modulus) {
		require.Nil(t, f.Convolve(nil, draw(3)))
		for _, shape := range [][2]int{{1, 1}, {1, 4}, {65, 64}, {300, 41}} {
			a, b := draw(shape[0]), draw(shape[1])
			want := make([]uint64, len(a)+len(b)-1)
			for i, x := range a {
				for j, y := range b {
					want[i+j] = p.Add(want[i+j], p.Mul(x%p.M, y))
				}
			}
			require.Equal(t, want, f.Convolve(a, b))
			require.Equal(t, draw(len(a)), a, "the input is unchanged")
		}
	})
}

func TestBadInput(t *testing.T) {
	for _, p := range []uint64{0, 1, 2, 15} {
		_, err := ntt.NewField(p)
		require.ErrorContains(t, err, "must be an odd prime")
	}
	f, err := ntt.NewField(17)
	require.NoError(t, err)
	a := draw(32)
	require.EqualError(t, f.Forward(a), "ntt: no transform of length 32 modulo 17: the longest is 2^4")
	require.EqualError(t, f.Inverse(a[:3]), "ntt: length 3 is not a power of two")
	require.Error(t, f.Inverse(nil))
	require.Equal(t, draw(32), a)
}
