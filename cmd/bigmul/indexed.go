package main

import (
	"context"
	"math"
	"math/big"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
)

const countHelp = "N may be written 1000000, 1_000_000, 1,000,000, 1e6, 2.5e6, 10^6, 1M or 2^20+1."

// An indexedJob prints the Nth of a sequence of integers.
type indexedJob struct {
	bits    func(n float64) float64
	peak    float64 // bytes of memory for each byte of the result
	compute func(bigmul.Config, context.Context, *big.Int, int64) error
	check   func(*verify.Checker, uint64, *big.Int) error
}

func (s indexedJob) run(j *job, args []string) error {
	n, err := input.Count("count", args[0])
	if err != nil {
		return err
	}
	if err := j.admit(j.printedNeed(s.bits(float64(n)), s.peak)); err != nil {
		return err
	}
	z := new(big.Int)
	if err := s.compute(j.library(), j.ctx, z, int64(min(n, math.MaxInt64))); err != nil {
		return err
	}
	return j.printInteger(z, func(c *verify.Checker) error { return s.check(c, n, z) })
}
