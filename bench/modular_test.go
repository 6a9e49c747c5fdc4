package bench

import (
	"fmt"
	"math/big"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/internal/bench/compare"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/dev/gmp"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/limb"
)

// patient suits jobs from microseconds to seconds.
var patient = timing.Plan{Turn: 500 * time.Microsecond, Rounds: 20, Patience: 150 * time.Millisecond}

func racePatiently(b *testing.B, loops ...timing.Loop) []float64 {
	return bestOf(b, len(loops), func() ([]timing.Best, error) { return patient.Race(b.Context(), loops...) })
}

// raceOp sets an operation of the bench command beside the peers that are linked.
func raceOp(b *testing.B, name string, size compare.Size, peers ...compare.Peer) {
	op, err := compare.FindOp(name)
	require.NoError(b, err)
	job := op.Job(size)
	all := []compare.Contender{job.Limited(b.Context(), 1)}
	if job.Plain != nil {
		all[0] = job.Plain()
	}
	for _, peer := range peers {
		if peer != compare.GMP || gmp.Available {
			all = append(all, job.By(peer))
		}
	}
	seconds := bestOf(b, len(all), func() ([]timing.Best, error) { return compare.Race(b.Context(), patient, all...) })
	for i := 1; i < len(all); i++ {
		b.ReportMetric(seconds[i]/seconds[0], "x-"+key(all[i]))
	}
}

func eachLength(b *testing.B, lengths []int, run func(b *testing.B, limbs int)) {
	for _, length := range lengths {
		b.Run(fmt.Sprint("bits=", length), func(b *testing.B) { run(b, length/limb.Bits) })
	}
}

var keyLengths = []int{256, 512, 1024, 2048, 3072, 4096, 8192}

// randomInt returns a number of n limbs with its top bit set.
func randomInt(seed uint64, n int) *bigmul.Int {
	x := bigmul.FromBig(operand.Int(operand.Random(operand.Source(seed), n)))
	return x.SetBit(x, n*limb.Bits-1, 1)
}

func powerLoop(x, y, m *bigmul.Int) timing.Loop {
	z := new(bigmul.Int)
	return timing.Repeat(func() { z.Exp(x, y, m) })
}

// fullPower is a power modulo m with a random base and exponent of m's length.
func fullPower(m *bigmul.Int) timing.Loop {
	draw := func(seed uint64) *bigmul.Int { return new(bigmul.Int).Mod(randomInt(seed, len(m.Bits())), m) }
	return powerLoop(draw(2), draw(3), m)
}

// BenchmarkModularPower has an odd modulus and an exponent of the same length.
func BenchmarkModularPower(b *testing.B) {
	eachLength(b, keyLengths, func(b *testing.B, n int) {
		raceOp(b, "exp", compare.Size{N: n, M: n}, compare.GMP, compare.MathBig)
	})
}

// BenchmarkPowerShapes gives the time of other powers over that of BenchmarkModularPower's.
func BenchmarkPowerShapes(b *testing.B) {
	eachLength(b, keyLengths, func(b *testing.B, n int) {
		x, y := randomInt(2, n), randomInt(3, n)
		x.SetBit(x, 0, 1) // Powers of an even base vanish modulo a power of two.
		withTwos := func(twos int) *bigmul.Int {
			m := new(bigmul.Int).Rsh(randomInt(1, n), uint(twos))
			return m.SetBit(m, 0, 1).Lsh(m, uint(twos))
		}
		odd, length := withTwos(0), n*limb.Bits
		seconds := racePatiently(b, powerLoop(x, y, odd), powerLoop(bigmul.NewInt(2), y, odd),
			powerLoop(x, y, withTwos(1)), powerLoop(x, y, withTwos(length/2)), powerLoop(x, y, withTwos(length-8)))
		for i, name := range []string{"base-2", "twice-odd", "half-twos", "mostly-twos"} {
			b.ReportMetric(seconds[i+1]/seconds[0], name)
		}
	})
}

// BenchmarkShortExponent raises a base as long as the modulus to short powers, modulo an odd number
// and twice an odd one.
func BenchmarkShortExponent(b *testing.B) {
	eachLength(b, slices.Concat([]int{128, 192, 384, 768}, keyLengths), func(b *testing.B, n int) {
		for _, m := range powerModuli(n)[:2] {
			for _, y := range powerExponents()[:4] {
				b.Run(fmt.Sprintf("%s/y=%s", m.name, y.name), func(b *testing.B) {
					x := new(bigmul.Int).Mod(randomInt(2, n), m.Int)
					theirs, _ := powerByMathBig(x.Big(), y.Big(), m.Big())
					loops := []timing.Loop{powerLoop(x, y.Int, m.Int), theirs}
					if gmp.Available {
						loop, free := powerByGMP(x.Big(), y.Big(), m.Big())
						defer free()
						loops = append(loops, loop)
					}
					seconds := racePatiently(b, loops...)
					for i, rival := range seconds[1:] {
						b.ReportMetric(rival/seconds[0], []string{"x-mathbig", "x-gmp"}[i])
					}
				})
			}
		}
	})
}

// BenchmarkEuclid times the three operations that take Euclid's steps.
func BenchmarkEuclid(b *testing.B) {
	for _, name := range []string{"gcd", "inverse", "jacobi"} {
		b.Run(name, func(b *testing.B) {
			eachSize(b, []int{1, 4, 16, 64, 256}, func(b *testing.B, n int) {
				raceOp(b, name, compare.Size{N: n, M: n}, compare.GMP, compare.MathBig)
			})
		})
	}
}

