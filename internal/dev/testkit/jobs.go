package testkit

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"testing"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/tuning"
	"github.com/bigmul/bigmul/internal/work"
)

// Rounds returns n, or a tenth of it under -short.
func Rounds(n int) int {
	if testing.Short() {
		return (n + 9) / 10
	}
	return n
}

// Smooth fails unless job reports just these phases, each rising from 0 to 1 in
// steps of at most a half.
func Smooth(t *testing.T, phases []string, job func(*mul.Engine, work.Progress)) {
	t.Helper()
	var seen []string
	last := 1.0
	// Some back ends leave digits to math/big, which reports nothing, up to large sizes.
	thresholds := tuning.For(cpu.Active())
	thresholds.Radix.Text, thresholds.Radix.TextTree = 64, 64
	job(engine(t, cpu.Active(), thresholds), func(phase string, done float64) {
		if len(seen) == 0 || seen[len(seen)-1] != phase {
			seen = append(seen, phase)
			last--
		}
		if done < last || done > last+0.5 || last < 0 {
			t.Errorf("phase %q went from %v to %v", phase, last, done)
		}
		last = done
	})
	if last != 1 || !slices.Equal(seen, phases) {
		t.Errorf("got phases %q, ending at %v; want %q", seen, last, phases)
	}
}

// LineHash returns the SHA-256 of text and a newline, as sha256sum prints it.
func LineHash(text []byte) string {
	return fmt.Sprintf("%x", sha256.Sum256(append(text, '\n')))
}

// EachSize runs benchmark on one thread at lengths from 16 to 2^20 limbs.
func EachSize(b *testing.B, benchmark func(b *testing.B, e *mul.Engine, limbs int)) {
	for n := 16; n <= 1<<20; n *= 16 {
		b.Run(fmt.Sprintf("limbs=%d", n), func(b *testing.B) { benchmark(b, mul.Serial, n) })
	}
}

// Steady fails unless each phase that job reports moves in steps of at most a quarter, and
// is not complete until most of its reports are in.
func Steady(t *testing.T, job func(work.Progress)) {
	t.Helper()
	var last float64
	var moving, complete int
	job(func(phase string, done float64) {
		if done > last+0.25 {
			t.Errorf("phase %q went from %v to %v", phase, last, done)
		}
		if done < 1 {
			moving++
		} else {
			complete++
		}
		last = done
	})
	if last != 1 || moving <= 3*complete {
		t.Errorf("ended at %v, with %d reports on the way and %d at the end", last, moving, complete)
	}
}

// CountsSteadily is Steady for a job that counts its steps on its engine's team.
func CountsSteadily(t *testing.T, job func(*mul.Engine)) {
	t.Helper()
	Steady(t, func(progress work.Progress) {
		e := mul.New(t.Context(), 0)
		stop := e.Team.Follow(progress)
		job(e)
		stop()
	})
}
