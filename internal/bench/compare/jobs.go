package compare

import (
	"context"
	"math/big"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/bench/sample"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/limb"
)

// A Job is one operation on fixed operands, with each way to do it.
type Job struct {
	// Plain is bigmul's call in math/big's style, with no limit on threads. It
	// is nil for jobs that have none.
	Plain func() Contender
	// Limited is bigmul on at most that many threads, until the context ends.
	Limited func(ctx context.Context, threads int) Contender
	MathBig func() Contender
	GMP     func() Contender
}

// By returns the peer's way to do the job.
func (j Job) By(p Peer) Contender {
	if p == GMP {
		return j.GMP()
	}
	return j.MathBig()
}

const (
	ours    = "bigmul"
	mathBig = string(MathBig)
)

// Operands returns random integers of the given lengths, the same on every run.
func Operands(n, m int) (x, y *big.Int) {
	r := sample.Source(1)
	return sample.Int(sample.Random(r, n)), sample.Int(sample.Random(r, m))
}

func cast(x *big.Int) *bigmul.Int { return (*bigmul.Int)(x) }

func addJob(s Size) Job {
	x, y := Operands(s.N, s.M)
	plain := func() Contender {
		z := new(big.Int)
		return Into(ours, func(times int) {
			for range times {
				cast(z).Add(cast(x), cast(y))
			}
		}, z)
	}
	return Job{
		Plain:   plain,
		Limited: func(context.Context, int) Contender { return plain() }, // A sum takes one thread.
		MathBig: func() Contender {
			z := new(big.Int)
			return Into(mathBig, func(times int) {
				for range times {
					z.Add(x, y)
				}
			}, z)
		},
		GMP: func() Contender { return inGMP.add(x, y) },
	}
}

func mulJob(s Size) Job { return Product(Operands(s.N, s.M)) }

func sqrJob(s Size) Job {
	x, _ := Operands(s.N, 0)
	return Product(x, x)
}

// Product is the job x*y. Each contender reuses its own destination.
func Product(x, y *big.Int) Job {
	return Job{
		Plain: func() Contender {
			z := new(big.Int)
			return Into(ours, func(times int) {
				for range times {
					bigmul.Mul(z, x, y)
				}
			}, z)
		},
		// Config.Mul cannot reuse its destination, as Mul and both peers do.
		Limited: func(ctx context.Context, threads int) Contender { return ProductOn(mul.New(ctx, threads), x, y) },
		MathBig: func() Contender {
			z := new(big.Int)
			return Into(mathBig, func(times int) {
				for range times {
					z.Mul(x, y)
				}
			}, z)
		},
		GMP: func() Contender { return inGMP.mul(x, y) },
	}
}

// ProductOn is x*y on the given engine, which is all that bigmul.Mul calls.
func ProductOn(e *mul.Engine, x, y *big.Int) Contender {
	z := new(big.Int)
	return Into(ours, func(times int) {
		for range times {
			e.MulInt(z, x, y)
		}
	}, z)
}

func divJob(s Size) Job {
	x, y := Operands(s.N, s.M)
	return Job{
		Plain: func() Contender {
			q, r := new(big.Int), new(big.Int)
			// Int would keep the reciprocal of a divisor that repeats, which no peer does. So
			// the timed divisors all differ, and only the answer is for y itself.
			divisor := new(big.Int).Set(y)
			loop := timing.Repeat(func() {
				if limbs := divisor.Bits(); len(limbs) > 1 {
					limbs[0] += 2
				}
				cast(q).QuoRem(cast(x), cast(divisor), cast(r))
			})
			return Contender{Name: ours, Loop: loop, result: func() (outcome, error) {
				cast(q).QuoRem(cast(x), cast(y), cast(r))
				return outcome{ints: []*big.Int{q, r}}, nil
			}}
		},
		Limited: configured(2, func(ctx context.Context, c bigmul.Config, z []*big.Int) (string, error) {
			return "", c.QuoRem(ctx, z[0], z[1], x, y)
		}),
		MathBig: func() Contender {
			q, r := new(big.Int), new(big.Int)
			return Into(mathBig, timing.Repeat(func() { q.QuoRem(x, y, r) }), q, r)
		},
		GMP: func() Contender { return inGMP.quoRem(x, y) },
	}
}

func sqrtJob(s Size) Job {
	x, _ := Operands(2*s.N, 0)
	return Job{
		Plain: setting(ours, func(z *big.Int) { cast(z).Sqrt(cast(x)) }),
		Limited: configured(1, func(ctx context.Context, c bigmul.Config, z []*big.Int) (string, error) {
			return "", c.Sqrt(ctx, z[0], x)
		}),
		MathBig: setting(mathBig, func(z *big.Int) { z.Sqrt(x) }),
		GMP:     func() Contender { return inGMP.sqrt(x) },
	}
}

func textJob(s Size) Job {
	x, _ := Operands(s.N, 0)
	return Job{
		Plain: func() Contender { return writing(ours, cast(x).String) },
		Limited: configured(0, func(ctx context.Context, c bigmul.Config, _ []*big.Int) (string, error) {
			return c.Text(ctx, x, 10)
		}),
		MathBig: func() Contender { return writing(mathBig, x.String) },
		GMP:     func() Contender { return inGMP.text(x, 10) },
	}
}

func parseJob(s Size) Job {
	const log10Of2 = 0.30102999566398
	digits, r := make([]byte, int(float64(s.N)*limb.Bits*log10Of2)), sample.Source(1)
	for i := range digits {
		digits[i] = '0' + byte(r.IntN(10))
	}
	text := string(digits)
	return Job{
		Plain: setting(ours, func(z *big.Int) { cast(z).SetString(text, 10) }),
		Limited: configured(1, func(ctx context.Context, c bigmul.Config, z []*big.Int) (string, error) {
			return "", c.Parse(ctx, z[0], text, 10)
		}),
		MathBig: setting(mathBig, func(z *big.Int) { z.SetString(text, 10) }),
		GMP:     func() Contender { return inGMP.parse(text, 10) },
	}
}

func piJob(s Size) Job {
	return Job{
		Limited: configured(0, func(ctx context.Context, c bigmul.Config, _ []*big.Int) (string, error) {
			return c.Pi(ctx, s.N, 10)
		}),
		MathBig: func() Contender { return writing(mathBig, func() string { return MathBigPi(s.N) }) },
		GMP:     func() Contender { return inGMP.pi(s.N) },
	}
}

func factorialJob(s Size) Job {
	return Job{
		Limited: configured(0, func(ctx context.Context, c bigmul.Config, _ []*big.Int) (string, error) {
			var z big.Int
			if err := c.Factorial(ctx, &z, int64(s.N)); err != nil {
				return "", err
			}
			return c.Text(ctx, &z, 10)
		}),
		MathBig: func() Contender {
			return writing(mathBig, func() string { return new(big.Int).MulRange(1, int64(s.N)).String() })
		},
		GMP: func() Contender { return inGMP.factorialText(uint64(s.N)) },
	}
}
