package polymod

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

// divisors have very uneven degrees that sum to n.
func (c *trial) divisors(n int) (list [][]uint64) {
	for n > 0 {
		degree := 1 + c.random.IntN(n)>>c.random.IntN(7)
		list, n = append(list, c.divisor(degree)), n-degree
	}
	c.random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	return list
}

func TestResidues(t *testing.T) {
	forAll(t, 600, func(c *trial) {
		list, p := c.divisors(c.length()), c.numbers(2*c.length())
		residues := c.r.NewModuli(c.e, list).Residues(c.e, p)
		require.Len(c, residues, len(list))
		for i, f := range list {
			c.result(c.rem(p, f), residues[i], "residue")
		}
	})
}

// coprime is Euclid's algorithm modulo each prime factor of m.
func coprime(a, b []uint64, primes ...uint64) bool {
	for _, p := range primes {
		m := naive(p)
		x, y := m.product(a, []uint64{1}), m.product(b, []uint64{1})
		for len(y) > 0 {
			x, y = y, m.rem(x, y)
		}
		if len(x) != 1 {
			return false
		}
	}
	return true
}

// Small prime factors make leading coefficients with no inverse, and gaps in the
// degrees of the remainders, common.
func forEachFactored(t *testing.T, property func(c *trial, primes []uint64)) {
	factored := [][]uint64{
		{2, 2}, {3, 3}, {12, 2, 3}, {1 << 10, 2}, {5 * 5 * 7 * 11, 5, 7, 11}, {101 * 101 * 103, 101, 103},
		{mersenne61, mersenne61}, {7 * mersenne61, 7, mersenne61},
	}
	run := func(rounds, longest int) func(*testing.T, *mul.Engine) {
		return func(t *testing.T, e *mul.Engine) {
			random := operand.Source(uint64(e.Backend))
			for i := range testkit.Rounds(rounds) {
				m := factored[i%len(factored)]
				property(newTrial(t, e, m[0], random, longest), m[1:])
			}
		}
	}
	testkit.EachForcedEngine(t, run(120, 30))
	testkit.EachEngine(t, run(16, 300))
}

func TestInverseModuloAPolynomial(t *testing.T) {
	forEachFactored(t, func(c *trial, primes []uint64) {
		f := append(c.numbers(1+c.length()), 1)
		a := oneWord.Trim(c.numbers(len(f) - 1))
		inverse, ok := c.r.inverse(c.e, a, f)
		require.Equal(c, coprime(a, f, primes...), ok)
		if ok {
			require.Less(c, len(inverse), len(f))
			c.equal([]uint64{1}, c.rem(c.product(a, inverse), f), "polynomial times its inverse")
		}
	})
}

// The inverse would be right even if a run took wrong steps, only slow.
func TestRunsTakeEuclidsSteps(t *testing.T) {
	run := func(t *testing.T, e *mul.Engine) {
		for i := range testkit.Rounds(90) {
			c := newTrial(t, e, []uint64{2, 3, mersenne61}[i%3], operand.Source(uint64(i)), 150)
			f := c.divisor(1 + c.length())
			start, k := pair{f, oneWord.Trim(c.numbers(len(f) - i%2))}, 1+c.random.IntN(len(f))
			want := start
			for len(want[1]) > 0 && len(f)-len(want[1]) <= k {
				want = pair{want[1], c.rem(want[0], want[1])}
			}
			run := euclid{Ring: &c.r.Ring, e: e}
			m, drop := run.steps(start, k)
			got := run.times(m, start)
			require.Equal(t, len(f)-len(want[0]), drop)
			c.equal(want[0], got[0], "first remainder")
			c.equal(want[1], got[1], "second remainder")
		}
	}
	testkit.EachForcedEngine(t, run)
	testkit.EachEngine(t, run)
}

func TestCombine(t *testing.T) {
	forEachFactored(t, func(c *trial, primes []uint64) {
		var list, residues [][]uint64
		degree := 0
		for _, f := range c.divisors(c.length()) {
			if !slices.ContainsFunc(list, func(g []uint64) bool { return !coprime(f, g, primes...) }) {
				list, residues, degree = append(list, f), append(residues, c.numbers(c.length())), degree+len(f)-1
			}
		}
		p, conflict := c.r.NewModuli(c.e, list).Combine(c.e, residues)
		require.Nil(c, conflict)
		require.LessOrEqual(c, len(p), degree)
		for i, f := range list {
			c.equal(c.rem(residues[i], f), c.rem(p, f), "residue")
		}
	})
}

func TestCombineNamesTheFirstConflict(t *testing.T) {
	forEachFactored(t, func(c *trial, primes []uint64) {
		list := c.divisors(1 + c.length())
		list = append(list, c.product(list[c.random.IntN(len(list))], c.divisor(2)))
		_, conflict := c.r.NewModuli(c.e, list).Combine(c.e, make([][]uint64, len(list)))
		for i, f := range list {
			for j := i + 1; j < len(list); j++ {
				if !coprime(f, list[j], primes...) {
					require.Equal(c, &Conflict{i, j}, conflict)
					return
				}
			}
		}
		c.Fatal("the last modulus is a multiple of another")
	})
}
