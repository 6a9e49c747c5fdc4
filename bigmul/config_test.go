package bigmul

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/work"
)

// A job is one method of Config on two positive operands, with its results
// written over them, beside the same job on math/big.
type job struct {
	name   string
	run    func(ctx context.Context, c Config, x, y *big.Int) error
	oracle func(x, y *big.Int)
}

func count(x *big.Int) int64 { return int64(len(x.Bits())) }

var jobs = []job{
	{"Mul", func(ctx context.Context, c Config, x, y *big.Int) error { return c.Mul(ctx, x, x, y) },
		func(x, y *big.Int) { x.Mul(x, y) }},
	{"Product", func(ctx context.Context, c Config, x, y *big.Int) error {
		return c.Product(ctx, x, []*big.Int{x, y, y})
	},
		func(x, y *big.Int) { x.Mul(x, y).Mul(x, y) }},
	{"Factorial", func(ctx context.Context, c Config, x, _ *big.Int) error { return c.Factorial(ctx, x, 5*count(x)) },
		func(x, _ *big.Int) { x.MulRange(1, 5*count(x)) }},
	{"Fibonacci", func(ctx context.Context, c Config, x, _ *big.Int) error { return c.Fibonacci(ctx, x, 8*count(x)) },
		func(x, _ *big.Int) {
			n, next := 8*count(x), big.NewInt(1)
			for x.SetInt64(0); n > 0; n-- {
				next.Add(next, x)
				x.Sub(next, x)
			}
		}},
	{"Pow", func(ctx context.Context, c Config, x, _ *big.Int) error { return c.Pow(ctx, x, x, 3) },
		func(x, _ *big.Int) { x.Exp(x, big.NewInt(3), nil) }},
	{"Text", func(ctx context.Context, c Config, x, _ *big.Int) error {
		text, err := c.Text(ctx, x, 7)
		if err == nil {
			x.SetBytes([]byte(text))
		}
		return err
	}, func(x, _ *big.Int) { x.SetBytes([]byte(x.Text(7))) }},
	{"Parse", func(ctx context.Context, c Config, x, _ *big.Int) error { return c.Parse(ctx, x, x.Text(16), 17) },
		func(x, _ *big.Int) { x.SetString(x.Text(16), 17) }},
	{"QuoRem", func(ctx context.Context, c Config, x, y *big.Int) error { return c.QuoRem(ctx, x, y, x, y) },
		func(x, y *big.Int) { x.QuoRem(x, y, y) }},
	{"Sqrt", func(ctx context.Context, c Config, x, _ *big.Int) error { return c.Sqrt(ctx, x, x) },
		func(x, _ *big.Int) { x.Sqrt(x) }},
	{"GCD", func(ctx context.Context, c Config, x, y *big.Int) error { return c.GCD(ctx, x, y, nil, x, y) },
		func(x, y *big.Int) { x.GCD(y, nil, x, y) }},
	{"Exp", func(ctx context.Context, c Config, x, y *big.Int) error { return c.Exp(ctx, y, x, big.NewInt(11), y) },
		func(x, y *big.Int) { y.Exp(x, big.NewInt(11), y) }},
}

type operands [2]*big.Int

func drawOperands(r *rand.Rand, limbs int) operands {
	return operands{operand.Int(operand.Random(r, 2*limbs)), operand.Int(operand.Random(r, limbs))}
}

func (o operands) clone() operands { return operands{clone(o[0]).Big(), clone(o[1]).Big()} }

func (o operands) equal(p operands) bool { return o[0].Cmp(p[0]) == 0 && o[1].Cmp(p[1]) == 0 }

func (j job) matchesOracle(ctx context.Context, c Config, got operands) bool {
	want := got.clone()
	j.oracle(want[0], want[1])
	return j.run(ctx, c, got[0], got[1]) == nil && got.equal(want)
}

func TestConfigMatchesBigInt(t *testing.T) {
	r := operand.Source(1)
	for _, j := range jobs {
		for threads, limbs := range []int{1, 20, 300} {
			require.True(t, j.matchesOracle(t.Context(), Config{Threads: threads}, drawOperands(r, limbs)), "%s at %d limbs", j.name, limbs)
		}
	}
}

