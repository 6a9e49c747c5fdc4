package work

import (
	"context"
	"runtime"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"
)

// The cores are simulated: a leaf sleeps on a fake clock, so the time that the tree
// takes counts the rounds in which its leaves ran.
func TestTreeKeepsSixteenThreadsBusy(t *testing.T) {
	if testing.Short() {
		t.Skip("threads poll for long where the clock stands still")
	}
	const threads, depth = 16, 6
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
	synctest.Test(t, func(t *testing.T) {
		team := NewTeam(t.Context(), threads)
		var descend func(depth int)
		descend = func(depth int) {
			if depth == 0 {
				time.Sleep(time.Second)
				return
			}
			team.Fork(func() { descend(depth - 1) }, func() { descend(depth - 1) })
		}
		start := time.Now()
		descend(depth)
		require.Equal(t, (1<<depth)/threads*time.Second, time.Since(start))
	})
}

func TestFreedThreadTakesTheOldestOffer(t *testing.T) {
	team := newTeam(t.Context(), t, 2)
	offered, taken := make(chan struct{}), make(chan string, 2)
	var first string
	team.Fork(func() {
		team.Fork(func() {
			team.Fork(func() {
				close(offered)
				first = <-taken
			}, func() { taken <- "inner" })
		}, func() { taken <- "outer" })
	}, func() { <-offered })
	require.Equal(t, "outer", first)
}

func TestUnwindingWithdrawsOffers(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	team := newTeam(ctx, t, 2)
	unwound := make(chan struct{})
	err := func() (err error) {
		defer Catch(&err)
		team.Fork(func() {
			defer close(unwound)
			team.Fork(func() {
				cancel()
				team.Check()
			}, func() { t.Error("an offer ran after its Fork had ended") })
		}, func() { <-unwound })
		return nil
	}()
	require.ErrorIs(t, err, context.Canceled)
	require.Empty(t, team.offers)
}
