// Soak draws operations at random for a set time, and compares bigmul's results
// with GMP's, or with math/big's in a build without the gmp tag.
//
//	go run -tags gmp ./internal/dev/soak -time 10m
//
// It prints its counts, or else the first failure and a command that repeats it.
// After a fatal crash, run again with the same -seed and -v to see the case.
package main

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/bigmul/bigmul/internal/cpu"
)

func main() {
	s := soak{ops: operations, oracle: bestOracle(), out: os.Stdout}
	flag.Uint64Var(&s.seed, "seed", rand.Uint64N(1e9), "seed of the draws, random by default")
	flag.DurationVar(&s.duration, "time", time.Minute, "how long to start new cases")
	flag.DurationVar(&s.timeout, "timeout", 5*time.Minute, "a case that takes longer fails")
	flag.IntVar(&s.maxLimbs, "max-limbs", s.oracle.maxLimbs, "longest operand")
	flag.BoolVar(&s.verbose, "v", false, "name each case before it runs")
	flag.StringVar(&s.only, "op", "", "draw only this operation: "+strings.Join(operationNames(), ", "))
	single := flag.Int("case", -1, "run only the case with this number")
	flag.Parse()
	switch {
	case flag.NArg() > 0:
		exit(2, fmt.Errorf("unexpected argument %q", flag.Arg(0)))
	case s.maxLimbs < 1 || s.duration <= 0 || s.timeout <= 0:
		exit(2, fmt.Errorf("-max-limbs, -time and -timeout must be positive"))
	case s.only != "" && !slices.Contains(operationNames(), s.only):
		exit(2, fmt.Errorf("unknown operation %q: want one of %s", s.only, strings.Join(operationNames(), ", ")))
	case cpu.SettingError() != nil:
		exit(2, cpu.SettingError())
	}
	// A team is capped at GOMAXPROCS, and uneven splits need more threads than a small machine has.
	runtime.GOMAXPROCS(max(runtime.GOMAXPROCS(0), slices.Max(threadCounts)))
	first, count := 0, unlimited
	if *single >= 0 {
		first, count, s.verbose = *single, 1, true
	}
	if err := s.run(first, count); err != nil {
		exit(1, err)
	}
}

func exit(status int, err error) {
	fmt.Fprintln(os.Stderr, "soak:", err)
	os.Exit(status)
}
