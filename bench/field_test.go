package bench

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/ntt"
)

// BenchmarkField gives the times of ntt.Field's transforms over that of a whole
// convolution of the same total length.
func BenchmarkField(b *testing.B) {
	const p = 998244353
	f, err := ntt.Config{Threads: 1}.NewField(p)
	require.NoError(b, err)
	for _, n := range []int{1 << 10, 1 << 16, 1 << 20} {
		b.Run(fmt.Sprint("length=", n), func(b *testing.B) {
			r, a := operand.Source(1), make([]uint64, n)
			for i := range a {
				a[i] = r.Uint64N(p)
			}
			repeat := func(transform func([]uint64) error) timing.Loop {
				return timing.Repeat(func() {
					if err := transform(a); err != nil {
						b.Fatal(err)
					}
				})
			}
			seconds := raceLoops(b, repeat(f.Forward), repeat(f.Inverse), timing.Repeat(func() { f.Convolve(a[:n/2], a[n/2:]) }))
			b.ReportMetric(seconds[0]/seconds[2], "forward/convolve")
			b.ReportMetric(seconds[1]/seconds[2], "inverse/convolve")
		})
	}
}
