package crt_test

import (
	"fmt"
	"log"
	"math"
	"math/big"
	"math/bits"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/crt"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/ntt"
)

func TestLimbsEvaluatesTheCoefficients(t *testing.T) {
	r, limit := operand.Source(1), big.NewInt(1)
	for _, p := range crt.Primes() {
		limit.Mul(limit, new(big.Int).SetUint64(p))
	}
	for _, width := range []int{1, 31, 32, 63, 64, 65, 150, 192, 193, 1000} {
		for _, n := range []int{0, 1, 2, 70} {
			var residues [3][]uint64
			want := new(big.Int)
			for i := range n {
				c := new(big.Int).Sub(limit, big.NewInt(1))
				if width%2 == 0 && i%2 == 1 {
					c.Mod(operand.Int(operand.Structured(r, 1+r.IntN(5))), limit)
				}
				var own [3]uint64
				for k, p := range crt.Primes() {
					own[k] = new(big.Int).Mod(c, new(big.Int).SetUint64(p)).Uint64() + p*r.Uint64N(1<<14)
					residues[k] = append(residues[k], own[k])
				}
				require.Zero(t, c.Cmp(crt.Coefficient(own)))
				want.Add(want, c.Lsh(c, uint(i*width)))
			}
			got, err := crt.Limbs(residues, width)
			require.NoError(t, err)
			require.Len(t, got, len(want.Bits()))
			require.Zero(t, want.Cmp(operand.Int(got)), "%d coefficients of %d bits", n, width)
		}
	}
}

func TestBadInput(t *testing.T) {
	_, err := crt.Limbs([3][]uint64{{1}, {1, 2}, {1}}, 64)
	require.EqualError(t, err, "crt: the three primes have 1, 2 and 1 residues")
	two := [3][]uint64{{1, 2}, {1, 2}, {1, 2}}
	_, err = crt.Limbs(two, 0)
	require.ErrorContains(t, err, "not positive")
	_, err = crt.Limbs(two, math.MaxInt)
	require.ErrorContains(t, err, "too large")
}

func ExamplePrimes() {
	for _, p := range crt.Primes() {
		fmt.Println(bits.Len64(p), (p-1)%(1<<32))
	}
	// Output:
	// 50 0
	// 50 0
	// 50 0
}

func ExampleCoefficient() {
	const c = 1 << 60
	p := crt.Primes()
	fmt.Println(crt.Coefficient([3]uint64{c % p[0], c % p[1], c % p[2]}))
	// Output: 1152921504606846976
}

// A whole multiplier from the parts: (2^64 + 2^63)·(2^64 + 6).
func ExampleLimbs() {
	x, y := []uint64{1 << 63, 1}, []uint64{6, 1}
	var residues [3][]uint64
	for i, p := range crt.Primes() {
		f, err := ntt.NewField(p)
		if err != nil {
			log.Fatal(err)
		}
		residues[i] = f.Convolve(x, y)
	}
	limbs, err := crt.Limbs(residues, 64)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%#x\n", new(big.Int).SetBits(limbs))
	// Output: 0x180000000000000090000000000000000
}
