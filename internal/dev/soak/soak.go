package main

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"time"
)

// A soak is a numbered series of cases. Each depends only on the seed, its
// number, the limit on size and the choice of operation, so it can run alone.
type soak struct {
	ops      []operation
	only     string // the name of one operation, or "" for all
	oracle   oracle
	seed     uint64
	maxLimbs int
	duration time.Duration
	timeout  time.Duration
	verbose  bool
	out      io.Writer
}

const unlimited = math.MaxInt

// run runs up to count cases, from the given one on, and stops at the first failure.
func (s soak) run(first, count int) error {
	fmt.Fprintf(s.out, "seed %d, against %s, up to %d limbs\n", s.seed, s.oracle.name, s.maxLimbs)
	counts := tally{}
	start, done := time.Now(), 0
	for ; done < count && time.Since(start) < s.duration; done++ {
		number := first + done
		op, t := s.draw(number)
		name := fmt.Sprintf("case %d: %s, back end %v, %s thresholds, threads %d",
			number, op.name, t.e.Backend, t.thresholds, t.threads)
		if s.verbose {
			fmt.Fprintln(s.out, name)
		}
		if err := s.checkInTime(op, t); err != nil {
			return fmt.Errorf("%s: %w\nto repeat it:\n%s", name, err, s.command(number, t))
		}
		counts.add(op, t)
	}
	counts.print(s.out)
	fmt.Fprintf(s.out, "%d cases in %v, all equal\n", done, time.Since(start).Round(time.Second))
	return nil
}

func (s soak) draw(number int) (operation, *trial) {
	r := rand.New(rand.NewPCG(s.seed, uint64(number)))
	var urn []operation
	for _, op := range s.ops {
		if s.only == "" || s.only == op.name {
			urn = append(urn, slices.Repeat([]operation{op}, op.weight)...)
		}
	}
	op := urn[r.IntN(len(urn))]
	return op, newTrial(r, s.oracle, max(s.maxLimbs/op.cost, 1))
}

func (s soak) command(number int, t *trial) string {
	line := fmt.Sprintf("%s go run%s ./internal/dev/soak -seed %d -case %d -max-limbs %d",
		t.environment(), s.oracle.buildFlags, s.seed, number, s.maxLimbs)
	if s.only != "" {
		line += " -op " + s.only
	}
	return line
}

func (s soak) checkInTime(op operation, t *trial) error {
	verdict := make(chan error, 1)
	go func() { verdict <- check(op, t) }()
	select {
	case err := <-verdict:
		return err
	case <-time.After(s.timeout):
		return fmt.Errorf("no result after %v", s.timeout)
	}
}

func check(op operation, t *trial) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("panic: %v\n%s", r, debug.Stack())
		}
		if err != nil {
			err = fmt.Errorf("operands of lengths %v: %w", t.lengths(), err)
		}
	}()
	got, want := op.run(t)
	if !t.operandsIntact() {
		return errors.New("an operand was modified")
	}
	if len(got) != len(want) {
		return fmt.Errorf("%d results, want %d", len(got), len(want))
	}
	for i := range want {
		if got[i].Cmp(want[i]) != 0 {
			difference := new(big.Int).Sub(got[i], want[i])
			return fmt.Errorf("result %d of %d bits is wrong: the error spans bits %d to %d",
				i, want[i].BitLen(), difference.TrailingZeroBits(), difference.BitLen()-1)
		}
	}
	return nil
}

// A tally counts cases by each of their traits.
type tally map[string]int

func (c tally) add(op operation, t *trial) {
	c["operation  "+op.name]++
	c["back end   "+t.e.Backend.String()]++
	c["thresholds "+t.thresholds]++
	c[fmt.Sprint("threads    ", t.threads)]++
	exponent := 4
	for t.longest > 1<<exponent {
		exponent += 2
	}
	c[fmt.Sprintf("limbs      up to 2^%02d", exponent)]++
}

func (c tally) print(w io.Writer) {
	for _, trait := range slices.Sorted(maps.Keys(c)) {
		fmt.Fprintf(w, "%-26s %9d\n", trait, c[trait])
	}
}
