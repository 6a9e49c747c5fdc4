package fixed

import (
	"math/big"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/bigmul/bigmul/internal/arith/linear"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/pi"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// slowSeries sums x^k/k! term by term in math/big, with 64 more bits than p. It returns the sums of
// the terms for each k modulo 4, from which exp, sin and cos follow.
func slowSeries(x *big.Int, p int64) (sums [4]big.Int) {
	term := One(new(big.Int), p+64)
	for k := int64(0); term.Sign() != 0; k++ {
		sums[k%4].Add(&sums[k%4], term)
		term.Rsh(term.Mul(term, x), uint(p)).Quo(term, big.NewInt(k+1))
	}
	return sums
}

// within checks got, at precision p, against a value with 64 more bits.
func within(t *testing.T, units int64, finer, got *big.Int, what ...any) {
	t.Helper()
	off := new(big.Int).Lsh(got, 64)
	off.Sub(off, finer).Abs(off).Rsh(off, 64)
	require.Negative(t, off.Cmp(big.NewInt(units)), "%v is off by a number of %d bits", what, off.BitLen())
}

// arguments returns numbers from 0 to 1 at precision p: the ends of that range, the largest with each
// of a few counts of zeros, and random ones.
func arguments(r *rand.Rand, p int64) []*big.Int {
	xs := []*big.Int{big.NewInt(0), big.NewInt(1), One(new(big.Int), p)}
	for _, zeros := range []int64{0, 1, expZeros(p), p / 3} {
		top := One(new(big.Int), max(p-zeros, 0))
		random := operand.Int(operand.Random(r, int(p/limb.Bits)+1))
		xs = append(xs, new(big.Int).Sub(top, one), random.Mod(random, top))
	}
	return xs
}

var precisions = []int64{1, 25, 63, 64, 100, 101, 102, 103, 256, 700, 2000}

func TestExpAndSinCosAgainstPlainSums(t *testing.T) {
	testkit.NoLeaks(t)
	c, r := New(mul.Serial), operand.Source(1)
	defer c.Release()
	for _, p := range precisions {
		for _, x := range arguments(r, p) {
			s := slowSeries(x, p)
			even, odd := new(big.Int).Add(&s[0], &s[2]), new(big.Int).Add(&s[1], &s[3])
			wantSin, wantCos := new(big.Int).Sub(&s[1], &s[3]), new(big.Int).Sub(&s[0], &s[2])
			for range 2 {
				sin, cos := new(big.Int), new(big.Int)
				c.SinCos(sin, cos, x, p)
				within(t, Slack, wantSin, sin, "sin", x, p)
				within(t, Slack, wantCos, cos, "cos", x, p)
				within(t, Slack, new(big.Int).Add(even, odd), c.Exp(new(big.Int), x, p), "exp", x, p)
				x.Neg(x)
				odd.Neg(odd)
				wantSin.Neg(wantSin)
			}
		}
	}
}

func TestLogAndAtanUndoExpAndSinCos(t *testing.T) {
	c, r := New(mul.Serial), operand.Source(2)
	defer c.Release()
	for _, p := range append(precisions, 9000) {
		fine := p + 64
		for _, x := range arguments(r, p) {
			for _, a := range []*big.Int{add(new(big.Int), One(new(big.Int), p), x), sub(new(big.Int), One(new(big.Int), p), new(big.Int).Rsh(x, 1))} {
				wide := new(big.Int).Lsh(a, 64)
				log := c.Log(new(big.Int), wide, fine)
				within(t, Slack, log, c.Log(new(big.Int), a, p), "log", a, p)
				within(t, 3*Slack, wide.Lsh(wide, 64), c.Exp(log, log, fine), "exp of log", a, p)
			}
			for _, a := range []*big.Int{x, new(big.Int).Neg(x)} {
				atan, sin, cos := c.Atan(new(big.Int), new(big.Int).Lsh(a, 64), fine), new(big.Int), new(big.Int)
				within(t, Slack, atan, c.Atan(new(big.Int), a, p), "atan", a, p)
				c.SinCos(sin, cos, atan, fine)
				within(t, 4*Slack, c.Mul(cos, cos, a, p-64), sin, "sin of atan", a, p)
			}
		}
	}
}

func TestTaylorAtTheEdgeOfItsRange(t *testing.T) {
	c := New(mul.Serial)
	defer c.Release()
	for _, w := range []int64{64, 128, 1024, 6400} {
		y := One(new(big.Int), w-2)
		s := slowSeries(y.Sub(y, one), w)
		even, odd := new(big.Int).Add(&s[0], &s[2]), new(big.Int).Add(&s[1], &s[3])
		bound := 11*int64(countTerms(w, 2, expStep)) + 2
		within(t, bound, new(big.Int).Add(even, odd), c.taylor(new(big.Int), y, w, expStep, false), w)
		within(t, bound, new(big.Int).Sub(even, odd), c.taylor(new(big.Int), y, w, expStep, true), w)
	}
	// The longest series is that of the last precision without pieces. With them, restTerms is the limit.
	assert.Less(t, 11*max(int64(countTerms(burstBits, 2, expStep)), restTerms+1)+2, int64(taylorError))
}

func TestPiecesAgreeWithRectangularSplitting(t *testing.T) {
	const w = 4096
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		c := New(e)
		defer c.Release()
		for _, zeros := range []int64{2, 5, 64, 700, 2048} {
			ones := One(new(big.Int), zeros)
			for _, x := range []piece{{ones.Sub(ones, one), 2 * zeros}, {one, zeros + 1}} {
				y := linear.Scale(new(big.Int), x.bits, w+64-x.shift)
				y.Lsh(y, 64)
				for _, negative := range []bool{false, true} {
					want := c.taylor(new(big.Int), y, w+128, expStep, negative)
					within(t, 3, want.Rsh(want, 64), c.expOfPiece(new(big.Int), x, w, negative), "exp", zeros)
				}
				want := c.taylor(new(big.Int), c.Mul(new(big.Int), y, y, w+128), w+128, sineStep, true)
				within(t, 2, c.Mul(want, want, y, w+192), c.sineOfPiece(new(big.Int), x, w), "sin", zeros)
			}
		}
	})
}

