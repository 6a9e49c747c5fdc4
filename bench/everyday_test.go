package bench

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/internal/bench/compare"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/dev/gmp"
)

// An everydayCall is a method of Int on random operands, into reused receivers.
type everydayCall struct {
	name    string
	lengths func(n int) (x, y int)
	ours    func(s *state[*bigmul.Int], times int)
	gmp     func(s *state[*big.Int]) *gmp.Job
}

func equalLengths(n int) (x, y int) { return n, n }
func twiceAsLong(n int) (x, y int)  { return 2 * n, n }
func byOneLimb(n int) (x, y int)    { return n, 1 }

// Each call has a loop of its own, as GMP has inside C, since an indirect call
// would be a tenth of the shortest.
var everydayCalls = []everydayCall{
	{"Add", equalLengths, func(s *ours, times int) {
		for range times {
			s.z.Add(s.x, s.y)
		}
	}, func(s *theirs) *gmp.Job { return gmp.AddJob(s.x, s.y) }},
	{"Sub", equalLengths, func(s *ours, times int) {
		for range times {
			s.z.Sub(s.x, s.y)
		}
	}, func(s *theirs) *gmp.Job { return gmp.SubJob(s.x, s.y) }},
	{"Lsh", equalLengths, func(s *ours, times int) {
		for range times {
			s.z.Lsh(s.x, 13)
		}
	}, func(s *theirs) *gmp.Job { return gmp.LshJob(s.x, 13) }},
	{"Rsh", equalLengths, func(s *ours, times int) {
		for range times {
			s.z.Rsh(s.x, 13)
		}
	}, func(s *theirs) *gmp.Job { return gmp.RshJob(s.x, 13) }},
	{"Mul", equalLengths, multiplyTimes, func(s *theirs) *gmp.Job { return gmp.MulJob(s.x, s.y) }},
	{"MulByLimb", byOneLimb, multiplyTimes, func(s *theirs) *gmp.Job { return gmp.MulJob(s.x, s.y) }},
	{"QuoRem", twiceAsLong, divideAnewTimes, func(s *theirs) *gmp.Job { return gmp.QuoRemJob(s.x, s.y) }},
	{"QuoRemByLimb", byOneLimb, divideTimes, func(s *theirs) *gmp.Job { return gmp.QuoRemJob(s.x, s.y) }},
	{"Sqrt", twiceAsLong, func(s *ours, times int) {
		for range times {
			s.z.Sqrt(s.x)
		}
	}, func(s *theirs) *gmp.Job { return gmp.SqrtJob(s.x) }},
	{"Text", equalLengths, func(s *ours, times int) {
		for range times {
			s.written = s.x.String()
		}
	}, func(s *theirs) *gmp.Job { return gmp.TextJob(s.x, 10) }},
	{"SetString", equalLengths, func(s *ours, times int) {
		for text := s.decimal(); times > 0; times-- {
			s.z.SetString(text, 10)
		}
	}, func(s *theirs) *gmp.Job { return gmp.ParseJob(s.decimal(), 10) }},
}

func multiplyTimes(s *ours, times int) {
	for range times {
		s.z.Mul(s.x, s.y)
	}
}

func divideTimes(s *ours, times int) {
	for range times {
		s.z.QuoRem(s.x, s.y, s.r)
	}
}

// divideAnewTimes changes the divisor for each call, since Int would keep the reciprocal of one
// that repeats. It ends with the divisor that it was given.
func divideAnewTimes(s *ours, times int) {
	low := &s.y.Bits()[0]
	*low -= big.Word(times)
	for range times {
		*low++
		s.z.QuoRem(s.x, s.y, s.r)
	}
}

// BenchmarkEveryday sets the methods of Int beside GMP at the sizes that most
// programs use.
func BenchmarkEveryday(b *testing.B) {
	if !gmp.Available {
		b.Skip("needs the build tag gmp")
	}
	for _, c := range everydayCalls {
		for _, n := range []int{16, 24, 32, 64, 128, 256} {
			b.Run(fmt.Sprintf("%s/limbs=%d", c.name, n), func(b *testing.B) {
				x, y := compare.Operands(c.lengths(n))
				s, job := newState[*bigmul.Int](x, y), c.gmp(newState[*big.Int](x, y))
				defer job.Close()
				seconds := bestOf(b, 2, func() ([]timing.Best, error) {
					return brief.Race(b.Context(), func(times int) { c.ours(s, times) }, job.Run)
				})
				b.ReportMetric(seconds[1]/seconds[0], "x-gmp")
				want := job.Result()
				require.Equal(b, string(want.Text), s.written)
				for i, z := range want.Ints {
					require.Zero(b, z.Cmp([]*bigmul.Int{s.z, s.r}[i].Big()), "result %d", i)
				}
			})
		}
	}
}

// BenchmarkTinyProduct sets Int.Mul beside math/big where a product is a few
// dozen instructions.
func BenchmarkTinyProduct(b *testing.B) {
	eachSize(b, []int{1, 2, 3, 4, 5, 6, 7, 8, 10, 12}, func(b *testing.B, n int) {
		x, y := compare.Operands(n, n)
		s, rival := newState[*bigmul.Int](x, y), compare.Product(x, y).MathBig()
		seconds := bestOf(b, 2, func() ([]timing.Best, error) {
			return brief.Race(b.Context(), func(times int) { multiplyTimes(s, times) }, rival.Loop)
		})
		b.ReportMetric(seconds[1]/seconds[0], "x-mathbig")
	})
}
