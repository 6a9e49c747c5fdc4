package polymod

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

// The operands are built from the GCD backwards, by quotients of which some have high degrees.
func TestGCD(t *testing.T) {
	forEachOf(t, everyModulus, 100, func(c *plainTrial) {
		a, b := c.divisor(c.length()/4), ints(nil)
		for degree := c.length(); len(a) < degree; {
			a, b = c.addProduct(b, a, c.divisor(1+c.random.IntN(12)>>c.random.IntN(8))), a
		}
		for _, p := range [][2]ints{{a, b}, {b, a}, {a, a}, {nil, nil}, {trimmed(c.numbers(len(a))), a}} {
			want, wantObstacle := c.gcd(p[0], p[1])
			got, obstacle := c.r.GCD(c.e, c.list(p[0]...), c.list(p[1]...))
			c.equal(want, got, "GCD")
			c.equal(wantObstacle, obstacle, "obstacle")
		}
	})
}

func TestLongGCD(t *testing.T) {
	n := testkit.Rounds(20000)
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		for m, n := range map[*big.Int]int{big.NewInt(mersenne61): n, twoTo(255, -19): n / 8} {
			r := NewBigRing(e, m)
			xs := r.powers(e, r.fresh(n), r.FromInts(e, big.NewInt(37)))
			product := func(start, end int) []uint64 { return r.NewPoints(e, r.span(xs, start, end)).Product() }
			g, _ := r.GCD(e, product(0, n/2+40), product(n/2, n))
			require.True(t, slices.Equal(product(n/2, n/2+40), g))
		}
	})
}

// rootless returns X² + X + k for the first k that leaves it no roots.
func (c *plainTrial) rootless() ints {
	for k := int64(1); ; k++ {
		if c.m.Bit(0) == 0 || big.Jacobi(big.NewInt(1-4*k), c.m) < 0 {
			return ints{big.NewInt(k), big.NewInt(1), big.NewInt(1)}
		}
	}
}

// The roots often repeat, and are often 0 or none at all.
func TestRoots(t *testing.T) {
	forEachOf(t, primeModuli, 16, func(c *plainTrial) {
		xs := c.numbers(c.length())
		p := c.product(c.fromRoots(xs...), c.divisor(0))
		for range c.random.IntN(3) {
			p = c.product(p, c.rootless())
		}
		slices.SortFunc(xs, (*big.Int).Cmp)
		distinct := slices.CompactFunc(xs, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
		require.True(c, c.r.IsPrime(c.e))
		c.equal(distinct, c.r.Roots(c.e, c.list(p...)), "roots")
	})
}

// Small fields need the most shifts to separate two roots.
func TestRootsOfEverySubsetOfASmallField(t *testing.T) {
	for _, m := range []uint64{2, 3, 5, 7, 11} {
		r := NewRing(mul.Serial.Backend, m)
		for subset := range 1 << m {
			var xs []uint64
			for x := range m {
				if subset>>x&1 == 1 {
					xs = append(xs, x)
				}
			}
			got := r.Roots(mul.Serial, naive(m).fromRoots(xs))
			require.True(t, slices.Equal(xs, got), "want %d modulo %d, got %d", xs, m, got)
		}
	}
}

func TestGCDAndRootsCountTheirSteps(t *testing.T) {
	r := NewRing(mul.Serial.Backend, nttPrime)
	xs := operand.Below(operand.Source(1), 8000, nttPrime)
	p := r.NewPoints(mul.Serial, xs[:2000]).Product()
	testkit.CountsSteadily(t, func(e *mul.Engine) { r.GCD(e, xs[:4000], xs[4000:]) })
	testkit.CountsSteadily(t, func(e *mul.Engine) { r.Roots(e, p) })
}
