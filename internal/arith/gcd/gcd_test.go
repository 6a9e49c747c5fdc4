package gcd

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

// check compares every function with math/big, in both orders.
func check(t *testing.T, e *mul.Engine, a, b *big.Int) {
	t.Helper()
	for range 2 {
		what := fmt.Sprintf(" of %d and %d bits", a.BitLen(), b.BitLen())
		savedA, savedB := new(big.Int).Set(a), new(big.Int).Set(b)
		var wantG, wantX, wantY big.Int
		wantG.GCD(&wantX, &wantY, a, b)
		wantX.Add(&wantX, new(big.Int)) // math/big can leave a minus sign on a zero.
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
		SetExtended(e, g, x.SetInt64(7), nil, a, b)
		SetExtended(e, g, nil, y.SetInt64(7), a, b)
		wantG.GCD(&wantX, &wantY, a, b)
		wantX.Add(&wantX, new(big.Int)) // math/big can leave a minus sign on a zero.
		testkit.Equal(t, &wantX, x, "x alone"+what)
		testkit.Equal(t, &wantY, y, "y alone"+what)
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
	switch r.IntN(7) {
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
	case 4: // The first remainder has low zero limbs.
		b = operand.Int(operand.Random(r, n+1))
		a = new(big.Int).Lsh(operand.Int(operand.Structured(r, 1)), uint(r.IntN(n+1)*limb.Bits))
		return a.Add(a, new(big.Int).Mul(b, operand.Int(operand.Structured(r, r.IntN(3))))), b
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
		for i := range testkit.Rounds(300) {
			a, b := hardPair(r, 1+i%50)
			check(t, e, a, b)
		}
	})
}

// Pairs of a limb or two take their own last steps, whose matrices fill whole limbs.
func TestShortPairs(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(6)
		for i := range testkit.Rounds(1500) {
			a, b := hardPair(r, 1+i%3)
			check(t, e, a, b)
		}
	})
}

// A quotient that was begun in an earlier step can make the sum outgrow the product.
func TestAddMultipleCarriesPastTheProduct(t *testing.T) {
	for _, n := range []int{2, shortLimbs + 1} {
		row := pair{make([]big.Word, 2*n-1, 2*n+2), append(make([]big.Word, 0, 2*n+2), operand.Ones(2*n-1)...)}
		q := operand.Int(operand.Ones(n))
		copy(row.a, q.Bits())
		want := new(big.Int).Mul(q, q)
		want.Add(want, operand.Int(row.b))
		row.addMultiple(mul.Serial, q.Bits(), fromA)
		testkit.Equal(t, want, operand.Int(row.b), "the sum")
		testkit.Equal(t, q, operand.Int(row.a), "the factor")
	}
}

func TestCombinationMatchesItsTwin(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T, backend cpu.Backend) {
		r := operand.Source(7)
		draw := func() sum {
			// Factors that sum to the limb base, on all ones, reach the bound.
			u := uint(operand.Structured(r, 1)[0])
			return sum{u, -u, allOnes >> r.IntN(2), -r.UintN(2)}
		}
		for i := range max(testkit.Rounds(1000), 200) {
			c, n := combination{draw(), draw(), -r.UintN(2)}, 1+i%41
			for _, factor := range []*uint{&c.a.ofA, &c.a.ofB, &c.b.ofA, &c.b.ofB} {
				*factor >>= []int{0, 12, 11 + r.IntN(2)}[i%3] // Factors of 52 bits have their own kernel.
			}
			a, b := operand.Structured(r, n), operand.Structured(r, n)
			run := func(apply func(a, b []big.Word)) (first, second *big.Int) {
				first = testkit.Guarded(t, n, func(x []big.Word) {
					second = testkit.Guarded(t, n, func(y []big.Word) { apply(x[:copy(x, a)], y[:copy(y, b)]) })
				})
				return first, second
			}
			wantA, wantB := run(c.applyGo)
			gotA, gotB := run(func(a, b []big.Word) { c.apply(backend, a, b) })
			testkit.Equal(t, wantA, gotA, "a")
			testkit.Equal(t, wantB, gotB, "b")
		}
	})
}

func TestBinaryStepsMatchTheirTwin(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T, backend cpu.Backend) {
		r := operand.Source(9)
		if !backend.Uses(cpu.MULX) {
			t.Skip("this back end has no kernel for binary steps")
		}
		compared := 0
		for i := range 2000 {
			top, low := r.Uint(), r.Uint()|1
			// Half of the tops differ by about as much as is in doubt.
			other := []uint{r.Uint() >> r.IntN(8), top + r.UintN(4*doubt) - 2*doubt}[i%2]
			want := binaryState{top, other, low, low + 2*r.Uint()<<r.IntN(1+i%limb.Bits), 1, 0, batchBits, 0}
			got, plain := want, want
			want.stepsGo()
			if !got.hastySteps(backend, true) || !plain.hastySteps(backend, false) {
				continue
			}
			compared++
			want.flips, got.flips, plain.flips = want.flips&2, got.flips&2, want.flips&2
			if got != want || plain != want {
				t.Fatalf("got %v and %v, want %v", got, plain, want)
			}
		}
		require.Greater(t, compared, 500)
	})
}

// A batch must stop before the tops, which drift from the true values, can mislead
// it. These pairs come to within a few units of each other after some steps.
func TestBinaryStepsInDoubt(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(10)
		for i := range testkit.Rounds(600) {
			a := operand.Int(operand.Random(r, 3))
			b := new(big.Int).Rsh(operand.Int(operand.Random(r, 3)), uint(limb.Bits-10+r.IntN(14)))
			b.Add(a.SetBit(a, 0, 1), b.SetBit(b, 0, 0))
			for range i % 12 {
				a, b = b, a.Add(a.Lsh(a, 1+r.UintN(2)), b) // This undoes a step.
			}
			testkit.Equal(t, new(big.Int).GCD(nil, nil, a, b), GCD(e, a, b), "GCD")
			checkJacobi(t, e, a, b)
		}
	})
}

func TestAroundThresholds(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(2)
		half := e.Tuning.Modular.HalfGCD * 3 / 2
		for _, n := range []int{12, e.Tuning.Modular.Lehmer, half, 2 * half} {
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
		m := doubleSteps(a, b, leastTop, nil)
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
