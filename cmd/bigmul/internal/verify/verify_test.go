package verify

import (
	"bytes"
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/work"
)

func newChecker(t testing.TB) *Checker { return New(work.NewTeam(t.Context(), 0), rand.NewPCG(1, 2)) }

func flipped(x *big.Int, bit int) *big.Int { return new(big.Int).SetBit(x, bit, x.Bit(bit)^1) }

// passesOnlyIntact expects check to accept x, and to refuse it with one bit
// flipped, at either end or in between.
func passesOnlyIntact(t *testing.T, x *big.Int, check func(*big.Int) error) {
	t.Helper()
	require.NoError(t, check(x))
	n := x.BitLen()
	for _, bit := range []int{0, 1, n / 3, n / 2, max(n-1, 0), n, n + 64} {
		require.ErrorContains(t, check(flipped(x, bit)), "verification failed", "bit %d of %d", bit, n)
	}
	if x.Sign() != 0 {
		require.Error(t, check(new(big.Int).Neg(x)))
	}
}

func TestPrimesAreRandomAndOf61Bits(t *testing.T) {
	seen := map[uint64]bool{}
	for seed := range uint64(10) {
		for _, p := range New(nil, rand.NewPCG(seed, 0)).primes {
			prime := new(big.Int).SetUint64(p.m)
			assert.True(t, prime.BitLen() == 61 && prime.ProbablyPrime(4) && !seen[p.m], p.m)
			seen[p.m] = true
		}
	}
}

func TestResiduesMatchDivision(t *testing.T) {
	c, r := newChecker(t), operand.Source(1)
	for _, n := range []int{0, 1, 2, 9, pieceLen, pieceLen + 1, 2*pieceLen + 5} {
		for _, x := range []*big.Int{operand.Signed(r, n), operand.Int(operand.Ones(n))} {
			want := c.each(func(_ int, p modulus) uint64 { return new(big.Int).Mod(x, new(big.Int).SetUint64(p.m)).Uint64() })
			assert.Equal(t, want, c.of(x), "%d limbs", n)
		}
	}
}

func TestProduct(t *testing.T) {
	c, r := newChecker(t), operand.Source(2)
	factors, z := []*big.Int{}, big.NewInt(1)
	for _, n := range []int{1, 40, 300, 0} {
		x := operand.Signed(r, n)
		factors, z = append(factors, x), new(big.Int).Mul(z, x)
		passesOnlyIntact(t, z, func(z *big.Int) error { return c.Product(factors, z) })
	}
}

func TestPower(t *testing.T) {
	c := newChecker(t)
	for _, base := range []int64{0, 1, -1, -3, math.MaxInt64} {
		for _, n := range []int64{0, 1, 2, 777} {
			x := big.NewInt(base)
			passesOnlyIntact(t, new(big.Int).Exp(x, big.NewInt(n), nil), func(z *big.Int) error { return c.Power(x, uint64(n), z) })
		}
	}
}

func TestFactorial(t *testing.T) {
	c := newChecker(t)
	sizes := []int64{0, 1, 2, 21, 1000}
	if !testing.Short() {
		sizes = append(sizes, pieceLen-1, pieceLen, pieceLen+1)
	}
	for _, n := range sizes {
		passesOnlyIntact(t, new(big.Int).MulRange(1, n), func(z *big.Int) error { return c.Factorial(uint64(n), z) })
	}
}

func TestFibonacci(t *testing.T) {
	c := newChecker(t)
	a, b := big.NewInt(0), big.NewInt(1)
	for n := range uint64(300) {
		passesOnlyIntact(t, a, func(z *big.Int) error { return c.Fibonacci(n, z) })
		a, b = b, new(big.Int).Add(a, b)
	}
}

func TestOperand(t *testing.T) {
	c := newChecker(t)
	for _, text := range []string{"0", "-123456789012345678901234567890", "0xABCdef", "0b101", "-7^301", "2.5e300", "-(30!-2^(3*40))*7+1"} {
		n, err := new(input.Reader).Operand(text)
		require.NoError(t, err)
		passesOnlyIntact(t, n.Build(mul.Serial, nil), func(x *big.Int) error { return c.Operand(n, x) })
	}
}

func TestOperandWithAWrongExponent(t *testing.T) {
	for _, text := range []string{"7^(2+3)", "(2+3)!"} {
		n, err := new(input.Reader).Operand(text)
		require.NoError(t, err)
		n.Formula.Count++
		require.Error(t, newChecker(t).Operand(n, n.Build(mul.Serial, nil)), text)
	}
}

func TestWordProductAndModularPower(t *testing.T) {
	c := newChecker(t)
	words, err := new(input.Reader).List("-3, 18446744073709551615, 5")
	require.NoError(t, err)
	passesOnlyIntact(t, new(big.Int).Mul(big.NewInt(-15), new(big.Int).SetUint64(1<<64-1)), func(z *big.Int) error {
		return c.WordProduct(words.Words(0, 3), []*big.Int{z})
	})
	passesOnlyIntact(t, big.NewInt(4), func(z *big.Int) error { return c.ModularPower(big.NewInt(-2), big.NewInt(-3), big.NewInt(11), z) })
}

// passesOnlyIntactText flips each bit of the characters at either end and in between.
func passesOnlyIntactText(t *testing.T, text []byte, check func([]byte) error) {
	t.Helper()
	require.NoError(t, check(text))
	for _, at := range []int{0, min(1, len(text)-1), len(text) / 2, len(text) - 1} {
		for bit := range 8 {
			spoiled := bytes.Clone(text)
			spoiled[at] ^= 1 << bit
			require.Error(t, check(spoiled), "bit %d of character %d", bit, at)
		}
	}
	require.Error(t, check(text[:len(text)-1]))
	require.Error(t, check(append([]byte("0"), text...)))
	require.Error(t, check(append(bytes.Clone(text), '0')))
}

// inPieces runs a copy of a check on a text whose first pieces have 1, 0 and 1 characters.
func inPieces(check *TextCheck, text []byte) error {
	fresh := *check
	for _, length := range []int{1, 0, 1, len(text) / 3, len(text)} {
		length = min(length, len(text))
		fresh.Add(text[:length])
		text = text[length:]
	}
	return fresh.Finish()
}

func TestText(t *testing.T) {
	c, r := newChecker(t), operand.Source(3)
	check := func(x *big.Int, base int) {
		passesOnlyIntactText(t, x.Append(nil, base), func(text []byte) error { return inPieces(c.Integer(x, base), text) })
	}
	for base := 2; base <= big.MaxBase; base++ {
		check(operand.Signed(r, base%9), base)
		largestDigits := new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(200), nil)
		check(largestDigits.Sub(largestDigits, big.NewInt(1)), base)
	}
	check(operand.Int(operand.Random(r, pieceLen/30)), 2)
	assert.Error(t, inPieces(c.Integer(new(big.Int), 10), []byte("-0")))
}

func TestCancellationUnwinds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	c := New(work.NewTeam(ctx, 0), rand.NewPCG(1, 2))
	err := func() (err error) {
		defer work.Catch(&err)
		c.bellard(1<<38, func(string, float64) { cancel() })
		return nil
	}()
	assert.ErrorIs(t, err, context.Canceled)
}
