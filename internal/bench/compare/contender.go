package compare

import (
	"bytes"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/internal/bench/timing"
)

// A Contender is one way to do a job.
type Contender struct {
	Name   string
	Loop   timing.Loop
	result func() (outcome, error) // of the last repeat
	close  func()
}

// An outcome is what a Contender computed: integers, or text.
type outcome struct {
	ints []*big.Int
	text []byte
}

// Into returns a Contender whose loop leaves its answers in the given integers.
func Into(name string, loop timing.Loop, answers ...*big.Int) Contender {
	return Contender{Name: name, Loop: loop, result: func() (outcome, error) { return outcome{ints: answers}, nil }}
}

// setting makes Contenders for a method that sets its receiver, which is reused.
func setting(name string, method func(z *big.Int)) func() Contender {
	return func() Contender {
		z := new(big.Int)
		return Into(name, timing.Repeat(func() { method(z) }), z)
	}
}

// writing returns a Contender for a job that yields text.
func writing(name string, job func() string) Contender {
	var text string
	return Contender{
		Name:   name,
		Loop:   timing.Repeat(func() { text = job() }),
		result: func() (outcome, error) { return outcome{text: []byte(text)}, nil },
	}
}

// configured makes Contenders for a job on a Config, which sets the given
// number of integers or returns text.
func configured(ints int, job func(context.Context, bigmul.Config, []*big.Int) (string, error)) func(context.Context, int) Contender {
	return func(ctx context.Context, threads int) Contender {
		z := make([]*big.Int, ints)
		for i := range z {
			z[i] = new(big.Int)
		}
		var text string
		var err error
		return Contender{
			Name:   ours,
			Loop:   timing.Repeat(func() { text, err = job(ctx, bigmul.Config{Threads: threads}, z) }),
			result: func() (outcome, error) { return outcome{ints: z, text: []byte(text)}, err },
		}
	}
}

// Close frees what the Contender holds outside the Go heap.
func (c Contender) Close() {
	if c.close != nil {
		c.close()
	}
}

// Race times contenders for the same job, and closes them. It is an error if
// their results differ.
func Race(ctx context.Context, plan timing.Plan, contenders ...Contender) ([]timing.Best, error) {
	loops := make([]timing.Loop, len(contenders))
	for i, c := range contenders {
		defer c.Close()
		loops[i] = c.Loop
	}
	best, err := plan.Race(ctx, loops...)
	if err != nil {
		return nil, err
	}
	var want outcome
	for i, c := range contenders {
		got, err := c.result()
		if err != nil {
			return nil, err
		}
		if i == 0 {
			want = got
		}
		sameInts := slices.EqualFunc(want.ints, got.ints, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
		if !sameInts || !bytes.Equal(want.text, got.text) {
			return nil, fmt.Errorf("the results of %s and %s differ", contenders[0].Name, c.Name)
		}
	}
	return best, nil
}
