package bench

import (
	"context"
	"runtime"
	"sync"
	"testing"
	"time"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/bench/compare"
)

// BenchmarkPause reports the longest wait between two ticks of a 1 ms ticker,
// while collections follow one another and a product of 2^24 limbs runs. The
// idle case shows how much of that is the machine's own.
func BenchmarkPause(b *testing.B) {
	x, y := compare.Operands(1<<24, 1<<24)
	productOn := func(threads int) func() {
		loop := compare.ProductOn(mul.New(b.Context(), threads), x, y).Loop
		return func() { loop(1) }
	}
	for _, load := range []struct {
		name string
		run  func()
	}{
		{"idle", func() { time.Sleep(time.Second) }},
		{"one-thread", productOn(1)},
		{"all-threads", productOn(0)},
	} {
		b.Run("load="+load.name, func(b *testing.B) {
			var longest time.Duration
			for b.Loop() {
				longest = max(longest, longestPause(load.run))
			}
			b.ReportMetric(longest.Seconds()*1e3, "pause-ms")
		})
	}
}

func longestPause(load func()) (longest time.Duration) {
	ctx, stop := context.WithCancel(context.Background())
	var watchers sync.WaitGroup
	watchers.Go(func() {
		for ctx.Err() == nil {
			runtime.GC()
			time.Sleep(2 * time.Millisecond)
		}
	})
	last := time.Now()
	watchers.Go(func() {
		ticker := time.NewTicker(time.Millisecond)
		defer ticker.Stop()
		for ctx.Err() == nil {
			<-ticker.C
			now := time.Now()
			longest, last = max(longest, now.Sub(last)), now
		}
	})
	load()
	stop()
	watchers.Wait()
	return longest
}
