package bigmul

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/pi"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/residue"
	"github.com/bigmul/bigmul/internal/arith/root"
	"github.com/bigmul/bigmul/internal/arith/sequence"
	"github.com/bigmul/bigmul/internal/work"
)

// A Config runs long operations with a limit on threads, reports of progress and
// a context. The zero value is ready to use, and any number of goroutines may
// share one.
//
// Its operations return the context's error if that ends first, and an error that
// names the cause for a bad value. After an error, destinations and operands are
// as they were. A destination may be an operand too. As in math/big, none may be
// nil unless the method says so. For an [Int], pass [Int.Big].
type Config struct {
	// Threads limits the threads of each call, the caller's included. Zero or
	// less means GOMAXPROCS, which is also the most that a call uses.
	Threads int

	// Progress, unless nil, receives the name of the current phase and the part
	// of it that is done, from 0 to 1. Product, Factorial, Fibonacci, Pow, Exp, Pi
	// and Text report it, if the job is large enough to have steps. Within one call,
	// reports come one at a time, from any goroutine, and none after it returns.
	// There may be thousands. The names are for display and may change.
	Progress func(phase string, done float64)
}

// run runs job on an engine with c's threads, and returns ctx's error if that ends first. A
// cancellation can unwind job at any point, so job must write its destinations last.
func (c Config) run(ctx context.Context, job func(*mul.Engine)) (err error) {
	if err := ctx.Err(); err != nil {
		return err
	}
	defer work.Catch(&err)
	job(mul.New(ctx, c.Threads))
	return nil
}

// set runs job and gives z its result.
func (c Config) set(ctx context.Context, z *big.Int, job func(*mul.Engine) *big.Int) error {
	return c.run(ctx, func(e *mul.Engine) { FromBig(z).take(job(e)) })
}

// serialProgress returns c.Progress behind a lock.
func (c Config) serialProgress() work.Progress {
	if c.Progress == nil {
		return nil
	}
	var lock sync.Mutex
	return func(phase string, done float64) {
		lock.Lock()
		defer lock.Unlock()
		c.Progress(phase, done)
	}
}

// Mul sets z = x*y.
func (c Config) Mul(ctx context.Context, z, x, y *big.Int) error {
	if err := checkSize("product", productBits([]*big.Int{x, y})); err != nil {
		return err
	}
	return c.set(ctx, z, func(e *mul.Engine) *big.Int { return e.MulInt(new(big.Int), x, y) })
}

// Product sets z to the product of factors, or to 1 if there are none.
func (c Config) Product(ctx context.Context, z *big.Int, factors []*big.Int) error {
	if i := slices.Index(factors, nil); i >= 0 {
		return fmt.Errorf("bigmul: factor %d is nil", i)
	}
	if err := checkSize("product", productBits(factors)); err != nil {
		return err
	}
	return c.set(ctx, z, func(e *mul.Engine) *big.Int { return sequence.Product(e, factors, c.serialProgress()) })
}

// Factorial sets z = n!, for n >= 0.
func (c Config) Factorial(ctx context.Context, z *big.Int, n int64) error {
	logarithm, _ := math.Lgamma(float64(n) + 1)
	if err := checkCount("Factorial", n, logarithm/math.Ln2); err != nil {
		return err
	}
	return c.set(ctx, z, func(e *mul.Engine) *big.Int { return sequence.Factorial(e, uint64(n), c.serialProgress()) })
}

// Fibonacci sets z to the nth Fibonacci number, for n >= 0. See [Fibonacci].
func (c Config) Fibonacci(ctx context.Context, z *big.Int, n int64) error {
	if err := checkCount("Fibonacci", n, float64(n)*math.Log2(math.Phi)); err != nil {
		return err
	}
	return c.set(ctx, z, func(e *mul.Engine) *big.Int { return sequence.Fibonacci(e, uint64(n), c.serialProgress()) })
}

// Pow sets z to x to the power n, for n >= 0. Zero to the power zero is 1.
func (c Config) Pow(ctx context.Context, z, x *big.Int, n int64) error {
	if err := checkCount("Pow", n, powerBits(x, uint64(n))); err != nil {
		return err
	}
	return c.set(ctx, z, func(e *mul.Engine) *big.Int { return sequence.Pow(e, x, uint64(n), c.serialProgress()) })
}

