//go:build !purego

package limb

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/cpu"
)

// A loop runs a kernel or its twin on random limbs, and returns what it returned.
// x is one limb longer than z and y.
type loop func(z, x, y []big.Word, w, carry big.Word) big.Word

func sumOf(kernel func(z, x, y *big.Word, n int, carry big.Word, vectorsFrom int) big.Word, vectorsFrom int) loop {
	return func(z, x, y []big.Word, _, c big.Word) big.Word {
		return kernel(address(z), address(x), address(y), len(z), c&1, vectorsFrom)
	}
}

func sumTwin(twin func(z, x, y []big.Word, carry big.Word) big.Word) loop {
	return func(z, x, y []big.Word, _, c big.Word) big.Word { return twin(z, x, y, c&1) }
}

func productOf(kernel func(z, x *big.Word, n int, w, carry big.Word) big.Word) loop {
	return func(z, x, _ []big.Word, w, c big.Word) big.Word { return kernel(address(z), address(x), len(z), w, c) }
}

func productTwin(twin func(z, x []big.Word, w, carry big.Word) big.Word) loop {
	return func(z, x, _ []big.Word, w, c big.Word) big.Word { return twin(z, x[:len(z)], w, c) }
}

func shiftOf(kernel func(z, x *big.Word, n int, s uint)) loop {
	return shiftTwin(func(z, x []big.Word, s uint) { kernel(address(z), address(x), len(z), s) })
}

func shiftTwin(twin func(z, x []big.Word, s uint)) loop {
	return func(z, x, _ []big.Word, w, _ big.Word) big.Word {
		twin(z, x, 1+uint(w%(Bits-1)))
		return 0
	}
}

// foldTwin takes the state from the first limbs of y, and leaves it there.
func foldTwin(twin func(z, x []big.Word, d, v uint, s *folding) (int, bool)) loop {
	return func(z, x, y []big.Word, w, _ big.Word) big.Word {
		d, s := NewDivisor(w|1<<(Bits-1)), folding{uint(y[0]), uint(y[1]), uint(y[2]), uint(y[3])}
		left, carried := twin(z, x[:len(z)], d.normal, d.reciprocal, &s)
		y[0], y[1], y[2], y[3] = big.Word(s.r1), big.Word(s.r0), big.Word(s.q1), big.Word(s.q0)
		if carried {
			return ^big.Word(left)
		}
		return big.Word(left)
	}
}

func TestKernelsAgainstTheirTwins(t *testing.T) {
	const avx512 = cpu.Vector512 | cpu.Digits52
	for name, k := range map[string]struct {
		needs        cpu.Feature
		shortest     int
		kernel, twin loop
	}{
		"addChain":      {0, 0, sumOf(addLimbs, math.MaxInt), sumTwin(addGo)},
		"subChain":      {0, 0, sumOf(subLimbs, math.MaxInt), sumTwin(subGo)},
		"addVectors":    {avx512, 8, sumOf(addLimbs, 8), sumTwin(addGo)},
		"subVectors":    {avx512, 8, sumOf(subLimbs, 8), sumTwin(subGo)},
		"mulWord":       {cpu.MULX, 0, productOf(mulWordMULX), productTwin(mulWordGo)},
		"addMulWord":    {cpu.MULX, 0, productOf(addMulWordMULX), productTwin(addMulWordGo)},
		"subMulWord":    {cpu.MULX, 0, productOf(subMulWordMULX), productTwin(subMulWordGo)},
		"funnelUp256":   {cpu.Vector256, 4, shiftOf(funnelUp256), shiftTwin(funnelUpGo)},
		"funnelDown256": {cpu.Vector256, 4, shiftOf(funnelDown256), shiftTwin(funnelDownGo)},
		"funnelUp512":   {avx512, 8, shiftOf(funnelUp512), shiftTwin(funnelUpGo)},
		"funnelDown512": {avx512, 8, shiftOf(funnelDown512), shiftTwin(funnelDownGo)},
		"fold": {cpu.MULX, 4, foldTwin(func(z, x []big.Word, d, v uint, s *folding) (int, bool) {
			return foldMULX(address(z), address(x), len(x), d, v, s)
		}), foldTwin(foldGo)},
	} {
		t.Run(name, func(t *testing.T) {
			if !cpu.Active().Uses(k.needs) {
				t.Skip("this CPU or back end lacks the kernel's instructions")
			}
			r := rand.New(rand.NewPCG(1, 0))
			for i := range 1000 {
				n := k.shortest + i%45
				x, y, got, w := draw(r, n+1), draw(r, n), draw(r, n+2), draw(r, 2)
				want, twinY := slices.Clone(got), slices.Clone(y)
				require.Equal(t, k.twin(want[1:n+1], x, twinY, w[0], w[1]), k.kernel(got[1:n+1], x, y, w[0], w[1]))
				require.True(t, slices.Equal(want, got) && slices.Equal(twinY, y), "%d limbs", n)
			}
		})
	}
}

func TestRowsAgainstTheirTwin(t *testing.T) {
	if !useMULX {
		t.Skip("this CPU or back end lacks MULX and ADX")
	}
	r := rand.New(rand.NewPCG(5, 0))
	// Limbs at the ends of their range reach the rare corrections.
	edgy := func(n int) []big.Word {
		x := make([]big.Word, n)
		for i := range x {
			x[i] = []big.Word{0, 1, 1 << 63, ^big.Word(0), ^big.Word(1), big.Word(r.Uint64())}[r.IntN(6)]
		}
		return x
	}
	for i := range 20000 {
		n, shrink := 2+i%19, i%2
		count := 1 + r.IntN(n-1)
		d, got := edgy(n), edgy(n+count+2)
		d[n-1] |= 1 << 63
		u := got[1 : n+count+1]
		u[len(u)-1] = min(u[len(u)-1], d[n-1]-1)
		top, want := NewWideDivisor(d[n-1], d[n-2]), slices.Clone(got)
		if left := rowsGo(want[1:n+count+1], d, count, shrink, top); left != rows(u, d, count, shrink, top) || !slices.Equal(want, got) {
			t.Fatalf("%d rows by %#x, shrinking by %d: got %#x, want %#x", count, d, shrink, got, want)
		}
	}
}

// The loops follow the back end of the process, so a machine with the kernels would never take
// the ways round them.
func TestWithoutKernels(t *testing.T) {
	defer func(mulx, narrow, wide bool) { useMULX, use256, use512 = mulx, narrow, wide }(useMULX, use256, use512)
	useMULX, use256, use512 = false, false, false
	t.Run("loops", TestAgainstMathBig)
	t.Run("division", TestDivisor)
}
