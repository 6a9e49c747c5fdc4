package pi

import (
	"math/big"
	"sync"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/series"
	"github.com/bigmul/bigmul/internal/limb"
)

// Chudnovsky's series is
//
//	426880·√10005/π = Σ (-1)^k·a(k)·p(1)···p(k) / (q(1)···q(k)),  k = 0, 1, ...
//
// with a(k) = 13591409 + 545140134·k, p(k) = (6k-5)(2k-1)(6k-1) and
// q(k) = k³·640320³/24.
const (
	constantA = 13591409
	slopeA    = 545140134
	constantQ = 640320 * 640320 * 640320 / 24
)

// index is k itself.
var index = series.Progression{First: 1, Step: 1}

// laterTerms is what the terms from k = 1 on take away from the first.
var laterTerms = series.Series{
	A: series.Progression{First: constantA + slopeA, Step: slopeA},
	P: []series.Progression{{First: 1, Step: 6}, {First: 5, Step: 6}, {First: 1, Step: 2}},
	// constantQ is in parts that fit any word, and in an order that packs q(k) into two of 64 bits.
	Q:           []series.Progression{index, index, {First: 1 << 15}, index, {First: 1125}, {First: 667 * 667 * 667}},
	Alternates:  true,
	Denominator: denominator,
	// p(k)/q(k) < 1728/640320³ < 2^-47.11, and a(k) < 2^69.1 for k < 2^40.
	Decay: func(k uint64) int64 { return int64(k*4711/100) - 70 },
}

// denominator returns q(i)···q(j-1) for a leaf. That is the cube of
// i···(j-1), a sixth as long, times a power that depends only on the count.
func denominator(e *mul.Engine, i, j uint64) (z series.Float) {
	const rootLimbs = series.MostLeafTerms*40/limb.Bits + 1 // as k < 2^40
	var (
		rootMemory [rootLimbs]big.Word
		square     [2 * rootLimbs]big.Word
		cubeMemory [3 * rootLimbs]big.Word
	)
	root := index.Product(rootMemory[:], i, j)
	n := len(root)
	e.MulShort(square[:2*n], root, root)
	e.MulShort(cubeMemory[:3*n], square[:2*n], root)
	cube, power := limb.Trim(cubeMemory[:3*n]), &constantPowers()[j-i]
	e.MulShort(z.Reserve(len(cube)+len(power.Limbs)), cube, power.Limbs)
	z.Trim()
	z.Exponent = power.Exponent + z.StripZeros()
	return z
}

// constantPowers holds constantQ^m for every count m of terms in a leaf.
var constantPowers = sync.OnceValue(func() *[series.MostLeafTerms + 1]series.Float {
	var powers [series.MostLeafTerms + 1]series.Float
	power := big.NewInt(1)
	for m := range powers {
		powers[m].Limbs = power.Bits()
		powers[m].Exponent = powers[m].StripZeros()
		power = new(big.Int).Mul(power, big.NewInt(constantQ))
	}
	return &powers
})
