package polymod

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

func TestAnyIntegersStandForTheirResidues(t *testing.T) {
	forEachOf(t, everyModulus, 20, func(c *plainTrial) {
		want := c.numbers(c.length())
		given := limb.Ints(len(want))
		for i, x := range want {
			multiple := operand.Int(operand.Random(c.random, c.random.IntN(4)))
			multiple.Sub(multiple, big.NewInt(c.random.Int64N(3)))
			given[i].Add(x, multiple.Mul(multiple, c.m))
		}
		c.equal(want, c.r.FromInts(c.e, given...), "residues")
	})
}

// Barrett's estimate is worst for the largest number of each length, and a remainder of 0 or m-1
// shows a correction too few or too many.
func TestReductionAtEveryLength(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		for _, m := range everyModulus {
			if m.IsUint64() {
				continue
			}
			r := newWide(e, m).newReducer(e)
			defer r.release()
			for n := range r.longest + 1 {
				largest := twoTo(uint(n*limb.Bits), -1)
				multiple := new(big.Int).Sub(largest, new(big.Int).Mod(largest, m))
				for _, x := range (ints{largest, multiple, new(big.Int).Sub(multiple, big.NewInt(1)), twoTo(uint(max(n-1, 0)*limb.Bits), 0)}) {
					limb.Set(r.sum, x.Abs(x).Bits())
					r.reduceSum(r.spare)
					testkit.Equal(t, new(big.Int).Mod(x, m), new(big.Int).SetBits(r.spare), "remainder")
				}
			}
		}
	})
}

func TestWideLinearOperations(t *testing.T) {
	forEachOf(t, everyModulus, 40, func(c *plainTrial) {
		a, b := c.numbers(c.length()), c.numbers(c.length())
		c.equal(c.addProduct(a, b, ints{big.NewInt(1)}), c.r.Add(c.list(a...), c.list(b...)), "sum")
		c.equal(c.addProduct(a, b, ints{big.NewInt(-1)}), c.r.Sub(c.list(a...), c.list(b...)), "difference")
		var derivative ints
		for i := 1; i < len(a); i++ {
			derivative = append(derivative, c.mod(new(big.Int).Mul(a[i], big.NewInt(int64(i)))))
		}
		c.equal(trimmed(derivative), c.r.Derivative(c.e, c.list(a...)), "derivative")
	})
}

func (c *plainTrial) checkWindow(a, b []uint64, product ints, from, length int) {
	c.Helper()
	got := slices.Repeat(c.r.one, length)
	c.r.window(c.e, got, a, b, from)
	c.equal(slices.Concat(product, limb.Ints(from+length))[from:][:length], got, "window")
}

func TestWideProducts(t *testing.T) {
	forEachOf(t, everyModulus, 100, func(c *plainTrial) {
		a, b := c.numbers(2*c.length()), c.numbers(c.length())
		x, y, product := c.list(a...), c.list(b...), c.product(a, b)
		c.equal(product, c.r.Mul(c.e, x, y), "product")
		c.equal(c.product(b, b), c.r.Mul(c.e, y, y), "square")
		c.checkWindow(x, y, product, max(len(b)-1, 0), max(len(a)-len(b)+1, 0))
		for range 8 {
			c.checkWindow(x, y, product, c.random.IntN(len(a)+len(b)+3), c.random.IntN(len(a)+len(b)+3))
		}
	})
}

// Coefficients of m-1 fill the slots as far as they can be filled, if their number is a power of
// two and m is just below one. Modulo m, each coefficient of the product is its number of terms.
// Where only the top half of each operand is not zero, the slots below the window are empty, so
// what wraps around and is taken off them borrows from the window.
func TestWideProductsAtTheirBounds(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		for _, m := range (ints{twoTo(128, -1), twoTo(128, 1), twoTo(255, -19)}) {
			c := &plainTrial{T: t, m: m, e: e, r: NewBigRing(e, m)}
			for n := 2; n <= testkit.Rounds(1<<12); n *= 2 {
				for _, zeros := range []int{0, n / 2} {
					operand := func(length int) []uint64 {
						return slices.Concat(c.r.fresh(zeros), slices.Repeat(c.list(big.NewInt(-1)), length-zeros))
					}
					a, b, product := operand(2*n), operand(n), limb.Ints(3*n-1)
					for k := 2 * zeros; k < len(product); k++ {
						product[k].SetInt64(int64(min(k-2*zeros+1, n-zeros, len(product)-k)))
					}
					c.equal(product, c.r.Mul(e, a, b), "product")
					c.checkWindow(a, b, product, n-1, n+1)
				}
			}
		}
	})
}

func TestWideQuotients(t *testing.T) {
	forEachOf(t, everyModulus, 60, func(c *plainTrial) {
		b := c.divisor(c.length())
		q, rest := c.numbers(c.length()*c.random.IntN(3)), c.numbers(c.random.IntN(len(b)))
		gotQ, gotRest, _ := c.r.QuoRem(c.e, c.list(c.addProduct(rest, q, b)...), c.list(b...))
		c.equal(trimmed(q), gotQ, "quotient")
		c.equal(trimmed(rest), gotRest, "remainder")

		p, n := c.numbers(1+c.length()), 1+c.length()
		inverse, ok := c.r.InverseSeries(c.e, c.list(p...), n)
		require.Equal(c, c.inverse(p[0]) != nil, ok)
		if ok {
			require.LessOrEqual(c, c.r.Len(inverse), n)
			product := c.product(p, c.r.Ints(inverse))
			c.equal(trimmed(product[:min(n, len(product))]), slices.Clone(c.r.one), "series times its inverse")
		}
	})
}

