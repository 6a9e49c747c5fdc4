package bench

import (
	"math/big"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/internal/bench/compare"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/dev/gmp"
	"github.com/bigmul/bigmul/internal/dev/operand"
)

// raceOnOneThread reports how many times faster ours is than a peer. The methods of
// Rat and Float have no limit on threads but GOMAXPROCS.
func raceOnOneThread(b *testing.B, peer string, ours, theirs timing.Loop) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	plan := timing.Standard
	plan.Patience = time.Second / 2 // math/big takes longer than this for some
	seconds := bestOf(b, 2, func() ([]timing.Best, error) { return plan.Race(b.Context(), ours, theirs) })
	b.ReportMetric(seconds[1]/seconds[0], "x-"+peer)
}

// raceMathBig is raceOnOneThread for jobs whose results must be the same.
func raceMathBig[Ours, Theirs any](b *testing.B, ours func() Ours, theirs func() Theirs, same func(Ours, Theirs) bool) {
	var got Ours
	var want Theirs
	raceOnOneThread(b, "mathbig", timing.Repeat(func() { got = ours() }), timing.Repeat(func() { want = theirs() }))
	require.True(b, same(got, want), "the results differ")
}

func sameText(got, want string) bool { return got == want }

func sameFloat(got *bigmul.Float, want *big.Float) bool { return got.Big().Cmp(want) == 0 }

func sameRat(got *bigmul.Rat, want *big.Rat) bool {
	return got.Num().Big().Cmp(want.Num()) == 0 && got.Denom().Big().Cmp(want.Denom()) == 0
}

func BenchmarkFloat(b *testing.B) {
	r := operand.Source(1)
	x, y, z := operand.FullFloat(r, 1e6), operand.FullFloat(r, 1e6), new(big.Float)
	u, v, w := bigmul.FromBigFloat(x), bigmul.FromBigFloat(y), new(bigmul.Float)
	b.Run("Mul/bits=1000000", func(b *testing.B) {
		raceMathBig(b, func() *bigmul.Float { return w.Mul(u, v) }, func() *big.Float { return z.Mul(x, y) }, sameFloat)
	})
	b.Run("Quo/bits=1000000", func(b *testing.B) {
		raceMathBig(b, func() *bigmul.Float { return w.Quo(u, v) }, func() *big.Float { return z.Quo(x, y) }, sameFloat)
	})
	b.Run("Sqrt/bits=1000000", func(b *testing.B) {
		// math/big's last bit may be wrong.
		withinAnUlp := func(got *bigmul.Float, want *big.Float) bool {
			difference := new(big.Float).Sub(got.Big(), want)
			return difference.Sign() == 0 || difference.MantExp(nil) <= 1-int(want.Prec())
		}
		raceMathBig(b, func() *bigmul.Float { return w.Sqrt(u) }, func() *big.Float { return z.Sqrt(x) }, withinAnUlp)
	})

	const decimals, bits = 77_000, 256_000
	long := operand.FullFloat(r, bits)
	b.Run("Text/decimals=77000", func(b *testing.B) {
		raceMathBig(b, func() string { return bigmul.FromBigFloat(long).Text('f', decimals) }, func() string { return long.Text('f', decimals) }, sameText)
	})
	b.Run("SetString/decimals=77000", func(b *testing.B) {
		text := bigmul.FromBigFloat(long).Text('f', decimals)
		raceMathBig(b,
			func() *bigmul.Float { f, _, _ := bigmul.ParseFloat(text, 10, bits, big.ToNearestEven); return f },
			func() *big.Float { f, _, _ := big.ParseFloat(text, 10, bits, big.ToNearestEven); return f }, sameFloat)
	})
	b.Run("Text/exponent=10000000", func(b *testing.B) {
		huge := new(big.Float).SetMantExp(operand.FullFloat(r, 64), 10_000_000)
		raceMathBig(b, func() string { return bigmul.FromBigFloat(huge).Text('g', 20) }, func() string { return huge.Text('g', 20) }, sameText)
	})
}

func BenchmarkRat(b *testing.B) {
	b.Run("Add/limbs=4000", func(b *testing.B) {
		r := operand.Source(1)
		term := func() *bigmul.Int { return bigmul.FromBig(operand.Int(operand.Random(r, 4000))) }
		x, y := new(bigmul.Rat).SetFrac(term(), term()), new(bigmul.Rat).SetFrac(term(), term())
		w, z := new(bigmul.Rat), new(big.Rat)
		raceMathBig(b, func() *bigmul.Rat { return w.Add(x, y) }, func() *big.Rat { return z.Add(x.Big(), y.Big()) }, sameRat)
	})
	b.Run("Harmonic/terms=5000", func(b *testing.B) {
		const terms = 5000
		raceMathBig(b, func() *bigmul.Rat {
			sum := new(bigmul.Rat)
			for i := range int64(terms) {
				sum.Add(sum, bigmul.NewRat(1, i+1))
			}
			return sum
		}, func() *big.Rat {
			sum := new(big.Rat)
			for i := range int64(terms) {
				sum.Add(sum, big.NewRat(1, i+1))
			}
			return sum
		}, sameRat)
	})
}

func BenchmarkCubeRoot(b *testing.B) {
	if !gmp.Available {
		b.Skip("needs the build tag gmp")
	}
	eachSize(b, []int{4, 64, 1 << 10, 1 << 16}, func(b *testing.B, n int) {
		x, _ := compare.Operands(n, 1)
		z, job := new(big.Int), gmp.RootJob(x, 3)
		defer job.Close()
		raceOnOneThread(b, "gmp", timing.Repeat(func() { bigmul.Root(z, x, 3) }), job.Run)
		require.Zero(b, z.Cmp(job.Result().Ints[0]))
	})
}