func TestManyGoroutinesOfMixedSizes(t *testing.T) {
	y := operand.Signed(operand.Source(2), 700)
	shared := NewMultiplier(FromBig(y))
	var group sync.WaitGroup
	for id := range 64 {
		group.Go(func() {
			r := operand.Source(uint64(id))
			for range testkit.Rounds(3) {
				j, o := jobs[r.IntN(len(jobs))], drawOperands(r, 1+r.IntN(2<<r.IntN(9)))
				assert.True(t, j.matchesOracle(t.Context(), Config{Threads: id%4 - 1}, o), j.name)

				x := operand.Signed(r, 1+r.IntN(4<<r.IntN(14)))
				z := shared.Mul(new(Int), FromBig(x))
				assert.Zero(t, z.Big().Cmp(new(big.Int).Mul(x, y)), "product")
				assert.Zero(t, z.Quo(z, FromBig(y)).Big().Cmp(x), "quotient")
			}
		})
	}
	group.Wait()
}

func TestCancellationAtRandomMoments(t *testing.T) {
	r := operand.Source(3)
	goroutines := runtime.NumGoroutine()
	limbs := testkit.Rounds(1 << 20 / limb.Bits)
	for _, j := range jobs {
		inputs := drawOperands(r, limbs)
		want := inputs.clone()
		start := time.Now()
		require.NoError(t, j.run(t.Context(), Config{}, want[0], want[1]))
		whole := time.Since(start)

		for i := range 5 {
			ctx, cancel := context.WithTimeout(t.Context(), time.Duration(float64(min(i, 1))*r.Float64()*float64(whole)))
			got := inputs.clone()
			err := j.run(ctx, Config{}, got[0], got[1])
			cancel()
			if err != nil || i == 0 {
				require.ErrorIs(t, err, context.DeadlineExceeded, j.name)
				require.True(t, got.equal(inputs), "a cancelled %s changed its arguments", j.name)
				require.NoError(t, j.run(t.Context(), Config{}, got[0], got[1]))
			}
			require.True(t, got.equal(want), "%s is wrong after a cancellation", j.name)
		}
	}
	for wait := time.Millisecond; runtime.NumGoroutine() > goroutines; wait *= 2 {
		require.Less(t, wait, 5*time.Second, "goroutines leaked")
		time.Sleep(wait)
	}
}

func TestProgressIsSerialAndCanCancel(t *testing.T) {
	var inside atomic.Int32
	reports := 0
	c := Config{Progress: func(phase string, done float64) {
		assert.EqualValues(t, 1, inside.Add(1))
		assert.True(t, phase != "" && 0 <= done && done <= 1, "%q at %v", phase, done)
		reports++
		runtime.Gosched()
		inside.Add(-1)
	}}
	digits := testkit.Rounds(300_000)
	_, err := c.Pi(t.Context(), digits, 10)
	require.NoError(t, err)
	require.Greater(t, reports, 1)

	ctx, cancel := context.WithCancel(t.Context())
	text, err := Config{Progress: func(string, float64) { cancel() }}.Pi(ctx, digits, 10)
	require.ErrorIs(t, err, context.Canceled)
	require.Empty(t, text)
}

func TestBadInputIsAnErrorThatNamesTheCause(t *testing.T) {
	var c Config
	ctx, z, two, four := t.Context(), big.NewInt(7), big.NewInt(2), big.NewInt(4)
	second := func(_ string, err error) error { return err }
	for _, bad := range []struct {
		err   error
		cause string
	}{
		{c.Product(ctx, z, []*big.Int{two, nil}), "factor 1 is nil"},
		{c.Factorial(ctx, z, -1), "negative count -1"},
		{c.Fibonacci(ctx, z, -2), "negative count -2"},
		{c.Pow(ctx, z, two, -3), "negative count -3"},
		{second(c.Pi(ctx, -4, 10)), "negative count -4"},
		{c.Factorial(ctx, z, 1e14), "too large"},
		{c.Fibonacci(ctx, z, math.MaxInt64), "too large"},
		{c.Pow(ctx, z, two, math.MaxInt64), "too large"},
		{second(c.Pi(ctx, math.MaxInt, 16)), "too large"},
		{second(c.Pi(ctx, 5, 8)), "base 8"},
		{second(c.Text(ctx, two, 0)), "invalid base 0"},
		{c.Parse(ctx, z, "1", 63), "invalid base 63"},
		{c.Parse(ctx, z, "-0x", 0), "no digits"},
		{c.Parse(ctx, z, "-12é4", 10), `'é' at offset 3`},
		{c.Parse(ctx, z, "1__2", 0), "underscore at offset 1"},
		{c.QuoRem(ctx, z, four, two, new(big.Int)), "division by zero"},
		{c.QuoRem(ctx, z, z, four, two), "one destination"},
		{c.Sqrt(ctx, z, big.NewInt(-1)), "negative"},
		{c.Exp(ctx, z, two, two, nil), "modulus"},
		{c.Exp(ctx, z, two, big.NewInt(-1), four), "shares a factor"},
	} {
		require.ErrorContains(t, bad.err, bad.cause)
	}
	require.EqualValues(t, 7, z.Int64())
	require.PanicsWithError(t, "bigmul: negative count -1 for Factorial", func() { Factorial(z, -1) })
	require.PanicsWithError(t, "bigmul: negative count -1 for Fibonacci", func() { Fibonacci(z, -1) })
	require.PanicsWithError(t, "bigmul: negative count -1 for Pi", func() { Pi(-1) })
}

