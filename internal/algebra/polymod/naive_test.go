package polymod

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

const (
	mersenne61   = 1<<61 - 1
	largestPrime = 1<<64 - 59
	nttPrime     = 998244353
)

// moduli take one, two and three primes, or their own: nttPrime at every length,
// and 4194353 = 262147·16 + 1 only at the shortest.
var moduli = []uint64{
	2, 3, 4, 12, 17, 257, 1 << 16, 101 * 103, 4194353, nttPrime, 1000000007, 1009 * 1009 * 1013,
	0x3fff300000001, mersenne61, 1 << 63, 4294967291 * 4294967279, largestPrime, math.MaxUint64,
}

// naive is arithmetic by the definitions, which shares no code with a Ring's.
type naive uint64

// mulAdd returns a·b + c.
func (m naive) mulAdd(a, b, c uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	lo, carry := bits.Add64(lo, c, 0)
	return bits.Rem64(hi+carry, lo, uint64(m))
}

func (m naive) minus(a, b uint64) uint64 { return m.mulAdd(b, uint64(m)-1, a) }

func (m naive) isUnit(x uint64) bool {
	return new(big.Int).GCD(nil, nil, new(big.Int).SetUint64(x), new(big.Int).SetUint64(uint64(m))).BitLen() == 1
}

// addProduct returns c + a·b.
func (m naive) addProduct(c, a, b []uint64) []uint64 {
	z := make([]uint64, max(len(a)+len(b), len(c)))
	copy(z, c)
	for i, x := range a {
		for j, y := range b {
			z[i+j] = m.mulAdd(x, y, z[i+j])
		}
	}
	return oneWord.Trim(z)
}

func (m naive) product(a, b []uint64) []uint64 { return m.addProduct(nil, a, b) }

func (m naive) rem(a, b []uint64) []uint64 {
	lead := new(big.Int).SetUint64(b[len(b)-1])
	scale := m.minus(0, lead.ModInverse(lead, new(big.Int).SetUint64(uint64(m))).Uint64())
	a = slices.Clone(a)
	for shift := len(a) - len(b); shift >= 0; shift-- {
		q := m.mulAdd(a[shift+len(b)-1], scale, 0)
		for i, c := range b {
			a[shift+i] = m.mulAdd(q, c, a[shift+i])
		}
	}
	return oneWord.Trim(a)
}

func (m naive) values(p []uint64, xs ...uint64) []uint64 {
	z := make([]uint64, len(xs))
	for i, x := range xs {
		for _, c := range slices.Backward(p) {
			z[i] = m.mulAdd(z[i], x, c)
		}
	}
	return z
}

func (m naive) fromRoots(xs []uint64) []uint64 {
	z := []uint64{1}
	for _, x := range xs {
		z = m.product(z, []uint64{m.minus(0, x), 1})
	}
	return z
}

func (m naive) progression(q uint64, n int) []uint64 {
	xs := slices.Repeat([]uint64{1}, n)
	for i := 1; i < n; i++ {
		xs[i] = m.mulAdd(xs[i-1], q, 0)
	}
	return xs
}

// A trial is one round of a property test.
type trial struct {
	*testing.T
	naive
	e       *mul.Engine
	r       *WordRing
	random  *rand.Rand
	longest int
	drawn   [][2][]uint64 // each operand, and a copy
}

// forAll runs a property on every back end and modulus: on short operands with
// the fast algorithms forced, and at the measured thresholds on operands up to
// `longest`. It checks that no operand changes.
func forAll(t *testing.T, longest int, property func(*trial)) {
	run := func(rounds, longest int) func(*testing.T, *mul.Engine) {
		return func(t *testing.T, e *mul.Engine) {
			random := operand.Source(uint64(longest) + uint64(e.Backend))
			for i := range testkit.Rounds(rounds * len(moduli)) {
				c := newTrial(t, e, moduli[i*7%len(moduli)], random, 1+random.IntN(longest))
				property(c)
				for _, x := range c.drawn {
					c.equal(x[1], x[0], "operand afterwards")
				}
			}
		}
	}
	t.Run("forced", func(t *testing.T) { testkit.EachForcedEngine(t, run(12, 70)) })
	t.Run("tuned", func(t *testing.T) { testkit.EachEngine(t, run(2, longest)) })
}

func newTrial(t *testing.T, e *mul.Engine, m uint64, random *rand.Rand, longest int) *trial {
	return &trial{T: t, naive: naive(m), e: e, r: NewRing(e.Backend, m), random: random, longest: longest}
}

func (c *trial) length() int { return c.random.IntN(c.longest + 1) }

// number favours 0, 1 and -1.
func (c *trial) number() uint64 {
	if k := c.random.Uint64N(12); k < 3 {
		return c.minus(k, 1)
	}
	return c.random.Uint64N(uint64(c.naive))
}

// numbers are uniform, sparse or all m-1.
func (c *trial) numbers(n int) []uint64 {
	z := make([]uint64, n)
	kind := c.random.IntN(6)
	for i := range z {
		if kind == 0 {
			z[i] = uint64(c.naive) - 1
		} else if kind > 1 || c.random.IntN(8) == 0 {
			z[i] = c.number()
		}
	}
	return c.watch(z)
}

func (c *trial) watch(x []uint64) []uint64 {
	c.drawn = append(c.drawn, [2][]uint64{x, slices.Clone(x)})
	return x
}

func (c *trial) unit() uint64 {
	for {
		if x := c.number(); c.isUnit(x) {
			return x
		}
	}
}

// divisor has the given degree, and a leading coefficient with an inverse.
func (c *trial) divisor(degree int) []uint64 {
	return c.watch(slices.Concat(c.numbers(degree), []uint64{c.unit()}))
}

// result is equal, and also checks that got shares no memory with an operand, by spoiling it.
func (c *trial) result(want, got []uint64, what string) {
	c.Helper()
	c.equal(want, got, what)
	for i := range got {
		got[i]++
	}
}

func (c *trial) equal(want, got []uint64, what string) {
	c.Helper()
	if !slices.Equal(want, got) {
		at := 0
		for at < min(len(want), len(got)) && want[at] == got[at] {
			at++
		}
		c.Fatalf("%s modulo %d: want length %d, got %d; they differ from index %d", what, c.naive, len(want), len(got), at)
	}
}
