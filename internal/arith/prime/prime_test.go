package prime

import (
	"bytes"
	"io"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/residue"
	"github.com/bigmul/bigmul/internal/arith/sieve"
	"github.com/bigmul/bigmul/internal/dev/gmp"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

// form returns k·2^n + c.
func form(k int64, n uint, c int64) *big.Int {
	x := new(big.Int).Lsh(big.NewInt(k), n)
	return x.Add(x, big.NewInt(c))
}

func product(factors ...*big.Int) *big.Int {
	z := big.NewInt(1)
	for _, x := range factors {
		z.Mul(z, x)
	}
	return z
}

func eachEngine(t *testing.T, test func(*testing.T, *mul.Engine)) {
	testkit.EachEngine(t, test)
	testkit.EachForcedEngine(t, test)
}

func check(t *testing.T, e *mul.Engine, n *big.Int, want bool) {
	t.Helper()
	require.Equal(t, want, n.ProbablyPrime(0), "math/big on %v", n)
	require.Equal(t, want, Probably(e, n, 2), "%v", n)
	if gmp.Available {
		require.Equal(t, want, gmp.ProbablyPrime(n, 1), "GMP on %v", n)
	}
}

// halves runs each half of the test alone.
func halves(e *mul.Engine, n *big.Int) (baseTwo, lucas, randomBases bool) {
	var ring residue.Ring
	ring.Init(e, n.Bits(), strongElements+lucasElements)
	defer ring.Release()
	strong := newStrongTest(&ring, n)
	return strong.passesBaseTwo(&ring), passesLucas(e, &ring, n), strong.passesRandomBases(&ring, n.Bits(), 8)
}

// Each half must let through the primes and just its own known pseudoprimes, which
// are the sequences A001262 and A217719 of the OEIS.
func TestHalvesHaveTheKnownPseudoprimes(t *testing.T) {
	strong, lucas := []int64{2047, 3277, 4033, 4681}, []int64{989, 3239, 5777}
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		for n := int64(5); n < int64(testkit.Rounds(6000)); n += 2 {
			isPrime := big.NewInt(n).ProbablyPrime(0)
			baseTwo, passesLucas, randomBases := halves(e, big.NewInt(n))
			want := [3]bool{isPrime || slices.Contains(strong, n), isPrime || slices.Contains(lucas, n), isPrime}
			if got := [3]bool{baseTwo, passesLucas, randomBases}; got != want {
				t.Fatalf("%d: got %v, want %v", n, got, want)
			}
		}
	})
}

func TestSmallNumbersMatchTheSieve(t *testing.T) {
	n := uint64(3)
	for p := range sieve.OddPrimes(nil, uint64(testkit.Rounds(longestTrial+1000))) {
		for ; n <= p; n += 2 {
			if Probably(mul.Serial, new(big.Int).SetUint64(n), 0) != (n == p) {
				t.Fatalf("wrong at %d", n)
			}
		}
	}
}

func TestTrialDivisionFindsEveryPrimeOfItsTable(t *testing.T) {
	large, count := form(1, 3217, -1), 0
	for p := range sieve.OddPrimes(nil, longestTrial) {
		if count++; p < 300 || count%97 == 0 || p > longestTrial-100 {
			isPrime, decided := ByTrialDivision(product(large, big.NewInt(int64(p))).Bits())
			require.True(t, decided && !isPrime, "a multiple of %d", p)
		}
	}
	_, decided := ByTrialDivision(large.Bits())
	require.False(t, decided)
}

func TestKnownPrimesAndImpostors(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		primes := []*big.Int{form(1, 64, -59), form(1, 64, 13), form(1, 127, -1), form(1, 255, -19)}
		if !testing.Short() {
			primes = append(primes, form(3, 534, 1), form(1, 607, -1), form(1, 640, -305))
		}
		for _, p := range primes {
			check(t, e, p, true)
			check(t, e, product(p, p), false)
			check(t, e, product(p, primes[0]), false)
		}
		// Composite numbers of Mersenne and Fermat, and the squares of Wieferich's
		// primes, are strong pseudoprimes to base 2.
		for _, n := range []*big.Int{form(1, 67, -1), form(1, 128, 1), form(1, 257, -1), form(1, 523, -1), big.NewInt(1093 * 1093), big.NewInt(3511 * 3511)} {
			baseTwo, lucas, randomBases := halves(e, n)
			require.Equal(t, [3]bool{true, false, false}, [3]bool{baseTwo, lucas, randomBases}, "%v", n)
			check(t, e, n, false)
		}
		// These are Lucas pseudoprimes with no factor that trial division would find.
		check(t, e, big.NewInt(73*149), false)
		check(t, e, big.NewInt(137*547), false)
	})
}

