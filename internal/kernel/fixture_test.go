package kernel_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb/field"
)

// primes has the standard ones, and others out to both ends of what kernels take.
var primes = append(kernel.Primes[:], kernel.MinPrime+15, 998244353, 1<<49+69, kernel.MaxPrime-27)

// A span is a range of the integers that lanes may hold, ends included.
type span struct{ least, most int64 }

// spans returns the ranges that a back end documents.
func spans(backend cpu.Backend, p uint64) (forward, inverse, joined span) {
	switch backend {
	case cpu.IFMA:
		inverse = span{0, 2*int64(p) - 1}
		return span{0, 1<<52 - 1}, inverse, inverse
	case cpu.AVX2, cpu.AVX512, cpu.NEON:
		return span{-5 << 49, 5 << 49}, span{-8 << 50 / 7, 8 << 50 / 7}, span{-1<<52 + 1, 1<<52 - 1}
	}
	inverse = span{0, 1<<60 - 1}
	return span{0, 128*int64(p) - 1}, inverse, inverse
}

// A side is a back end's kernels with a table of factors.
type side struct {
	kernel.Field
	table *kernel.Table
}

// A fixture sets the kernels of one back end beside their portable twins, which
// get the same residues fully reduced.
type fixture struct {
	testing.TB
	*rand.Rand
	field.Modulus
	backend                  cpu.Backend
	subject, twin            side
	forward, inverse, joined span
}

func newFixture(t testing.TB, backend cpu.Backend, p uint64) *fixture {
	f := &fixture{TB: t, Rand: operand.Source(p), Modulus: field.NewModulus(p), backend: backend}
	f.subject = side{kernel.NewField(backend, p), new(kernel.Table)}
	f.twin = side{kernel.NewField(cpu.Portable, p), new(kernel.Table)}
	f.forward, f.inverse, f.joined = spans(backend, p)
	for j := range kernel.TableLen {
		w := f.factor()
		for _, s := range []side{f.subject, f.twin} {
			factor := s.Constant(w)
			s.table.W[j], s.table.Q[j] = factor.W, factor.Q
		}
	}
	return f
}

func eachFixture(t *testing.T, test func(f *fixture)) {
	testkit.EachBackend(t, func(t *testing.T, backend cpu.Backend) {
		for _, p := range primes {
			f := newFixture(t, backend, p)
			for range rounds() {
				test(f)
			}
		}
	})
}

func rounds() int {
	if testing.Short() {
		return 5
	}
	return 200
}

// factor draws a residue that is not zero, and often extreme.
func (f *fixture) factor() uint64 {
	edges := []uint64{1, f.M - 1, f.M / 2, f.M/2 + 1}
	if i := f.IntN(4 * len(edges)); i < len(edges) {
		return edges[i]
	}
	return 1 + f.Uint64N(f.M-1)
}

func (f *fixture) encode(x int64) uint64 {
	switch f.backend {
	case cpu.IFMA:
		return uint64(x) | f.Uint64()<<52
	case cpu.AVX2, cpu.AVX512, cpu.NEON:
		return math.Float64bits(float64(x))
	}
	return uint64(x)
}

func (f *fixture) decode(lane uint64) int64 {
	switch f.backend {
	case cpu.IFMA:
		return int64(lane & (1<<52 - 1))
	case cpu.AVX2, cpu.AVX512, cpu.NEON:
		x := math.Float64frombits(lane)
		if x != math.Trunc(x) {
			f.Fatalf("lane %v is no integer", x)
		}
		return int64(x)
	}
	return int64(lane)
}

const guardLanes, guardWord = 24, 0x0123456789abcdef

// guarded returns n lanes between guard words, which are checked when the test ends.
func (f *fixture) guarded(n int) []uint64 {
	buffer := slices.Repeat([]uint64{guardWord}, n+2*guardLanes)
	f.Cleanup(func() {
		for _, guard := range slices.Concat(buffer[:guardLanes], buffer[guardLanes+n:]) {
			if guard != guardWord {
				f.Fatal("a kernel wrote outside its buffer")
			}
		}
	})
	return buffer[guardLanes:][:n:n]
}

// draw returns n lanes within s, and their residues. The worst cases are the
// ends of s and, for kernels that reduce first, the residues next to ±p/2.
func (f *fixture) draw(n int, s span) (lanes, residues []uint64) {
	p := int64(f.M)
	kinds := []func() int64{
		func() int64 { return s.most },
		func() int64 { return s.most - f.Int64N(1<<20) },
		func() int64 { return s.least + f.Int64N(2) },
		func() int64 { return p/2 - f.Int64N(1<<20) },
		func() int64 { return p/2 + f.Int64N(2) },
		func() int64 { return p - f.Int64N(2) },
		func() int64 { return 0 },
		func() int64 { return s.least + f.Int64N(s.most-s.least+1) },
	}
	first := f.IntN(len(kinds))
	kinds = kinds[first : first+1+f.IntN(len(kinds)-first)]
	lanes, residues = f.guarded(n), make([]uint64, n)
	for i := range lanes {
		x := kinds[f.IntN(len(kinds))]()
		lanes[i], residues[i] = f.encode(x), f.residueOf(x)
	}
	return lanes, residues
}

func (f *fixture) residueOf(x int64) uint64 { return uint64(x%int64(f.M)+int64(f.M)) % f.M }

// agree checks that got lies within s and is congruent to the twin's want.
func (f *fixture) agree(got, want []uint64, s span) {
	f.Helper()
	for i, lane := range got {
		if x := f.decode(lane); x < s.least || x > s.most {
			f.Fatalf("modulo %d, lane %d is %d, outside %v", f.M, i, x, s)
		}
		if f.subject.Residue(lane) != want[i]%f.M {
			f.Fatalf("modulo %d, lane %d is %d, want %d", f.M, i, f.subject.Residue(lane), want[i]%f.M)
		}
	}
}
