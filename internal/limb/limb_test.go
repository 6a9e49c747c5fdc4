package limb

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// draw returns runs of ones, zeros and random limbs, so that carries start and run far.
func draw(r *rand.Rand, n int) []big.Word {
	x, kind := make([]big.Word, n), r.IntN(3)
	for i := range x {
		if r.IntN(12) == 0 {
			kind = r.IntN(3)
		}
		x[i] = []big.Word{^big.Word(0), 0, big.Word(r.Uint64())}[kind]
	}
	return x
}

// value returns x with the given limbs above it.
func value(x []big.Word, above ...big.Word) *big.Int {
	return new(big.Int).SetBits(slices.Concat(x, above))
}

func TestCarryChainsAgainstTheirTwins(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	type chain func(z, x, y []big.Word, carry big.Word) big.Word
	for _, twins := range [][2]chain{{add, addGo}, {sub, subGo}} {
		for i := range 2000 {
			n, carry := i%90, big.Word(r.IntN(2))
			x, y, got := draw(r, n), draw(r, n), slices.Repeat([]big.Word{77}, n+2)
			want := slices.Clone(got)
			require.Equal(t, twins[1](want[1:n+1], x, y, carry), twins[0](got[1:n+1], x, y, carry))
			require.Equal(t, want, got)
		}
	}
}

func TestAgainstMathBig(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	for i := range 400 {
		n := i % 20
		if i%100 == 0 {
			n = 2*stride + i/100
		}
		x, y, z, w, s := draw(r, n), draw(r, n-r.IntN(n+1)/4), draw(r, n), draw(r, 1)[0], uint(r.IntN(Bits))
		same := func(want, got *big.Int) { t.Helper(); require.Zero(t, want.Cmp(got), "%d limbs", n) }
		want := new(big.Int)
		require.Equal(t, value(x).Cmp(value(y)), Cmp(x, y))
		same(want.Add(value(x), value(y)), value(z, Add(z, x, y)))
		borrow := Sub(z, x, y)
		same(want.Sub(value(x, borrow), value(y)), value(z))
		same(want.Add(want.Mul(value(x), value(nil, w)), value(nil, w)), value(z, MulWord(z, x, w, w)))
		want.Add(value(z), want.Mul(value(x), value(nil, w)))
		same(want, value(z, AddMulWord(z, x, w)))
		same(want.Lsh(value(x), s), value(z, ShiftLeft(z, x, s)))
		ShiftRight(z, x, s)
		same(want.Rsh(value(x), s), value(z))
		Set(z, y)
		same(value(y), value(z))
		if short := z[:min(n, 3)]; n > 0 {
			modulus := value(slices.Repeat([]big.Word{^big.Word(0)}, len(short)))
			want.Add(value(short), value(x))
			AddAround(short, x)
			same(want.Mod(want, modulus), new(big.Int).Mod(value(short), modulus))
		}
	}
}

func TestOverlap(t *testing.T) {
	x := make([]big.Word, 4)
	require.True(t, Overlap(x[:2], x[1:]))
	require.False(t, Overlap(x[:2], x[2:]))
	require.False(t, Overlap(x, x[1:1]))
}
