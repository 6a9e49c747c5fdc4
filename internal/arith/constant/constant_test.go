package constant

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// quotient returns a/b as a Constant that is off by about so many units, unless it can be exact.
func quotient(a, b *big.Int, off int64) Constant {
	return func(_ *mul.Engine, z *scratch.Nat, places int, _ work.Progress) bool {
		q, r := new(big.Int).QuoRem(new(big.Int).Lsh(a, uint(places)*limb.Bits), b, new(big.Int))
		if r.Sign() != 0 && q.Add(q, big.NewInt(off)).Sign() < 0 {
			q.SetInt64(0)
		}
		z.Set(q.Bits())
		return r.Sign() == 0
	}
}

func power(base, n int) *big.Int {
	return new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(n)), nil)
}

// check compares both ways to the digits of a/b with a plain division, and checks the Witness.
func check(t *testing.T, e *mul.Engine, a, b *big.Int, off int64, digits, base int) {
	t.Helper()
	n := new(big.Int).Mul(a, power(base, digits))
	all := n.Quo(n, b).Text(base)
	all = strings.Repeat("0", max(digits+1-len(all), 0)) + all
	want := strings.TrimSuffix(all[:len(all)-digits]+"."+all[len(all)-digits:], ".")
	c := quotient(a, b, off)
	require.Equal(t, want, string(c.Text(e, digits, base, nil)))

	var text radix.Stream
	defer text.Release()
	audits := 0
	require.NoError(t, c.Expand(e, &text, digits, base, func(w Witness) error {
		audits++
		rest := new(big.Int).Lsh(w.Rest, uint(w.Shift))
		require.LessOrEqual(t, rest.BitLen(), int(w.Bits))
		testkit.Equal(t, new(big.Int).Mul(w.Fixed, power(base, digits)), rest.Add(rest, new(big.Int).Lsh(n, uint(w.Bits))), "witness")
		return nil
	}, nil))
	require.Equal(t, 1, audits)
	require.Equal(t, want, string(text.Append(nil)))
}

// The digits are followed by a run of zeros or nines, of every length up to several guard limbs,
// and the approximation errs by all that it may, either way.
func TestRunsAfterTheLastDigit(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		random := operand.Source(1)
		for run := range testkit.Rounds(300) {
			base, digits := []int{10, 16, 7}[run%3], random.IntN(1+run*run/40)
			a := operand.Int(operand.Random(random, 1+random.IntN(2+digits/15)))
			b := new(big.Int).Lsh(big.NewInt(11), uint(run))
			a.Add(a, big.NewInt(1)).Mul(a, b).Add(a, big.NewInt(1-2*random.Int64N(2)))
			b.Mul(b, power(base, digits))
			check(t, e, a, b, Slack, digits, base)
			check(t, e, a, b, 1-Slack, digits, base)
		}
	})
}

func TestExactNumbers(t *testing.T) {
	for _, eighths := range []int64{0, 1, 7, 56, 1 << 62} {
		for _, digits := range []int{0, 1, 2, 3, 4, 500} {
			check(t, mul.Serial, big.NewInt(eighths), big.NewInt(8), 0, digits, 10)
			check(t, mul.Serial, big.NewInt(eighths), big.NewInt(8), 0, digits, 16)
		}
	}
}

func TestFailedAuditIsReturned(t *testing.T) {
	testkit.NoLeaks(t)
	var text radix.Stream
	defer text.Release()
	fault := errors.New("fault")
	err := quotient(big.NewInt(22), big.NewInt(7), 0).Expand(mul.Serial, &text, 10, 10, func(Witness) error { return fault }, nil)
	require.Same(t, fault, err)
}