// BenchmarkVariedEuclid is BenchmarkEuclid on 64 pairs in turn. A branch predictor can
// learn one pair's quotients by heart, which helps GMP's loops and not ours.
func BenchmarkVariedEuclid(b *testing.B) {
	if !gmp.Available {
		b.Skip("needs the build tag gmp")
	}
	z := new(bigmul.Int)
	for _, c := range []struct {
		name string
		ours func(x, y *bigmul.Int)
		gmp  func(x, y *big.Int) *gmp.Job
	}{
		{"gcd", func(x, y *bigmul.Int) { z.GCD(nil, nil, x, y) }, gmp.GCDJob},
		{"inverse", func(x, y *bigmul.Int) { z.ModInverse(x, y) }, gmp.ModInverseJob},
		{"jacobi", func(x, y *bigmul.Int) { bigmul.Jacobi(x, y) }, gmp.JacobiJob},
	} {
		b.Run(c.name, func(b *testing.B) {
			eachSize(b, []int{16, 64, 256}, func(b *testing.B, n int) {
				var calls, rivals []func()
				for i := range uint64(64) {
					x, y := randomInt(2*i, n), randomInt(2*i+1, n)
					job := c.gmp(x.Big(), y.SetBit(y, 0, 1).Big())
					defer job.Close()
					calls, rivals = append(calls, func() { c.ours(x, y) }), append(rivals, func() { job.Run(1) })
				}
				seconds := racePatiently(b, inTurn(calls), inTurn(rivals))
				b.ReportMetric(seconds[0]*1e9/float64(len(calls)), "ns/op")
				b.ReportMetric(seconds[1]/seconds[0], "x-gmp")
			})
		})
	}
}

func inTurn(calls []func()) timing.Loop {
	return timing.Repeat(func() {
		for _, call := range calls {
			call()
		}
	})
}

// BenchmarkLongJacobi gives the time of a Jacobi symbol of 10,000 limbs in GCDs.
func BenchmarkLongJacobi(b *testing.B) {
	x, y, z := randomInt(1, 10000), randomInt(2, 10000), new(bigmul.Int)
	y.SetBit(y, 0, 1)
	seconds := racePatiently(b, timing.Repeat(func() { bigmul.Jacobi(x, y) }), timing.Repeat(func() { z.GCD(nil, nil, x, y) }))
	b.ReportMetric(seconds[0]/seconds[1], "gcds")
}

// BenchmarkProbablyPrime tests a prime with 20 rounds.
func BenchmarkProbablyPrime(b *testing.B) {
	eachLength(b, []int{256, 1024, 2048}, func(b *testing.B, n int) {
		raceOp(b, "prime", compare.Size{N: n}, compare.GMP, compare.MathBig)
	})
}

// proth returns k·2^n + 1.
func proth(k int64, n uint) *bigmul.Int {
	p := new(bigmul.Int).Lsh(bigmul.NewInt(k), n)
	return p.SetBit(p, 0, 1)
}

// BenchmarkLongPrime gives, in powers, the time of ProbablyPrime(0) for a prime of
// 20,911 bits, and for its product with the last prime below 10,000. The Lucas test
// of that prime takes two products a bit, as for a random one.
func BenchmarkLongPrime(b *testing.B) {
	p := proth(3, 20909)
	multiple := new(bigmul.Int).Mul(p, bigmul.NewInt(9973))
	seconds := racePatiently(b, timing.Repeat(func() { require.True(b, p.ProbablyPrime(0)) }),
		timing.Repeat(func() { require.False(b, multiple.ProbablyPrime(0)) }), fullPower(p))
	b.ReportMetric(seconds[0]/seconds[2], "exps-prime")
	b.ReportMetric(seconds[1]/seconds[2], "exps-multiple")
}

// BenchmarkModSqrt gives the time of a root modulo 3·2^twos + 1 in powers.
func BenchmarkModSqrt(b *testing.B) {
	for _, twos := range []uint{189, 534, 2208, 3912} {
		b.Run(fmt.Sprint("twos=", twos), func(b *testing.B) {
			p, z := proth(3, twos), new(bigmul.Int)
			x := new(bigmul.Int).Exp(randomInt(1, len(p.Bits())), bigmul.NewInt(2), p)
			seconds := racePatiently(b, timing.Repeat(func() { z.ModSqrt(x, p) }), fullPower(p))
			b.ReportMetric(seconds[0]/seconds[1], "exps")
			require.Zero(b, z.Exp(z, bigmul.NewInt(2), p).Cmp(x))
		})
	}
}

// BenchmarkNextPrime searches from four random starts, since gaps vary widely.
func BenchmarkNextPrime(b *testing.B) {
	if !gmp.Available {
		b.Skip("needs the build tag gmp")
	}
	eachLength(b, []int{256, 1024, 2048}, func(b *testing.B, n int) {
		var got, want [4]*big.Int
		search := func(found *[4]*big.Int, next func(*big.Int) *big.Int) timing.Loop {
			return timing.Repeat(func() {
				for i := range found {
					found[i] = next(randomInt(uint64(i), n).Big())
				}
			})
		}
		seconds := racePatiently(b, search(&got, func(x *big.Int) *big.Int { return bigmul.NextPrime(x, x) }), search(&want, gmp.NextPrime))
		b.ReportMetric(seconds[1]/seconds[0], "x-gmp")
		require.Equal(b, fmt.Sprint(want), fmt.Sprint(got))
	})
}