func TestTheDecayBoundsTheFactorial(t *testing.T) {
	factorial := big.NewInt(1)
	for k := range int64(300) {
		bits := int64(factorial.Mul(factorial, big.NewInt(k+1)).BitLen())
		decay := TaylorDecay(uint64(k+1), 0)
		assert.Less(t, decay+1, bits)
		assert.Greater(t, decay+k+3, bits-1)
	}
}

func TestConstantsGrowInManyGoroutines(t *testing.T) {
	const longest = 6000
	c := New(mul.Serial)
	defer c.Release()
	log2 := c.Log(new(big.Int), One(new(big.Int), longest+1), longest)
	quarterPi := c.Atan(new(big.Int), One(new(big.Int), longest), longest)

	fresh := [2]constant{{approximate: approximateLog2}, {approximate: pi.Approximate}}
	var got [2][24]big.Int
	var group sync.WaitGroup
	precision := func(i int) int64 { return 1 + int64(i*i*10) }
	for i := range got[0] {
		group.Go(func() {
			c := New(mul.Serial)
			defer c.Release()
			c.read(&got[0][i], &fresh[0], precision(i))
			c.read(&got[1][i], &fresh[1], precision(i))
		})
	}
	group.Wait()
	for i := range got[0] {
		within(t, Slack, linear.Scale(new(big.Int), log2, precision(i)+64-longest), &got[0][i], "log 2", i)
		within(t, Slack, linear.Scale(new(big.Int), quarterPi, precision(i)+66-longest), &got[1][i], "pi", i)
	}
}
