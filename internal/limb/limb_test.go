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

func TestAgainstMathBig(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	for i := range 400 {
		n := i % 41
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
		want.Set(value(z))
		borrow = SubMulWord(z, x, w)
		same(want.Add(want, value(make([]big.Word, n), borrow)).Sub(want, new(big.Int).Mul(value(x), value(nil, w))), value(z))
		same(want.Lsh(value(x), s), value(z, ShiftLeft(z, x, s)))
		ShiftRight(z, x, s)
		same(want.Rsh(value(x), s), value(z))
		Set(z, y)
		same(value(y), value(z))
	}
}

func TestShiftsWithinOneArray(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 0))
	for i := range 1000 {
		n, offset, s := i%50, r.IntN(10), 1+uint(r.IntN(Bits-1))
		if i == 0 {
			n = stride + 9
		}
		array := draw(r, n+offset)
		want := new(big.Int).Lsh(value(array[:n]), s)
		require.Zero(t, want.Cmp(value(array[offset:], ShiftLeft(array[offset:], array[:n], s))), "left, %d limbs", n)
		want.Rsh(value(array[offset:]), s)
		ShiftRight(array[:n], array[offset:], s)
		require.Zero(t, want.Cmp(value(array[:n])), "right, %d limbs", n)
	}
}

// Quotients with runs of zeros make the pending limbs carry into the stored ones.
func TestDivisor(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 0))
	for i := range 4000 {
		n, top := i%23, big.Word(1)<<(Bits-1)
		if i%1000 == 0 {
			n = stride + 3
		}
		w := max([]big.Word{top, top + 1, ^big.Word(0), top | big.Word(r.Uint64())}[r.IntN(4)]>>(r.IntN(2)*r.IntN(Bits)), 1)
		q, rest := draw(r, n), []big.Word{0, w - 1, big.Word(r.Uint64()) % w}[r.IntN(3)]
		x := make([]big.Word, n+1)
		x[n] = MulWord(x[:n], q, w, rest)
		if i%2 == 0 {
			x = draw(r, n)
			quotient, remainder := new(big.Int).QuoRem(value(x), value(nil, w), new(big.Int))
			q, rest = quotient.Bits(), big.Word(remainder.Uint64())
		}
		d, z := NewDivisor(w), draw(r, len(x))
		require.Equal(t, rest, d.Mod(x))
		high, low := d.DivTwice(z, x)
		require.Equal(t, [2]big.Word{d.Mod(q), rest}, [2]big.Word{high, low})
		require.Zero(t, Cmp(q, append(z, MulWord(z, z, w, high))))
		require.Equal(t, rest, d.Div(z, x))
		require.Equal(t, rest, d.Div(x, x))
		require.True(t, Cmp(q, z) == 0 && Cmp(q, x) == 0, "%d limbs by %#x", n, w)
	}
}

func TestOverlap(t *testing.T) {
	x := make([]big.Word, 4)
	require.True(t, Overlap(x[:2], x[1:]))
	require.False(t, Overlap(x[:2], x[2:]))
	require.False(t, Overlap(x, x[1:1]))
}

func TestCarriesThatRunFar(t *testing.T) {
	const ones = ^big.Word(0)
	for n := 1; n < 20; n++ {
		for run := range n + 1 {
			for _, w := range []big.Word{1, ones} {
				full, empty, z := slices.Repeat([]big.Word{5}, n), slices.Repeat([]big.Word{5}, n), make([]big.Word, n)
				copy(full, slices.Repeat([]big.Word{ones}, run))
				clear(empty[:run])
				sum, difference := value(full), value(empty, 1)
				sum.Add(sum, value(nil, w))
				difference.Sub(difference, value(nil, w))
				require.Zero(t, sum.Cmp(value(z, AddWord(z, full, w))), "%d of %d limbs", run, n)
				require.Zero(t, sum.Cmp(value(full, AddWord(full, full, w))), "%d of %d limbs, in place", run, n)
				require.Zero(t, difference.Cmp(value(z, 1-SubWord(z, empty, w))), "%d of %d limbs", run, n)
				require.Zero(t, difference.Cmp(value(empty, 1-SubWord(empty, empty, w))), "%d of %d limbs, in place", run, n)
			}
		}
	}
}

func TestPowersOfTwo(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 0))
	for k := range uint(3 * Bits) {
		x := new(big.Int).Lsh(big.NewInt(1), k)
		require.True(t, IsPowerOfTwo(x.Bits()))
		require.Equal(t, k == 0, IsOne(x.Bits()))
		for _, above := range []uint{1, Bits} {
			y := new(big.Int).SetBit(x, int(k+above), 1)
			require.False(t, IsPowerOfTwo(y.Bits()))
			require.Equal(t, k, TrailingZeros(y.Bits()))
		}
		for _, d := range []big.Word{1 << (k % Bits), 1<<(k%Bits) + 1} {
			z := draw(r, 1+int(k%11))
			q, rest := new(big.Int).QuoRem(value(z), value(nil, d), new(big.Int))
			require.Equal(t, big.Word(rest.Uint64()), DivWord(z, z, d))
			require.Zero(t, q.Cmp(value(z)), "by %#x", d)
		}
	}
}

func TestLimbsOf64Bits(t *testing.T) {
	for n := range 6 {
		x := draw(rand.New(rand.NewPCG(7, uint64(n))), n)
		wide, want := To64(x), value(x)
		for i, w := range wide {
			require.Equal(t, new(big.Int).Rsh(want, uint(64*i)).Uint64(), w)
		}
		require.Zero(t, want.Cmp(value(From64(wide))))
	}
}

func TestCheckProduct(t *testing.T) {
	x := make([]big.Word, 8)
	require.NotPanics(t, func() { CheckProduct("p", x[:4], x[4:6], x[6:]) })
	require.PanicsWithValue(t, "p: the product of 2 and 1 limbs needs 3 limbs, and z has 4", func() { CheckProduct("p", x[:4], x[4:6], x[7:]) })
	require.PanicsWithValue(t, "p: z overlaps an operand", func() { CheckProduct("p", x[:4], x[3:5], x[6:]) })
	require.PanicsWithValue(t, "p: z overlaps an operand", func() { CheckProduct("p", x[:4], x[6:], x[3:5]) })
}

func TestClear(t *testing.T) {
	for _, n := range []int{0, 3, stride, 2*stride + 1} {
		x := slices.Repeat([]big.Word{7}, n+1)
		Clear(x[:n])
		require.Equal(t, n, LowZeros(x))
	}
}
