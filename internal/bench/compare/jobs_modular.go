package compare

import (
	"context"
	"math/big"
	"sync"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/prime"
	"github.com/bigmul/bigmul/internal/bench/sample"
)

// onEngine makes Contenders for a job that Config does not offer.
func onEngine(job func(e *mul.Engine, z *big.Int)) func(context.Context, int) Contender {
	return func(ctx context.Context, threads int) Contender {
		e := mul.New(ctx, threads)
		return setting(ours, func(z *big.Int) { job(e, z) })()
	}
}

// coprimes returns random operands with no common factor, the second of them odd.
func coprimes(s Size) (a, m *big.Int) {
	a, m = Operands(s.N, s.M)
	for m.SetBit(m, 0, 1); gcd.GCD(mul.Serial, a, m).BitLen() > 1; {
		a.Add(a, big.NewInt(1))
	}
	return a, m
}

func inverseJob(s Size) Job {
	a, m := coprimes(s)
	return Job{
		Plain:   setting(ours, func(z *big.Int) { cast(z).ModInverse(cast(a), cast(m)) }),
		Limited: onEngine(func(e *mul.Engine, z *big.Int) { gcd.SetInverse(e, z, a, m) }),
		MathBig: setting(mathBig, func(z *big.Int) { z.ModInverse(a, m) }),
		GMP:     func() Contender { return inGMP.modInverse(a, m) },
	}
}

func jacobiJob(s Size) Job {
	a, m := coprimes(s)
	return Job{
		Plain:   setting(ours, func(z *big.Int) { z.SetInt64(int64(bigmul.Jacobi(cast(a), cast(m)))) }),
		Limited: onEngine(func(e *mul.Engine, z *big.Int) { z.SetInt64(int64(gcd.Jacobi(e, a, m))) }),
		MathBig: setting(mathBig, func(z *big.Int) { z.SetInt64(int64(big.Jacobi(a, m))) }),
		GMP:     func() Contender { return inGMP.jacobi(a, m) },
	}
}

// primeRounds are as many as crypto/rand asks for.
const primeRounds = 20

// primes holds the prime of each length that has been searched for.
var primes sync.Map

func primeOf(e *mul.Engine, limbs int) *big.Int {
	p, ok := primes.Load(limbs)
	if !ok {
		start, _ := Operands(limbs, 0)
		p = prime.Next(e, start)
		primes.Store(limbs, p)
	}
	return p.(*big.Int)
}

// primeJob has no Plain, so that its search for a prime can be cancelled.
func primeJob(s Size) Job {
	verdict := func(z *big.Int, isPrime bool) {
		z.SetInt64(0)
		if isPrime {
			z.SetInt64(1)
		}
	}
	return Job{
		Limited: func(ctx context.Context, threads int) Contender {
			p := primeOf(mul.New(ctx, threads), s.N)
			return onEngine(func(e *mul.Engine, z *big.Int) { verdict(z, prime.Probably(e, p, primeRounds)) })(ctx, threads)
		},
		MathBig: func() Contender {
			p := primeOf(mul.Serial, s.N)
			return setting(mathBig, func(z *big.Int) { verdict(z, p.ProbablyPrime(primeRounds)) })()
		},
		GMP: func() Contender { return inGMP.probablyPrime(primeOf(mul.Serial, s.N), primeRounds) },
	}
}

func gcdJob(s Size) Job {
	a, b := Operands(s.N, s.M)
	return Job{
		Plain: setting(ours, func(z *big.Int) { cast(z).GCD(nil, nil, cast(a), cast(b)) }),
		Limited: configured(1, func(ctx context.Context, c bigmul.Config, z []*big.Int) (string, error) {
			return "", c.GCD(ctx, z[0], nil, nil, a, b)
		}),
		MathBig: setting(mathBig, func(z *big.Int) { z.GCD(nil, nil, a, b) }),
		GMP:     func() Contender { return inGMP.gcd(a, b) },
	}
}

func expJob(s Size) Job {
	m, y := Operands(s.N, s.M)
	m.SetBit(m, 0, 1)
	x := sample.Int(sample.Random(sample.Source(2), s.N))
	return Job{
		Plain: setting(ours, func(z *big.Int) { cast(z).Exp(cast(x), cast(y), cast(m)) }),
		Limited: configured(1, func(ctx context.Context, c bigmul.Config, z []*big.Int) (string, error) {
			return "", c.Exp(ctx, z[0], x, y, m)
		}),
		MathBig: setting(mathBig, func(z *big.Int) { z.Exp(x, y, m) }),
		GMP:     func() Contender { return inGMP.exp(x, y, m) },
	}
}
