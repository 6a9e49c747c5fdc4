package sequence

import (
	"fmt"
	"math"
	"math/big"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/work"
)

func onEveryEngine(t *testing.T, test func(*testing.T, *mul.Engine)) {
	testkit.EachForcedEngine(t, test)
	testkit.EachEngine(t, test)
}

func naiveRange(a, count uint64) *big.Int {
	z := big.NewInt(1)
	for i := range count {
		z.Mul(z, new(big.Int).SetUint64(a+i))
	}
	return z
}

func TestOf(t *testing.T) {
	onEveryEngine(t, func(t *testing.T, e *mul.Engine) {
		random := operand.Source(1)
		for count := range testkit.Rounds(120) {
			factors, want := make([]*big.Int, count), big.NewInt(1)
			for i := range factors {
				factors[i] = operand.Signed(random, 1+random.IntN(1+[]int{0, 0, 3, 3 * i}[random.IntN(1+count%4)]))
				want.Mul(want, factors[i])
			}
			got := Product(e, factors, nil)
			testkit.Equal(t, want, got, fmt.Sprint(count, " factors"))
			clear(got.Bits())
			testkit.Equal(t, want, Product(e, factors, nil), "again, after the first result was overwritten")
			require.Zero(t, Product(e, append(factors, new(big.Int)), nil).Sign())
		}
	})
}

func TestRange(t *testing.T) {
	onEveryEngine(t, func(t *testing.T, e *mul.Engine) {
		for _, count := range []uint64{1, 2, 3, 12, 13, 50, fewestToFactor - 1, fewestToFactor} {
			for _, a := range []uint64{
				1, 2, 3, 1000, (sieveReach - 1) * count, (sieveReach + 1) * count, 1<<32 - count/2,
				math.MaxInt64 - count + 1, math.MaxUint64 - count + 1,
			} {
				testkit.Equal(t, naiveRange(a, count), Range(e, a, a+count-1), fmt.Sprint(count, " terms from ", a))
			}
		}
	})
}

func TestFactorial(t *testing.T) {
	onEveryEngine(t, func(t *testing.T, e *mul.Engine) {
		for n := int64(0); n < int64(testkit.Rounds(30000)); n += 1 + n/20*4 {
			testkit.Equal(t, new(big.Int).MulRange(1, n), Factorial(e, uint64(n), nil), fmt.Sprint(n, "!"))
		}
	})
}

func TestKnownFactorials(t *testing.T) {
	hashes := map[uint64]string{1000: "0161aca5eff2c941f66b69e57ac24bfff76cd2e8209ec10de2216ede9d223121"}
	if !testing.Short() {
		hashes[1000000] = "5e7f9ce04ad7ee6c05c94484d1b0bb6736b9514aa7135d8b3aea85ade71f2fed"
	}
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		for n, want := range hashes {
			require.Equal(t, want, testkit.LineHash(radix.Append(e, nil, Factorial(e, n, nil), 10, nil)))
		}
	})
}

func TestThreadsShareTheSieve(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	// The exponents fill the layers unevenly, and some parts have no share in the last.
	exponent := func(p uint64) uint64 {
		if p%1024 != 1 && p > 100 {
			return 0
		}
		return p%3 + 8*(100/p)
	}
	const limit = 3*sievePart + 5
	testkit.Equal(t, FromExponents(mul.Serial, limit, exponent, nil), FromExponents(mul.New(t.Context(), 3), limit, exponent, nil), "product")
}

func TestBinomial(t *testing.T) {
	onEveryEngine(t, func(t *testing.T, e *mul.Engine) {
		check := func(n, k uint64) {
			want := naiveRange(n-k+1, k)
			want.Quo(want, naiveRange(1, k))
			testkit.Equal(t, want, Binomial(e, n, k), fmt.Sprint(n, " choose ", k))
			testkit.Equal(t, want, Binomial(e, n, n-k), fmt.Sprint(n, " choose ", n-k))
			if n <= math.MaxUint {
				testkit.Equal(t, want, SetShortBinomial(operand.Int(operand.Ones(3)), uint(n), uint(k)), fmt.Sprint(n, " choose ", k, " by passes"))
			}
		}
		for n := range uint64(testkit.Rounds(70)) {
			for k := range n/2 + 1 {
				check(n, k)
			}
		}
		for _, k := range []uint64{0, 1, 2, 3, 8, 9, 26, 27, 125, 730} {
			for _, n := range []uint64{2 * k, sieveReach * k, sieveReach * (k + 1), 3486784401, 1 << 40, math.MaxUint64} {
				check(n, k)
			}
		}
	})
}

func TestFibonacci(t *testing.T) {
	onEveryEngine(t, func(t *testing.T, e *mul.Engine) {
		current, next := big.NewInt(0), big.NewInt(1)
		for n := range uint64(testkit.Rounds(60000)) {
			if n < 600 || n%1999 < 2 {
				testkit.Equal(t, current, Fibonacci(e, n, nil), fmt.Sprint("F", n))
			}
			current, next = next, current.Add(current, next)
		}
	})
}

