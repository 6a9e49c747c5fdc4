package bigmul

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

func clone(x *big.Int) *Int { return FromBig(new(big.Int).Set(x)) }

func TestCastsShareTheNumber(t *testing.T) {
	x := big.NewInt(6)
	require.Same(t, x, FromBig(x).Big())
	require.Same(t, x, BigSlice([]*Int{nil, FromBig(x)})[1])
	require.Empty(t, BigSlice([]*Int(nil)))
}

func TestJacobiMatches(t *testing.T) {
	for x := int64(-9); x <= 9; x++ {
		require.Equal(t, big.Jacobi(big.NewInt(x), big.NewInt(15)), Jacobi(NewInt(x), NewInt(15)))
	}
	require.Panics(t, func() { Jacobi(NewInt(1), NewInt(2)) })
}

// math/big is wrong here, so the oracle gets a separate remainder.
func TestDivModOverDivisor(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(2)
		for i := range 40 {
			x, y := operand.Signed(r, 2+i), operand.Signed(r, 1+i/2)
			wantQ, wantM := new(big.Int).DivMod(x, y, new(big.Int))
			q, m := clone(x), clone(y)
			q.divMod(e, q, m, m)
			testkit.Equal(t, wantQ, q.Big(), "quotient")
			testkit.Equal(t, wantM, m.Big(), "remainder")
		}
	})
}

func TestGCDWritesOverInputs(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		a, b := Fibonacci(new(big.Int), 2001), Fibonacci(new(big.Int), 2000)
		b.Neg(b)
		var want [3]big.Int
		want[0].GCD(&want[1], &want[2], a, b)
		for _, at := range [][3]int{{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}} {
			v := []*Int{clone(a), clone(b), NewInt(7)}
			v[at[0]].gcd(e, v[at[1]], v[at[2]], v[0], v[1])
			for i := range want {
				testkit.Equal(t, &want[i], v[at[i]].Big(), []string{"divisor", "x", "y"}[i])
			}
		}
	})
}

func TestZeroCofactorHasNoSign(t *testing.T) {
	for _, limbs := range []int{1, 100} {
		b := FromBig(operand.Int(operand.Ones(limbs)))
		x := NewInt(1)
		new(Int).GCD(x, nil, new(Int).Mul(b, NewInt(-3)), b)
		require.Zero(t, x.Cmp(new(Int)))
	}
}

func TestMulRangeAtTheEndsOfInt64(t *testing.T) {
	for _, span := range []int64{0, 1, manyFactors - 1, manyFactors, manyFactors + 1, 1000} {
		for _, a := range []int64{math.MinInt64, -span - 1, -span, 1, math.MaxInt64 - span} {
			testkit.Equal(t, new(big.Int).MulRange(a, a+span), NewInt(-5).MulRange(a, a+span).Big(), "range")
		}
	}
	require.Zero(t, NewInt(5).MulRange(math.MinInt64, math.MaxInt64).Sign())
}

func TestBinomialAtTheEndsOfInt64(t *testing.T) {
	for _, c := range [][2]int64{{math.MaxInt64, 100}, {math.MaxInt64, math.MaxInt64 - 100}, {math.MinInt64, 100}} {
		testkit.Equal(t, new(big.Int).Binomial(c[0], c[1]), NewInt(-5).Binomial(c[0], c[1]).Big(), "binomial")
	}
}

func TestBinomialOfNegativeCountIsZero(t *testing.T) {
	for _, c := range [][2]int64{{5, -1}, {0, -1}, {-3, -5}, {math.MaxInt64, math.MinInt64}, {math.MinInt64, math.MinInt64}} {
		require.Zero(t, NewInt(7).Binomial(c[0], c[1]).Sign(), c)
	}
}

func TestImpossibleProductsPanicAtOnce(t *testing.T) {
	z := NewInt(7)
	for _, c := range [][2]int64{{1 << 62, 1 << 55}, {1 << 56, 1 << 55}, {math.MaxInt64, math.MaxInt64 / 2}} {
		require.Regexp(t, "^bigmul: result of Binomial too large", panicOf(func() { z.Binomial(c[0], c[1]) }))
	}
	for _, c := range [][2]int64{{1, math.MaxInt64}, {math.MinInt64, -1}, {1 << 62, 1<<62 + 1<<44}} {
		require.Regexp(t, "^bigmul: result of MulRange too large", panicOf(func() { z.MulRange(c[0], c[1]) }))
	}
	require.Equal(t, "7", z.String())
}

func panicOf(f func()) (message string) {
	defer func() { message = fmt.Sprint(recover()) }()
	f()
	return ""
}

func TestExpIntoUsedReceiver(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		prime := new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 521), big.NewInt(1))
		for _, m := range []*big.Int{nil, big.NewInt(1), prime, new(big.Int).Neg(prime), new(big.Int).Lsh(prime, 70)} {
			for i := range int64(9 * 9) {
				x, y := big.NewInt(i%9-4), big.NewInt(i/9*25-100)
				want, got := new(big.Int).Neg(prime), clone(new(big.Int).Neg(prime))
				base := x
				if m != nil {
					base = new(big.Int).Mod(x, m) // math/big gives a negative one's inverse the wrong sign
				}
				require.Equal(t, want.Exp(base, y, m) == nil, got.exp(e, FromBig(x), FromBig(y), FromBig(m)) == nil)
				testkit.Equal(t, want, got.Big(), "power")
			}
		}
	})
}

func TestExpOfUnitsWithHugeExponent(t *testing.T) {
	for x := int64(-1); x <= 1; x++ {
		y := new(Int).SetUint64(math.MaxUint64)
		require.Equal(t, x, new(Int).Exp(NewInt(x), y, nil).Int64())
	}
}

type record[T any] struct {
	XMLName xml.Name `xml:"record" json:"-"`
	Value   T
	Pointer *T `xml:",attr"`
	Absent  *T
}

func TestEncodingsAreInterchangeable(t *testing.T) {
	r := operand.Source(3)
	for _, limbs := range []int{0, 1, 3, largeLimbs(mul.Serial)} {
		x := operand.Signed(r, limbs)
		theirs := &record[big.Int]{Value: *x, Pointer: x}
		ours := &record[Int]{Value: Int(*x), Pointer: FromBig(x)}
		expectSame := func(got *record[Int]) {
			testkit.Equal(t, x, got.Value.Big(), "value")
			testkit.Equal(t, x, got.Pointer.Big(), "pointer")
			require.Nil(t, got.Absent)
		}
		for _, codec := range []struct {
			marshal   func(any) ([]byte, error)
			unmarshal func([]byte, any) error
		}{{json.Marshal, json.Unmarshal}, {xml.Marshal, xml.Unmarshal}} {
			want, err := codec.marshal(theirs)
			require.NoError(t, err)
			got, err := codec.marshal(ours)
			require.NoError(t, err)
			require.Equal(t, string(want), string(got))
			var decoded record[Int]
			require.NoError(t, codec.unmarshal(want, &decoded))
			expectSame(&decoded)
		}

		var stream bytes.Buffer
		var between record[big.Int]
		var decoded record[Int]
		require.NoError(t, gob.NewEncoder(&stream).Encode(ours))
		require.NoError(t, gob.NewDecoder(&stream).Decode(&between))
		require.NoError(t, gob.NewEncoder(&stream).Encode(&between))
		require.NoError(t, gob.NewDecoder(&stream).Decode(&decoded))
		expectSame(&decoded)
	}
}
