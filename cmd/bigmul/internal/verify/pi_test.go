package verify

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/constant"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/pi"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/dev/operand"
)

func TestPowersOfTwo(t *testing.T) {
	var moduli [lanes]modulus
	for lane, m := range [lanes]uint64{1, 3, 5, 1<<32 - 1, 1<<32 + 1, 1<<60 - 93, 1<<60 - 1} {
		moduli[lane] = newModulus(m)
	}
	exponents := []uint64{1<<56 - 1, 1<<56 + 63}
	for e, r := uint64(0), operand.Source(1); e < 260; e++ {
		exponents = append(exponents, e, r.Uint64()>>8)
	}
	for _, e := range exponents {
		for lane, got := range powersOfTwo(&moduli, e) {
			require.Equal(t, moduli[lane].pow(2%moduli[lane].m, e), got, "2^%d mod %d", e, moduli[lane].m)
		}
	}
}

func TestFractionAtItsBounds(t *testing.T) {
	p := newModulus(1<<61 - 1)
	for _, numerator := range []uint64{0, 1, 2*p.m - 1} {
		f, a, m := fraction{numerator, 2*p.m - 1}, 2*p.m-1, p.m-2
		want := p.sub(p.divide(p.fold(a), m), p.divide(p.fold(f.numerator), p.fold(f.denominator)))
		f.subtractFrom(p, a, m)
		require.Less(t, max(f.numerator, f.denominator), 2*p.m)
		assert.Equal(t, want, p.divide(p.fold(f.numerator), p.fold(f.denominator)))
	}
}

// bellardInFull returns T as a long number.
func bellardInFull(b uint64) *big.Int {
	total := new(big.Int)
	for n := range termCount(b) {
		for _, s := range series {
			term := new(big.Int).Lsh(big.NewInt(1), uint(b-6-10*n))
			term.Quo(term, new(big.Int).SetUint64(s.step*n+s.offset))
			total.Add(total, term.Mul(term, big.NewInt(s.weight*(1-2*int64(n%2)))))
		}
	}
	return total
}

// witnessOfPi returns a copy of the Witness for so many digits, and their text.
func witnessOfPi(digits, base int) (w constant.Witness, text []byte) {
	var stream radix.Stream
	defer stream.Release()
	_ = pi.Constant.Expand(mul.Serial, &stream, digits, base, func(lent constant.Witness) error {
		w = lent
		w.Fixed, w.Rest = new(big.Int).Set(lent.Fixed), new(big.Int).Set(lent.Rest)
		return nil
	}, nil)
	return w, stream.Append(nil)
}

// A text that is one too small agrees with a rest that is too large by a whole unit.
func TestRestMustBeInRange(t *testing.T) {
	w, _ := witnessOfPi(20, 10)
	w.Rest.SetBit(w.Rest, int(w.Bits-w.Shift), 1)
	_, err := newChecker(t).Expansion(w, 20, 10)
	require.ErrorContains(t, err, "out of range")
}

func TestBellardMatchesItsDefinitionAndItsBound(t *testing.T) {
	c := newChecker(t)
	r, _ := witnessOfPi(1000, 10)
	sizes := []uint64{1000, 3001}
	for b := uint64(6); b < 160; b++ {
		sizes = append(sizes, b)
	}
	for _, b := range sizes {
		want := bellardInFull(b)
		low := lastWord(new(big.Int).Mod(want, new(big.Int).Lsh(big.NewInt(1), 64)))
		require.Equal(t, partialSum{low, c.of(want)}, c.bellard(b, nil), "%d bits", b)
		distance := want.Sub(want, new(big.Int).Rsh(r.Fixed, uint(r.Bits-b)))
		require.Less(t, distance.Abs(distance).Uint64(), bellardError(b))
	}
}

func TestPiFailsAfterAnyFlippedBit(t *testing.T) {
	c := newChecker(t)
	sizes := []int{0, 1, 50, 767}
	if !testing.Short() {
		sizes = append(sizes, 60_000) // several blocks
	}
	for _, base := range []int{10, 16} {
		for _, digits := range sizes {
			w, text := witnessOfPi(digits, base)
			check := func(text []byte) error {
				textCheck, err := c.Expansion(w, digits, base)
				if err != nil {
					return err
				}
				return inPieces(textCheck, text)
			}
			require.NoError(t, c.Pi(w.Fixed, w.Bits, nil))
			for _, field := range []**big.Int{&w.Fixed, &w.Rest} {
				intact := *field
				passesOnlyIntact(t, intact, func(x *big.Int) error {
					*field = x
					return check(text)
				})
				*field = intact
			}
			passesOnlyIntactText(t, text, check)
		}
	}
}

// A fault before the scaling leaves the fields in agreement, and only the series can see it.
func TestSeriesSeesEveryBitBeyondTheSlack(t *testing.T) {
	c := newChecker(t)
	r, _ := witnessOfPi(100, 10)
	check := func(x *big.Int) error { return c.Pi(x, r.Bits, nil) }
	require.NoError(t, check(r.Fixed))
	first := big.NewInt(2*constant.Slack + 2).BitLen()
	for bit := first; bit <= r.Fixed.BitLen(); bit++ {
		require.Error(t, check(flipped(r.Fixed, bit)), "bit %d", bit)
	}
	assert.ErrorContains(t, check(flipped(r.Fixed, first)), "last hexadecimal digits")
	assert.ErrorContains(t, check(flipped(r.Fixed, 200)), "binary pi")
}

func TestSeriesAllowsTheWholeSlack(t *testing.T) {
	c := newChecker(t)
	r, _ := witnessOfPi(300, 10)
	for b := uint(1); b < 600; b += 7 {
		floor := new(big.Int).Rsh(r.Fixed, uint(r.Bits)-b)
		for _, off := range []int64{1 - constant.Slack, constant.Slack} {
			if x := new(big.Int).Add(floor, big.NewInt(off)); x.Sign() > 0 {
				require.NoError(t, c.Pi(x, uint64(b), nil), "%d bits, off by %d", b, off)
			}
		}
	}
}

func BenchmarkBellardForAMillionDecimals(b *testing.B) {
	c := New(nil, operand.Source(1))
	for b.Loop() {
		c.bellard(3_321_929, nil)
	}
}