func TestConfigEdgeValues(t *testing.T) {
	var c Config
	z := new(big.Int)
	for x := int64(-1); x <= 1; x++ {
		require.NoError(t, c.Pow(t.Context(), z, big.NewInt(x), math.MaxInt64))
		require.Equal(t, x, z.Int64())
	}
	require.NoError(t, c.Exp(t.Context(), z, big.NewInt(-2), big.NewInt(-1), big.NewInt(-5)))
	require.EqualValues(t, 2, z.Int64())
	require.EqualValues(t, 1, Product(z, nil).Int64())
	require.EqualValues(t, 1, Factorial(NewInt(-5), 0).Int64())
	require.Zero(t, Fibonacci(NewInt(-5), 0).Sign())
	require.Equal(t, "3", Pi(0))
}

// A result that shared limbs with an operand would change when the operand does.
func TestResultsOwnTheirLimbs(t *testing.T) {
	var c Config
	ctx, one := t.Context(), big.NewInt(1)
	for _, limbs := range []int{1, 500} {
		want := operand.Int(operand.Ones(limbs))
		larger := new(big.Int).Lsh(want, 1)
		for i, identity := range []func(z, x *big.Int) error{
			func(z, x *big.Int) error { return c.Mul(ctx, z, x, one) },
			func(z, x *big.Int) error { return c.Product(ctx, z, []*big.Int{x}) },
			func(z, x *big.Int) error { return c.Pow(ctx, z, x, 1) },
			func(z, x *big.Int) error { return c.QuoRem(ctx, z, new(big.Int), x, one) },
			func(z, x *big.Int) error { return c.QuoRem(ctx, new(big.Int), z, x, larger) },
			func(z, x *big.Int) error { return c.GCD(ctx, z, nil, nil, x, larger) },
			func(z, x *big.Int) error { return c.Exp(ctx, z, x, one, larger) },
		} {
			z, x := new(big.Int), clone(want).Big()
			require.NoError(t, identity(z, x))
			clear(x.Bits())
			testkit.Equal(t, want, z, fmt.Sprint("identity ", i))
		}
	}
}

func TestKnownAnswers(t *testing.T) {
	require.Equal(t, "e898fea26734a6d3af5396b9f4c60ae5dcc88fc40944d835911a9ee8a672ea1b", testkit.LineHash([]byte(Pi(1000))))
	require.Equal(t, "0161aca5eff2c941f66b69e57ac24bfff76cd2e8209ec10de2216ede9d223121", testkit.LineHash(Factorial(new(Int), 1000).Append(nil, 10)))
}

func TestExpReportsProgress(t *testing.T) {
	r := operand.Source(1)
	y := operand.Int(operand.Random(r, 8))
	// Below this length, a brief power may be left to math/big, which reports nothing.
	for _, limbs := range []int{1, max(mul.Serial.Tuning.Modular.Exp, 70)} {
		odd := operand.Int(operand.Random(r, limbs))
		odd.SetBit(odd, 0, 1)
		for _, m := range []*big.Int{odd, new(big.Int).Lsh(odd, uint(limbs/2*bits.UintSize))} {
			for _, x := range []*big.Int{big.NewInt(2), big.NewInt(12345)} {
				if x.Bit(0) == 1 || m.Bit(0) == 1 { // An even base vanishes at once modulo a power of two.
					testkit.Steady(t, func(progress work.Progress) {
						require.NoError(t, Config{Progress: progress}.Exp(t.Context(), new(big.Int), x, y, m))
					})
				}
			}
		}
	}
}