// checkInterpolation accepts the polynomial through the points, or a true conflict.
func (c *plainTrial) checkInterpolation(xs, ys ints, p []uint64, conflict *Conflict) {
	c.Helper()
	if conflict != nil {
		require.Less(c, conflict.I, conflict.J)
		require.Nil(c, c.inverse(new(big.Int).Sub(xs[conflict.I], xs[conflict.J])), "conflict modulo %d", c.m)
		return
	}
	require.LessOrEqual(c, c.r.Len(p), len(xs))
	c.equal(c.values(c.r.Ints(p), xs...), c.r.FromInts(c.e, ys...), "values of the polynomial")
}

func TestWidePoints(t *testing.T) {
	forEachOf(t, everyModulus, 80, func(c *plainTrial) {
		p, xs := c.numbers(c.length()), c.numbers(c.length())
		if c.random.IntN(4) > 0 { // These are distinct, unless the modulus is small.
			for i, x := range xs {
				c.mod(x.Lsh(x, 8).Sub(x, big.NewInt(int64(i))))
			}
		}
		ys, points := c.values(p, xs...), c.r.NewPoints(c.e, c.list(xs...))
		c.equal(ys, c.r.EvalMany(c.e, c.list(p...), c.list(xs...)), "values")
		c.equal(ys, points.Values(c.e, c.list(p...)), "values on a tree")
		c.equal(c.fromRoots(xs...), points.Product(), "product")
		got, conflict := c.r.Interpolate(c.e, c.list(xs...), c.list(ys...))
		c.checkInterpolation(xs, ys, got, conflict)
		got, conflict = points.Interpolate(c.e, c.list(ys...))
		c.checkInterpolation(xs, ys, got, conflict)
	})
}

func TestWideGeometric(t *testing.T) {
	forEachOf(t, everyModulus, 100, func(c *plainTrial) {
		p, ys, q := c.numbers(c.length()), c.numbers(c.length()), c.number()
		xs := limb.Ints(len(ys))
		for i, x := range xs {
			x.Exp(q, big.NewInt(int64(i)), c.m)
		}
		c.equal(c.values(p, xs...), c.r.EvalGeometric(c.e, c.list(p...), c.list(q), len(xs)), "values")
		got, conflict := c.r.InterpolateGeometric(c.e, c.list(q), c.list(ys...))
		c.checkInterpolation(xs, ys, got, conflict)
	})
}

// The moduli f and f·h + 1 are coprime whatever m is. The inverse of any polynomial takes Euclid's
// algorithm past leading coefficients that have none.
func TestWideModuli(t *testing.T) {
	forEachOf(t, everyModulus, 24, func(c *plainTrial) {
		f, one := c.divisor(1+c.length()), ints{big.NewInt(1)}
		g := c.addProduct(one, f, c.divisor(c.length()))
		p := c.numbers(len(f) + len(g) - 2)
		moduli := c.r.NewModuli(c.e, [][]uint64{c.list(f...), c.list(g...)})
		residues := moduli.Residues(c.e, c.list(p...))
		back, conflict := moduli.Combine(c.e, residues)
		require.Nil(c, conflict)
		c.equal(c.rem(p, f), residues[0], "first residue")
		c.equal(c.rem(p, g), residues[1], "second residue")
		c.equal(trimmed(p), back, "polynomial")

		f = c.divisor(2 + c.length())
		a := trimmed(c.numbers(len(f) - 1))
		monic, _ := c.r.monic(c.e, c.list(f...))
		if inverse, ok := c.r.inverse(c.e, c.list(a...), monic); ok {
			c.equal(c.rem(c.product(a, c.r.Ints(inverse)), f), c.r.FromInts(c.e, one...), "polynomial times its inverse")
		} else {
			g, _ := c.gcd(f, a)
			require.NotEqual(c, 1, len(g), "no inverse, although the GCD is 1")
		}
	})
}

func TestCancellationOfWideJobs(t *testing.T) {
	m := twoTo(127, -1)
	c := &plainTrial{T: t, m: m, e: mul.Serial, r: NewBigRing(mul.Serial, m), random: operand.Source(1)}
	xs := c.r.powers(c.e, c.r.fresh(600), c.list(big.NewInt(43)))
	p := c.r.NewPoints(c.e, xs).Product()
	few := c.r.NewPoints(c.e, c.r.lowest(xs, 12)).Product()
	testkit.Cancelled(t, func(e *mul.Engine) { c.r.Interpolate(e, xs, xs) })
	testkit.Cancelled(t, func(e *mul.Engine) { c.r.GCD(e, p, c.r.Derivative(e, p)) })
	testkit.Cancelled(t, func(e *mul.Engine) { c.r.Roots(e, few) })
}
