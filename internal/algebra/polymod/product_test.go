package polymod

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/kernel"
)

func TestLinearOperations(t *testing.T) {
	forAll(t, 300, func(c *trial) {
		a, b, m := c.numbers(c.length()), c.numbers(c.length()), uint64(c.naive)
		c.result(c.addProduct(a, b, []uint64{1}), c.r.Add(a, b), "sum")
		c.result(c.addProduct(a, b, []uint64{m - 1}), c.r.Sub(a, b), "difference")
		derivative := make([]uint64, len(a))
		for i := 1; i < len(a); i++ {
			derivative[i-1] = c.mulAdd(a[i], uint64(i), 0)
		}
		c.result(oneWord.Trim(derivative), c.r.Derivative(c.e, a), "derivative")
	})
}

func TestNumbersAboveTheModulus(t *testing.T) {
	forAll(t, 300, func(c *trial) {
		p, x := slices.Repeat([]uint64{math.MaxUint64}, c.length()), c.random.Uint64()
		c.equal(c.values(p, x), []uint64{c.r.Eval(p, x)}, "value")
		reduced := c.numbers(1 + c.length())
		i, raised := c.random.IntN(len(reduced)), slices.Clone(reduced)
		if raised[i] <= math.MaxUint64-uint64(c.naive) {
			raised[i] += uint64(c.naive)
		}
		c.equal(reduced, c.r.Reduced(c.watch(raised)), "residues")
	})
}

func TestPreparedProductsAtTheirBounds(t *testing.T) {
	for _, m := range []uint64{2, 3, 1 << 32, 1<<63 - 1, 1 << 63, 1<<63 + 1, 1<<64 - 59, math.MaxUint64} {
		w := &NewRing(mul.Serial.Backend, m).word
		for _, c := range []uint64{0, 1, m / 3, m / 2, m - 2, m - 1} {
			for _, x := range []uint64{0, 1, 2, m / 2, m - 1, m, math.MaxUint64 - 1, math.MaxUint64} {
				hi, lo := bits.Mul64(x, c)
				require.Equal(t, bits.Rem64(hi, lo, m), w.times(x, c, w.m.Quotient(c)), "%d·%d modulo %d", x, c, m)
			}
		}
	}
}

func TestProducts(t *testing.T) {
	forAll(t, 900, func(c *trial) {
		a, b := c.numbers(c.length()), c.numbers(c.length())
		c.result(c.product(a, b), c.r.Mul(c.e, a, b), "product")
		c.result(c.product(a, a), c.r.Mul(c.e, a, a), "square")
	})
}

func (c *trial) checkWindow(a, b, product []uint64, from, length int) {
	got := slices.Repeat([]uint64{1}, length)
	c.r.window(c.e, got, a, b, from)
	c.equal(oneWord.padded(product, from+length)[from:], got, "window")
}

func TestWindows(t *testing.T) {
	forAll(t, 300, func(c *trial) {
		a, b := c.numbers(4*c.length()), c.numbers(2*c.length())
		product := c.product(a, b)
		for range 8 {
			c.checkWindow(a, b, product, c.random.IntN(len(a)+len(b)+3), c.random.IntN(len(a)+len(b)+3))
		}
	})
}

func TestUnbalancedWindows(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		for i, m := range moduli[:testkit.Rounds(len(moduli))] {
			c := newTrial(t, e, m, operand.Source(m), 30)
			a, b := c.numbers(3*shortestPiece+100+i), c.numbers(1+c.length())
			product := c.product(a, b)
			c.equal(product, c.r.Mul(e, b, a), "product")
			c.checkWindow(a, b, product, c.length(), len(a)-c.length())
		}
	})
}

// Long products take the transform's other layouts, and several threads. They are
// checked at random points, modulo primes.
func TestLongProducts(t *testing.T) {
	shapes := [][2]int{{20000, 13000}, {1<<15 + 2, 1 << 15}, {100000, 3000}}
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		for _, m := range []uint64{nttPrime, 1000000007, largestPrime} {
			for _, shape := range shapes[:testkit.Rounds(len(shapes))] {
				c := newTrial(t, e, m, operand.Source(m), 0)
				a, b, x := c.numbers(shape[0]), c.numbers(shape[1]), c.random.Uint64N(m)
				product := c.r.Mul(e, a, b)
				c.equal([]uint64{c.mulAdd(c.values(a, x)[0], c.values(b, x)[0], 0)}, c.values(product, x), "value")
				c.checkWindow(a, b, product, len(b)-1, len(a)-len(b)+1)
			}
		}
	})
}

