package polymod

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

type ints = []*big.Int

func twoTo(k uint, plus int64) *big.Int {
	z := new(big.Int).Lsh(big.NewInt(1), k)
	return z.Add(z, big.NewInt(plus))
}

// The wide moduli lie just below and just above powers of the limb base, and between them.
var (
	primeModuli = ints{
		big.NewInt(2), big.NewInt(3), big.NewInt(17), big.NewInt(nttPrime), twoTo(64, -59), twoTo(64, 13),
		twoTo(89, -1), twoTo(128, -159), twoTo(128, 51), twoTo(255, -19), twoTo(521, -1),
	}
	everyModulus = append(ints{
		big.NewInt(12), twoTo(64, 0), twoTo(64, 1), twoTo(96, 0), twoTo(128, -1), twoTo(192, -2), twoTo(256, 0), twoTo(1280, -1),
	}, primeModuli...)
)

// A plainTrial is one round of a property test, with plain loops on math/big to check it by.
type plainTrial struct {
	*testing.T
	m       *big.Int
	e       *mul.Engine
	r       *Ring
	random  *rand.Rand
	longest int
	lists   [][2][]uint64 // each operand, and a copy
}

// forEachOf is forAll for moduli of any size.
func forEachOf(t *testing.T, moduli ints, longest int, property func(*plainTrial)) {
	run := func(rounds, longest int) func(*testing.T, *mul.Engine) {
		return func(t *testing.T, e *mul.Engine) {
			random := operand.Source(uint64(longest) + uint64(e.Backend))
			for i := range testkit.Rounds(rounds * len(moduli)) {
				m := moduli[(i+3*int(e.Backend))*5%len(moduli)]
				c := &plainTrial{T: t, m: m, e: e, r: NewBigRing(e, m), random: random, longest: longest}
				property(c)
				for _, list := range c.lists {
					require.True(t, slices.Equal(list[0], list[1]), "an operand has changed")
				}
			}
		}
	}
	t.Run("forced", func(t *testing.T) { testkit.EachForcedEngine(t, run(2, longest/4)) })
	t.Run("tuned", func(t *testing.T) { testkit.EachEngine(t, run(1, longest)) })
}

func (c *plainTrial) length() int { return c.random.IntN(c.longest + 1) }

func (c *plainTrial) mod(x *big.Int) *big.Int { return x.Mod(x, c.m) }

// number favours 0, 1 and -1, and short numbers.
func (c *plainTrial) number() *big.Int {
	switch k := c.random.Int64N(16); {
	case k < 3:
		return c.mod(big.NewInt(k - 1))
	case k == 3:
		return c.mod(big.NewInt(c.random.Int64()))
	}
	return c.mod(operand.Int(operand.Random(c.random, len(c.m.Bits())+1)))
}

// numbers are uniform, sparse or all m-1.
func (c *plainTrial) numbers(n int) ints {
	z, kind := limb.Ints(n), c.random.IntN(6)
	for i := range z {
		if kind == 0 {
			z[i] = c.mod(big.NewInt(-1))
		} else if kind > 1 || c.random.IntN(6) == 0 {
			z[i] = c.number()
		}
	}
	return z
}

func (c *plainTrial) inverse(x *big.Int) *big.Int { return new(big.Int).ModInverse(x, c.m) }

// divisor has the given degree, and a leading coefficient with an inverse.
func (c *plainTrial) divisor(degree int) ints {
	for {
		if x := c.number(); c.inverse(x) != nil {
			return append(c.numbers(degree), x)
		}
	}
}

// list returns xs as the ring holds them, and watches that they stay so.
func (c *plainTrial) list(xs ...*big.Int) []uint64 {
	z := c.r.FromInts(c.e, xs...)
	c.lists = append(c.lists, [2][]uint64{z, slices.Clone(z)})
	return z
}

// equal also checks that got shares no memory with an operand, by spoiling it.
func (c *plainTrial) equal(want ints, got []uint64, what string) {
	c.Helper()
	if !slices.EqualFunc(want, c.r.Ints(got), func(x, y *big.Int) bool { return x.Cmp(y) == 0 }) {
		c.Fatalf("wrong %s modulo %d: want length %d, got %d", what, c.m, len(want), c.r.Len(got))
	}
	for i := range got {
		got[i]++
	}
}

func trimmed(p ints) ints {
	for len(p) > 0 && p[len(p)-1].Sign() == 0 {
		p = p[:len(p)-1]
	}
	return p
}

// addProduct returns sum + a·b.
func (c *plainTrial) addProduct(sum, a, b ints) ints {
	z, term := limb.Ints(max(len(a)+len(b), len(sum))), new(big.Int)
	for i, x := range a {
		for j, y := range b {
			z[i+j].Add(z[i+j], term.Mul(x, y))
		}
	}
	for i, x := range z {
		if i < len(sum) {
			x.Add(x, sum[i])
		}
		c.mod(x)
	}
	return trimmed(z)
}

func (c *plainTrial) product(a, b ints) ints { return c.addProduct(nil, a, b) }

func (c *plainTrial) rem(a, b ints) ints {
	inverse := c.inverse(b[len(b)-1])
	for a = trimmed(a); len(a) >= len(b); {
		shift, q := len(a)-len(b), new(big.Int).Mul(a[len(a)-1], inverse)
		a = trimmed(slices.Concat(a[:shift], c.addProduct(a[shift:], b, ints{c.mod(q.Neg(q))})))
	}
	return a
}

// gcd returns the monic GCD, or the first leading coefficient that has no inverse.
func (c *plainTrial) gcd(a, b ints) (g, obstacle ints) {
	if len(a) < len(b) {
		a, b = b, a
	}
	for ; len(b) > 0; a, b = b, c.rem(a, b) {
		if c.inverse(b[len(b)-1]) == nil {
			return nil, b[len(b)-1:]
		}
	}
	if len(a) == 0 {
		return nil, nil
	}
	if inverse := c.inverse(a[len(a)-1]); inverse != nil {
		return c.product(a, ints{inverse}), nil
	}
	return nil, a[len(a)-1:]
}

func (c *plainTrial) values(p ints, xs ...*big.Int) ints {
	z := limb.Ints(len(xs))
	for i, x := range xs {
		for _, coefficient := range slices.Backward(p) {
			c.mod(z[i].Add(z[i].Mul(z[i], x), coefficient))
		}
	}
	return z
}

func (c *plainTrial) fromRoots(xs ...*big.Int) ints {
	z := ints{big.NewInt(1)}
	for _, x := range xs {
		z = c.product(z, ints{new(big.Int).Neg(x), big.NewInt(1)})
	}
	return z
}