// Pi returns "3." and the given number of digits of π in base 10 or 16, truncated
// and never rounded, or "3" for none.
func (c Config) Pi(ctx context.Context, digits, base int) (text string, err error) {
	if base != 10 && base != 16 {
		return "", fmt.Errorf("bigmul: no digits of pi in base %d: want 10 or 16", base)
	}
	const growth = 4 // the sums of the series are a few times as long as the result
	if err := checkCount("Pi", int64(digits), growth*float64(digits)*math.Log2(float64(base))); err != nil {
		return "", err
	}
	err = c.run(ctx, func(e *mul.Engine) {
		text = takeString(pi.Constant.Text(e, digits, base, c.serialProgress()))
	})
	return text, err
}

// Text returns x in a base from 2 to [MaxBase], as [Int.Text] does.
func (c Config) Text(ctx context.Context, x *big.Int, base int) (text string, err error) {
	if err := checkBase(base); err != nil {
		return "", err
	}
	err = c.run(ctx, func(e *mul.Engine) {
		if x == nil {
			text = x.Text(base)
		} else {
			text = takeString(radix.Append(e, nil, x, base, c.serialProgress()))
		}
	})
	return text, err
}

// Parse sets z to the number in s, by the rules of [Int.SetString]. The error for
// bad text gives the offset of the fault.
func (c Config) Parse(ctx context.Context, z *big.Int, s string, base int) error {
	if base != 0 {
		if err := checkBase(base); err != nil {
			return err
		}
	}
	number, err := readLiteral(viewBytes(s), base)
	if err != nil {
		return err
	}
	if err := checkSize("number", float64(len(number.digits))*math.Log2(float64(number.base))); err != nil {
		return err
	}
	return c.set(ctx, z, func(e *mul.Engine) *big.Int { return number.set(e, new(big.Int)) })
}

// QuoRem sets q = x/y, rounded towards zero, and r = x%y, for y != 0.
func (c Config) QuoRem(ctx context.Context, q, r, x, y *big.Int) error {
	if y.Sign() == 0 {
		return errors.New("bigmul: division by zero")
	}
	if q == r {
		return errors.New("bigmul: the quotient and the remainder have one destination")
	}
	return c.run(ctx, func(e *mul.Engine) {
		quotient, rest := div.QuoRem(e, x, y)
		FromBig(q).take(quotient)
		FromBig(r).take(rest)
	})
}

// Sqrt sets z to the square root of x, rounded down, for x >= 0.
func (c Config) Sqrt(ctx context.Context, z, x *big.Int) error {
	if x.Sign() < 0 {
		return errors.New("bigmul: square root of a negative number")
	}
	return c.set(ctx, z, func(e *mul.Engine) *big.Int { return root.Sqrt(e, x) })
}

// GCD sets z to the greatest common divisor of a and b, and those of x and y that
// are not nil to its cofactors, as [Int.GCD] does.
func (c Config) GCD(ctx context.Context, z, x, y, a, b *big.Int) error {
	return c.run(ctx, func(e *mul.Engine) { FromBig(z).setGCD(e, FromBig(x), FromBig(y), a, b) })
}

// Exp sets z to x to the power y modulo |m|, in [0, |m|), for m != 0. A negative y
// needs x to have an inverse. For a power with no modulus, see [Config.Pow].
func (c Config) Exp(ctx context.Context, z, x, y, m *big.Int) error {
	if m == nil || m.Sign() == 0 {
		return errors.New("bigmul: Exp needs a modulus that is not zero; Pow needs none")
	}
	var power *big.Int
	err := c.run(ctx, func(e *mul.Engine) {
		stop := e.Team.Follow(c.Progress)
		e.Team.Begin(sequence.Phase, residue.PowSteps(y.Bits(), m.Bits()))
		power = modularPower(e, x, y, m)
		stop()
	})
	if err != nil {
		return err
	}
	if power == nil {
		return errors.New("bigmul: negative exponent, but the base shares a factor with the modulus")
	}
	FromBig(z).take(power)
	return nil
}