// checkAllMaximal multiplies operands of n coefficients m-1, whose integer product
// is the largest possible. Modulo m, each coefficient is its number of terms.
func checkAllMaximal(t *testing.T, e *mul.Engine, m uint64, n, primes int) {
	r, a := NewRing(e.Backend, m), slices.Repeat([]uint64{m - 1}, n+1)
	require.Equal(t, primes, r.word.transform.Primes(2*n, n), "primes for %d terms modulo %d", n, m)
	product := r.Mul(e, a[:n], a)
	require.Len(t, product, 2*n)
	for k, got := range product {
		if want := uint64(min(k+1, n, 2*n-k)) % m; got != want {
			t.Fatalf("%d terms modulo %d: coefficient %d is %d, want %d", n, m, k, got, want)
		}
	}
}

// largestSum returns the largest integer that the first `primes` primes recover.
func largestSum(primes int) *big.Int {
	product := big.NewInt(1)
	for _, p := range kernel.Primes[:primes] {
		product.Mul(product, new(big.Int).SetUint64(p))
	}
	return product.Sub(product, big.NewInt(1))
}

func TestCapacityOfOneAndTwoPrimes(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		for primes := 1; primes <= 2; primes++ {
			for _, n := range []int{300, 1024, 5000} {
				square := new(big.Int).Quo(largestSum(primes), big.NewInt(int64(n)))
				m := square.Sqrt(square).Uint64() + 1
				checkAllMaximal(t, e, m, n, primes)
				checkAllMaximal(t, e, m, n+1, primes+1)
				checkAllMaximal(t, e, m+1, n, primes+1)
			}
		}
	})
}

func TestCapacityOfThreePrimes(t *testing.T) {
	if testing.Short() {
		t.Skip("the operands have 2^22 coefficients")
	}
	largest := new(big.Int).SetUint64(largestPrime - 1)
	n := int(new(big.Int).Quo(largestSum(3), largest.Mul(largest, largest)).Int64())
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		checkAllMaximal(t, e, largestPrime, n, 3)
		checkAllMaximal(t, e, largestPrime, n+1, 0)
	})
}

func TestOwnPrimeUpToItsRootsOfUnity(t *testing.T) {
	const prime, longest = 4205569, 8 << 10 // 4107·2^10 + 1
	require.True(t, big.NewInt(prime).ProbablyPrime(0))
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		checkAllMaximal(t, e, prime, longest/2, 1)
		checkAllMaximal(t, e, prime, longest/2+1, 2)
	})
}

func TestInverseSeries(t *testing.T) {
	forAll(t, 1000, func(c *trial) {
		p, n := c.numbers(c.length()), c.length()
		inverse, ok := c.r.InverseSeries(c.e, p, n)
		require.Equal(c, len(p) > 0 && c.isUnit(p[0]), ok)
		if ok {
			require.LessOrEqual(c, len(inverse), n)
			c.equal(oneWord.lowest([]uint64{1}, n), oneWord.Trim(oneWord.lowest(c.product(p, inverse), n)), "series times its inverse")
		}
	})
}

func TestQuoRem(t *testing.T) {
	forAll(t, 1000, func(c *trial) {
		b := c.divisor(c.length())
		q, rest := c.numbers(c.length()*c.random.IntN(3)), c.numbers(c.random.IntN(len(b)))
		gotQ, gotRest, _ := c.r.QuoRem(c.e, c.watch(c.addProduct(rest, q, b)), b)
		c.result(oneWord.Trim(q), gotQ, "quotient")
		c.result(oneWord.Trim(rest), gotRest, "remainder")
	})
}

// Coefficients of m-1 make the largest sums, and these moduli are the last to fit so many products.
func TestColumnsAtTheirBound(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		for _, fitting := range []uint64{16, 17, 18, 31, mostColumns / 2} {
			edge := new(big.Int).Sqrt(new(big.Int).SetUint64(math.MaxUint64 / fitting)).Uint64()
			for m := edge - 1; m <= edge+2; m++ {
				c := newTrial(t, e, m, operand.Source(m), 0)
				for n := 1; n <= mostColumns/2; n++ {
					a := slices.Repeat([]uint64{m - 1}, mostColumns-n)
					product := c.product(a, a[:n])
					c.equal(product, c.r.Mul(e, a, a[:n]), "product")
					c.checkWindow(a, a[:n], product, c.random.IntN(len(product)), c.random.IntN(len(product)))
				}
			}
		}
	})
}