// (6k+1)(12k+1)(18k+1) is a Carmichael number whenever its factors are prime.
func TestCarmichaelNumbers(t *testing.T) {
	var numbers []*big.Int
	for k := int64(1) << 24; len(numbers) < 8; k++ {
		factors := []*big.Int{big.NewInt(6*k + 1), big.NewInt(12*k + 1), big.NewInt(18*k + 1)}
		if !slices.ContainsFunc(factors, func(p *big.Int) bool { return !Probably(mul.Serial, p, 0) }) {
			numbers = append(numbers, product(factors...))
		}
	}
	eachEngine(t, func(t *testing.T, e *mul.Engine) {
		check(t, e, form(1, 130, -5), true)
		for _, n := range numbers {
			check(t, e, n, false)
		}
	})
}

func TestNextSkipsNoPrime(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(1)
		starts := []*big.Int{form(1, 64, -59), form(1, sievedBits, -159), form(1, 255, -20), form(1, 255, -19), form(-1, 200, 0)}
		for i := range testkit.Rounds(20) {
			starts = append(starts, big.NewInt(int64(i-2)), operand.Int(operand.Structured(r, 1+i%4)))
		}
		for _, x := range starts {
			want := big.NewInt(2)
			if x.Cmp(want) >= 0 {
				want.Add(x, big.NewInt(1))
			}
			for !want.ProbablyPrime(0) {
				want.Add(want, big.NewInt(1))
			}
			testkit.Equal(t, want, Next(e, x), "the prime after "+x.String())
			if gmp.Available {
				testkit.Equal(t, want, gmp.NextPrime(x), "GMP's prime after "+x.String())
			}
		}
	})
}

// A multiple of all the small primes is followed by a long gap. This one outruns a span.
func TestNextCrossesSpans(t *testing.T) {
	x := big.NewInt(2 * 551)
	for p := range sieve.OddPrimes(nil, 103) {
		x.Mul(x, new(big.Int).SetUint64(p))
	}
	want := new(big.Int).Add(x.Add(x, big.NewInt(1)), big.NewInt(2))
	for !want.ProbablyPrime(0) {
		want.Add(want, big.NewInt(2))
	}
	require.Greater(t, new(big.Int).Sub(want, x).Int64(), 4*int64(x.BitLen()))
	testkit.Equal(t, want, Next(mul.Serial, x), "the prime after a long gap")
}

func TestSpanStrikesJustTheMultiples(t *testing.T) {
	first := operand.Int(operand.Random(operand.Source(2), 256/limb.Bits))
	s := newSpan(mul.Serial, first.SetBit(first, 0, 1), 1500)
	small := big.NewInt(1)
	for p := range sieve.OddPrimes(nil, sieveLimit(first.BitLen())) {
		small.Mul(small, new(big.Int).SetUint64(p))
	}
	for i, struck := range s.struck {
		n := new(big.Int).Add(first, big.NewInt(2*int64(i)))
		require.Equal(t, n.GCD(nil, nil, n, small).BitLen() > 1, struck, "number %d", i)
	}
}

// A search that took the next prime would favour those after long gaps, and so
// double the mean gap before its results.
func TestRandomDoesNotFavourLongGaps(t *testing.T) {
	const length, draws, meanGap = sievedBits + 1, 150, 89
	source, gaps := rand.NewChaCha8([32]byte{}), 0
	for range draws {
		p, err := Random(mul.Serial, source, length, 0)
		require.NoError(t, err)
		for gaps += 2; !Probably(mul.Serial, p.Sub(p, big.NewInt(2)), 0); {
			gaps += 2
		}
	}
	require.InEpsilon(t, meanGap, gaps/draws, 0.25)
}

func TestRandomReportsASourceThatRunsDry(t *testing.T) {
	const length = 2 * sievedBits
	for _, available := range []int{1, length/8 + 1} { // within the candidate, and within the seed
		_, err := Random(mul.Serial, bytes.NewReader(make([]byte, available)), length, 0)
		require.ErrorIs(t, err, io.ErrUnexpectedEOF)
	}
}

// A span that starts at all ones has only longer primes, so the search must start again.
func TestRandomKeepsToItsLength(t *testing.T) {
	const length = 2 * sievedBits
	ones := bytes.NewReader(bytes.Repeat([]byte{0xff}, length/8))
	p, err := Random(mul.Serial, io.MultiReader(ones, rand.NewChaCha8([32]byte{})), length, 0)
	require.NoError(t, err)
	require.Equal(t, length, p.BitLen())
	require.True(t, p.ProbablyPrime(0))
}

func TestGroupsCanStopEarly(t *testing.T) {
	var first []big.Word
	for _, first = range groupsUpTo(nil, 1000) {
		break
	}
	require.Equal(t, []big.Word{3, 5, 7, 11}, first[:4])
}

func TestCancellation(t *testing.T) {
	testkit.Cancelled(t, func(e *mul.Engine) { Probably(e, form(1, 130, -5), 1) })
}
