package field

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/dev/operand"
)

func TestModulusAgainstMathBig(t *testing.T) {
	r := operand.Source(1)
	number := func(x uint64) *big.Int { return new(big.Int).SetUint64(x) }
	for range 3000 {
		m := NewModulus(max([]uint64{r.Uint64(), ^uint64(0), 1 << 63, 1<<63 + r.Uint64N(1<<33)}[r.IntN(4)]>>(r.IntN(64)*r.IntN(2)), 2))
		draw := func() uint64 { return []uint64{0, 1, m.M - 1, r.Uint64N(m.M), r.Uint64N(m.M)}[r.IntN(5)] }
		a, b, word := draw(), draw(), r.Uint64()|-r.Uint64N(2)
		same := func(want *big.Int, got uint64) {
			if want.Mod(want, number(m.M)).Uint64() != got {
				t.Fatalf("modulo %d with %d, %d and %d: got %d, want %d", m.M, a, b, word, got, want)
			}
		}
		z := new(big.Int)
		same(z.Add(number(a), number(b)), m.Add(a, b))
		same(z.Sub(number(a), number(b)), m.Sub(a, b))
		same(z.Neg(number(a)), m.Neg(a))
		same(z.Mul(number(a), number(word)), m.Mul(a, word))
		same(z.Add(z.Lsh(number(a), 64), number(word)), m.Reduce(a, word))
		same(z.Exp(number(a), number(word), number(m.M)), m.Pow(a, word))
		inverse, ok := m.Inverse(a)
		require.Equal(t, z.ModInverse(number(a), number(m.M)) != nil, ok)
		if ok {
			same(z, inverse)
		}
		if m.M < 1<<63 {
			lazy := MulLazy(word, a, m.Quotient(a), m.M)
			require.Less(t, lazy, 2*m.M)
			same(z.Mul(number(a), number(word)), lazy%m.M)
		}
	}
}

func TestTwiddlesSplitTheirParents(t *testing.T) {
	p := NewModulus(998244353)
	forward, inverse := NewRoots(&p)
	for _, j := range []int{0, 1, 2, 5, 1000, 1<<(len(forward)-1) - 1} {
		w, left, right := forward.Twiddle(&p, j), forward.Twiddle(&p, 2*j), forward.Twiddle(&p, 2*j+1)
		require.Equal(t, w, p.Mul(left, left))
		require.Equal(t, p.Neg(w), p.Mul(right, right))
		require.EqualValues(t, 1, p.Mul(w, inverse.Twiddle(&p, j)))
	}
}
