package gcd

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

// check compares all three functions with math/big, in both orders.
func check(t *testing.T, e *mul.Engine, a, b *big.Int) {
	t.Helper()
	for range 2 {
		what := fmt.Sprintf(" of %d and %d bits", a.BitLen(), b.BitLen())
		savedA, savedB := new(big.Int).Set(a), new(big.Int).Set(b)
		var wantG, wantX, wantY big.Int
		wantG.GCD(&wantX, &wantY, a, b)
		ClearSignOfZero(&wantX)
		testkit.Equal(t, &wantG, GCD(e, a, b), "GCD"+what)
		g, x, y := Extended(e, a, b)
		testkit.Equal(t, &wantG, g, "extended GCD"+what)
		testkit.Equal(t, &wantX, x, "x"+what)
		testkit.Equal(t, &wantY, y, "y"+what)
		if b.Sign() != 0 && wantG.BitLen() == 1 {
			testkit.Equal(t, wantX.Mod(&wantX, b), Inverse(e, a, b), "inverse"+what)
		} else if b.Sign() != 0 {
			require.Nil(t, Inverse(e, a, b), "inverse"+what)
		}
		testkit.Equal(t, savedA, a, "input a")
		testkit.Equal(t, savedB, b, "input b")
		a, b = b, a
	}
}

// withQuotients returns a pair of about n limbs with divisor g, whose
// quotients come from next.
func withQuotients(n int, g *big.Int, next func() *big.Int) (a, b *big.Int) {
	a, b = new(big.Int).Set(g), new(big.Int)
	for product := new(big.Int); len(a.Bits()) < n; {
		a, b = b.Add(b, product.Mul(a, next())), a
	}
	return a, b
}

// hardPair returns operands of up to about n limbs in a shape drawn at random.
func hardPair(r *rand.Rand, n int) (a, b *big.Int) {
	draw := func(most int) *big.Int { return operand.Signed(r, 1+r.IntN(most)) }
	switch r.IntN(6) {
	case 0:
		return operand.Int(operand.Random(r, n)), operand.Int(operand.Random(r, n))
	case 1:
		return operand.Signed(r, n), operand.Signed(r, r.IntN(n+1))
	case 2:
		g := draw(n)
		return new(big.Int).Mul(g, draw(n)), new(big.Int).Mul(g, draw(n))
	case 3:
		a = operand.Signed(r, n)
		return a, new(big.Int).Add(a, draw(n))
	}
	longest := 1 + r.IntN(n*limb.Bits/(1+r.IntN(16))+1)
	g := draw(1 + n/2)
	return withQuotients(n, g.Abs(g), func() *big.Int {
		q := big.NewInt(1 + r.Int64N(3))
		if r.IntN(8) == 0 {
			q.Lsh(q, uint(r.IntN(longest)))
		}
		return q
	})
}

func TestForcedOntoSmallSizes(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(uint64(e.Backend))
		for i := range testkit.Rounds(1000) {
			a, b := hardPair(r, 1+i%50)
			check(t, e, a, b)
		}
	})
}

func TestAroundThresholds(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(2)
		half := e.Tuning.Modular.HalfGCD * 3 / 2
		for _, n := range []int{e.Tuning.Modular.GCD, half, 3 * half} {
			for i := range testkit.Rounds(12) {
				a, b := hardPair(r, n-1+i%3)
				check(t, e, a, b)
			}
		}
	})
}

// Every quotient of neighbouring Fibonacci numbers is 1, which gives the most
// steps and the largest matrices.
func TestFibonacciNeighbours(t *testing.T) {
	one := big.NewInt(1)
	test := func(t *testing.T, e *mul.Engine) {
		for _, n := range []int{3, 4, 9, 31, testkit.Rounds(400)} {
			a, b := withQuotients(n, one, func() *big.Int { return one })
			check(t, e, a, b)
		}
	}
	testkit.EachEngine(t, test)
	testkit.EachForcedEngine(t, test)
}

// Small multiples of a long divisor end on an equal pair, where the choice of
// cofactors is delicate.
func TestSmallMultiples(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		for _, n := range []int{1, 3, 12} {
			g := operand.Int(operand.Ones(n))
			for i := int64(-7); i <= 7; i++ {
				for j := i; j <= 7; j++ {
					check(t, e, new(big.Int).Mul(g, big.NewInt(i)), new(big.Int).Mul(g, big.NewInt(j)))
				}
			}
		}
	})
}

// math/big is too slow at the sizes that use threads, but a common divisor that
// is also a combination of a and b is the greatest.
func TestLargeByCertificate(t *testing.T) {
	if testing.Short() {
		t.Skip("large operands")
	}
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(3)
		common := operand.Int(operand.Random(r, 100))
		a := new(big.Int).Mul(common, operand.Int(operand.Random(r, 7*parallelLimbs/4)))
		b := new(big.Int).Mul(common, operand.Int(operand.Random(r, 7*parallelLimbs/4)))
		g, x, y := Extended(e, a, b)
		require.Zero(t, new(big.Int).Rem(a, g).Sign())
		require.Zero(t, new(big.Int).Rem(b, g).Sign())
		require.Negative(t, new(big.Int).Mul(x, g).CmpAbs(b))
		testkit.Equal(t, g, x.Add(x.Mul(x, a), y.Mul(y, b)), "a·x + b·y")
	})
}

func TestDoubleStepsKeepTheirBounds(t *testing.T) {
	r := operand.Source(4)
	value := func(d double) *big.Int { return operand.Int([]big.Word{big.Word(d.lo), big.Word(d.hi)}) }
	word := func(w uint) *big.Int { return value(double{0, w}) }
	draw := func() double {
		x := operand.Structured(r, 2)
		return double{uint(x[1]), uint(x[0])}
	}
	twoB := value(double{2, 0})
	for range testkit.Rounds(50000) {
		a, b := draw(), draw()
		m := doubleSteps(a, b)
		if m.isIdentity() {
			continue
		}
		for _, row := range [][2]uint{{m.m00, m.m01}, {m.m10, m.m11}} {
			require.Less(t, new(big.Int).Add(word(row[0]), word(row[1])).BitLen(), limb.Bits)
		}
		var x, y big.Int
		require.Positive(t, x.Sub(x.Mul(value(a), word(m.m11)), y.Mul(value(b), word(m.m01))).Cmp(twoB))
		require.Positive(t, x.Sub(x.Mul(value(b), word(m.m00)), y.Mul(value(a), word(m.m10))).Cmp(twoB))
	}
}

func BenchmarkGCD(b *testing.B) {
	for _, n := range []int{4, 8, 16, 64, 256, 1024, 4096, 65536} {
		r := operand.Source(5)
		x, y := operand.Int(operand.Random(r, n)), operand.Int(operand.Random(r, n))
		b.Run(fmt.Sprintf("plain/%d", n), func(b *testing.B) {
			for b.Loop() {
				GCD(mul.Serial, x, y)
			}
		})
		b.Run(fmt.Sprintf("extended/%d", n), func(b *testing.B) {
			for b.Loop() {
				Extended(mul.Serial, x, y)
			}
		})
	}
}
