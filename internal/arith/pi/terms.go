package pi

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// leafTerms is the most terms that are summed one by one. A term's cost grows with
// the terms before it, and past this many a join costs less than that growth.
const leafTerms = 24

// exactLimbs bounds the length of a span's numbers, with two limbs to spare:
// q(k) < 2^54·k³, and t/q < a(i).
func exactLimbs(i, j uint64) int {
	return int(((j-i)*uint64(54+3*bits.Len64(j))+termBits)/limb.Bits) + 3
}

// sumTerms sets z to the span from i up to j exactly, a term at a time:
// p = p·p(k) and t = t·q(k) ± a(k)·p. The terms shrink, so t stays positive.
func (z *span) sumTerms(e *mul.Engine, i, j uint64) {
	room := exactLimbs(i, j)
	p, t := append(z.p.Reserve(room)[:0], 1), z.t.Reserve(room)[:0]
	for k := big.Word(i); k < big.Word(j); k++ {
		p = timesAll(p, 6*k-5, 6*k-1, 2*k-1)
		t = timesAll(t, k, k, 1<<15, k, 1125, 667*667*667) // q(k), in parts that fit any word
		high, low := bits.Mul(uint(k), slopeA)
		low, carry := bits.Add(low, constantA, 0)
		odd := (k-big.Word(i))%2 == 1
		t = addMultiple(t, p, 0, big.Word(low), odd)
		if high += carry; high != 0 {
			t = addMultiple(t, p, 1, big.Word(high), odd)
		}
	}
	z.p.Limbs, z.t.Limbs = p, limb.Trim(t)
	z.q.setDenominator(e, i, j)
}

// addMultiple returns z ± x·w·B^shift in z's own memory. That must not be negative.
func addMultiple(z, x []big.Word, shift int, w big.Word, subtract bool) []big.Word {
	end := shift + len(x)
	for len(z) <= end {
		z = append(z, 0)
	}
	if subtract {
		limb.SubWord(z[end:], z[end:], limb.SubMulWord(z[shift:end], x, w))
	} else if limb.AddWord(z[end:], z[end:], limb.AddMulWord(z[shift:end], x, w)) != 0 {
		z = append(z, 1)
	}
	return z
}

// setDenominator sets z to q(i)···q(j-1), for at most leafTerms terms. That is the cube of
// i···(j-1) times a power of constantQ from a table. So only i···(j-1), which is a sixth as long
// as the result, is multiplied out term by term.
func (z *float) setDenominator(e *mul.Engine, i, j uint64) {
	const rootLimbs = leafTerms*40/limb.Bits + 1 // as k < 2^40
	var (
		factors    [leafTerms]big.Word
		rootMemory [rootLimbs]big.Word
		square     [2 * rootLimbs]big.Word
		cubeMemory [3 * rootLimbs]big.Word
	)
	for k := i; k < j; k++ {
		factors[k-i] = big.Word(k)
	}
	root := timesAll(append(rootMemory[:0], 1), factors[:j-i]...)
	n := len(root)
	e.MulShort(square[:2*n], root, root)
	e.MulShort(cubeMemory[:3*n], square[:2*n], root)
	cube, power := limb.Trim(cubeMemory[:3*n]), &constantPowers()[j-i]
	e.MulShort(z.Reserve(len(cube)+len(power.Limbs)), cube, power.Limbs)
	z.Trim()
	z.exponent = power.exponent + z.StripZeros()
}

// constantPowers holds constantQ^m for every count m of terms in a leaf.
var constantPowers = sync.OnceValue(func() *[leafTerms + 1]float {
	var powers [leafTerms + 1]float
	power := big.NewInt(1)
	for m := range powers {
		powers[m].Limbs = power.Bits()
		powers[m].exponent = powers[m].StripZeros()
		power = new(big.Int).Mul(power, big.NewInt(constantQ))
	}
	return &powers
})

// timesAll multiplies z in place by the factors, as many at a time as fit a word.
func timesAll(z []big.Word, factors ...big.Word) []big.Word {
	packed := big.Word(1)
	for _, factor := range factors {
		if over, product := bits.Mul(uint(packed), uint(factor)); over == 0 {
			packed = big.Word(product)
		} else {
			z, packed = limb.MulAddGrow(z, packed, 0), factor
		}
	}
	return limb.MulAddGrow(z, packed, 0)
}