func TestPow(t *testing.T) {
	onEveryEngine(t, func(t *testing.T, e *mul.Engine) {
		random := operand.Source(2)
		for range testkit.Rounds(200) {
			x, n := operand.Signed(random, random.IntN(6)), random.Int64N(1+random.Int64N(200))
			testkit.Equal(t, new(big.Int).Exp(x, big.NewInt(n), nil), Pow(e, x, uint64(n), nil), fmt.Sprint("power ", n))
		}
		for x := int64(-1); x <= 1; x++ {
			testkit.Equal(t, big.NewInt(x), Pow(e, big.NewInt(x), math.MaxUint64, nil), "huge odd power")
		}
	})
}

// Each base is raised to either side of both changes of method, over a z that holds junk.
func TestPowAtEachChangeOfMethod(t *testing.T) {
	onEveryEngine(t, func(t *testing.T, e *mul.Engine) {
		bases := []*big.Int{big.NewInt(2), big.NewInt(-3), big.NewInt(10), big.NewInt(255 << 20), operand.Int(operand.Ones(1)), operand.Int([]big.Word{0, 6})}
		for _, x := range bases {
			lastByPasses := passedLimbs * limb.Bits / int(max(oddBits(x.Bits()[0]|x.Bits()[len(x.Bits())-1]), 1))
			firstLong := limb.CeilDiv(longPowerLimbs*limb.Bits, x.BitLen())
			for _, n := range []int{1, 2, 3, 31, 32, 33, 64, lastByPasses, lastByPasses + 1, firstLong - 1, firstLong} {
				want := new(big.Int).Exp(x, big.NewInt(int64(n)), nil)
				for _, junk := range []int{0, 2 * len(want.Bits())} {
					testkit.Equal(t, want, SetPow(e, operand.Int(operand.Ones(junk)), x, uint64(n), nil), fmt.Sprint(x, " to the ", n))
				}
			}
		}
	})
}

// The factor 3 is cancelled from so many terms that the context is checked on the way.
func TestNarrowBinomialOfManyTerms(t *testing.T) {
	const k, n = 3 * checkEvery, 2 * sieveReach * 3 * checkEvery
	got := Binomial(mul.Serial, n, k)
	testkit.Equal(t, Range(mul.Serial, n-k+1, n), mul.Serial.MulInt(got, got, Factorial(mul.Serial, k, nil)), "times k!")
}

func TestPowDoesNotWrapItsShift(t *testing.T) {
	require.Panics(t, func() { Pow(mul.Serial, big.NewInt(4), 1<<63, nil) })
}

// jobs have results of about n/4 limbs.
var jobs = map[string]func(e *mul.Engine, n uint64, p work.Progress){
	"factorial": func(e *mul.Engine, n uint64, p work.Progress) { Factorial(e, n, p) },
	"fibonacci": func(e *mul.Engine, n uint64, p work.Progress) { Fibonacci(e, 20*n, p) },
	"power":     func(e *mul.Engine, n uint64, p work.Progress) { Pow(e, big.NewInt(3), 10*n, p) },
	"list": func(e *mul.Engine, n uint64, p work.Progress) {
		Product(e, slices.Repeat([]*big.Int{big.NewInt(math.MaxInt64)}, int(n/4)), p)
	},
}

func TestProgressAndCancellation(t *testing.T) {
	const n = 20000
	for name, job := range jobs {
		t.Run(name, func(t *testing.T) {
			testkit.Smooth(t, []string{Phase}, func(e *mul.Engine, p work.Progress) { job(e, n, p) })
			testkit.Cancelled(t, func(e *mul.Engine) { job(e, n, nil) })
		})
	}
	testkit.Cancelled(t, func(e *mul.Engine) { Binomial(e, 1<<50, n/4) })
	testkit.Cancelled(t, func(e *mul.Engine) { Range(e, 1<<50, 1<<50+n/4) })
}

func BenchmarkProducts(b *testing.B) {
	for name, job := range map[string]func(*mul.Engine){
		"factorial":        func(e *mul.Engine) { Factorial(e, 1e6, nil) },
		"fibonacci":        func(e *mul.Engine) { Fibonacci(e, 1e7, nil) },
		"power":            func(e *mul.Engine) { Pow(e, big.NewInt(3), 1e7, nil) },
		"range":            func(e *mul.Engine) { Range(e, 1e12, 1e12+1e5) },
		"central binomial": func(e *mul.Engine) { Binomial(e, 1e7, 5e6) },
		"narrow binomial":  func(e *mul.Engine) { Binomial(e, 1e18, 1e5) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				job(mul.Serial)
			}
		})
	}
}
