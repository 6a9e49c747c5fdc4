package main

import (
	"math/big"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/work"
)

const countHelp = "N may be written 1000000, 1_000_000, 1,000,000, 1e6, 2.5e6, 10^6, 1M or 2^20+1."

// An indexedJob prints the Nth of a sequence of integers.
type indexedJob struct {
	bits    func(n float64) float64
	compute func(*mul.Engine, uint64, work.Progress) *big.Int
	check   func(*verify.Checker, uint64, *big.Int) error
}

func (s indexedJob) run(j *job, args []string) error {
	n, err := input.Count("count", args[0])
	if err != nil {
		return err
	}
	if err := j.admit(j.integerNeed(s.bits(float64(n)))); err != nil {
		return err
	}
	z := s.compute(j.engine, n, j.progress.Report)
	return j.printInteger(z, func(c *verify.Checker) error { return s.check(c, n, z) })
}
