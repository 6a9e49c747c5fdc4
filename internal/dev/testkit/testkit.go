// Package testkit holds what the tests of several packages share.
//
// Importing it puts scratch memory in audit mode, in which every block is full of
// junk when it is lent and once it is released.
package testkit

import (
	"math/big"
	"testing"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/tuning"
	"github.com/bigmul/bigmul/internal/work"
)

// EachBackend runs test once for each back end, and skips those that are missing.
// It fails a test that leaks scratch memory.
func EachBackend(t *testing.T, test func(*testing.T, cpu.Backend)) {
	for k := range cpu.Count {
		t.Run(k.String(), func(t *testing.T) {
			if !k.Supported() {
				t.Skipf("this CPU or build lacks the %v back end", k)
			}
			NoLeaks(t)
			test(t, k)
		})
	}
}

// EachEngine runs test on every back end at its measured thresholds.
func EachEngine(t *testing.T, test func(*testing.T, *mul.Engine)) {
	EachBackend(t, func(t *testing.T, backend cpu.Backend) { test(t, engine(t, backend, tuning.For(backend))) })
}

// EachForcedEngine runs test on every back end with the fast algorithms forced
// onto small sizes.
func EachForcedEngine(t *testing.T, test func(*testing.T, *mul.Engine)) {
	EachBackend(t, func(t *testing.T, backend cpu.Backend) { test(t, engine(t, backend, tuning.Smallest())) })
}

// Forced returns e at the smallest thresholds, so that a short job has the same steps on
// every machine.
func Forced(e *mul.Engine) *mul.Engine {
	return &mul.Engine{Backend: e.Backend, Tuning: new(tuning.Smallest()), Team: e.Team}
}

func engine(t *testing.T, backend cpu.Backend, thresholds tuning.Thresholds) *mul.Engine {
	return &mul.Engine{Backend: backend, Tuning: &thresholds, Team: work.NewTeam(t.Context(), 0)}
}

// Equal stops the test unless got equals want. It reports where they differ,
// since the numbers themselves may run to megabytes.
func Equal(t testing.TB, want, got *big.Int, what string) {
	t.Helper()
	if want.Cmp(got) != 0 {
		differing := new(big.Int).Xor(new(big.Int).Abs(want), new(big.Int).Abs(got))
		t.Fatalf("%s: want sign %d and %d bits, got sign %d and %d bits; they differ from bit %d to bit %d",
			what, want.Sign(), want.BitLen(), got.Sign(), got.BitLen(), differing.TrailingZeroBits(), differing.BitLen()-1)
	}
}
