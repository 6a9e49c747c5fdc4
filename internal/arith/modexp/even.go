package modexp

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/residue"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/tuning"
)

// splits reports whether to find the power separately modulo the odd part of m and modulo its
// power of two, and combine the results. That pays if it lets the odd part use Montgomery's form,
// or if it shortens the modulus by a limb or more for a long exponent.
func splits(t *tuning.Thresholds, x, y, m []big.Word) bool {
	return m[0]&1 == 0 && (len(m) < t.Modular.Remainders && isLong(x, y, m) && !residue.SuitsSpecial(t, m) || m[0] == 0 && len(y) > 1)
}

// If the power of two in a modulus has forkLimbs, the work modulo that part is worth a second
// thread. It takes at least a hundred products.
const forkLimbs = 64

// splitPower is power for an m that 2 divides exactly twos > 0 times.
func splitPower(e *mul.Engine, z, x, y, m []big.Word, twos uint) {
	n, low := len(m)-int(twos/limb.Bits), limb.CeilDiv(int(twos), limb.Bits)
	block := scratch.Get(3*n + 6*low)
	defer block.Release()
	odd, u, v := block.Words(n), block.Words(n), block.Words(low)
	limb.ShiftRight(odd, m[len(m)-n:], twos%limb.Bits)
	switch odd = limb.Trim(odd); {
	case limb.IsOne(odd):
		lowPower(e, v, x, y, twos)
		limb.Set(z, v)
		return
	case low >= forkLimbs && e.Team.Threads() > 1:
		forkPowers(e, u, v, x, y, odd, twos)
	default:
		power(e, u, x, y, odd)
		lowPower(e, v, x, y, twos)
	}

	if limb.Cmp(u, v) == 0 { // as when the power vanishes
		limb.Set(z, limb.Trim(u))
		return
	}
	// With w = (v - u)/odd modulo 2^twos, u + odd·w has both residues and is below m.
	w, inverse, product := block.Words(low), block.Words(low), block.Words(n+3*low)
	negatedInverse(e, inverse, odd, product)
	limb.Set(w, u[:min(n, low)])
	limb.Sub(w, w, v)
	e.Mul(product[:2*low], w, inverse)
	truncate(w, product, twos)
	product = product[:n+low]
	e.Mul(product, odd[:n], w)
	limb.Add(product, product, u)
	limb.Set(z, product[:len(z)])
}

// forkPowers copies x and y, which would escape to the heap by way of the other thread.
func forkPowers(e *mul.Engine, u, v, x, y, odd []big.Word, twos uint) {
	block := scratch.Get(len(x) + len(y))
	defer block.Release()
	base, exponent := block.Words(len(x)), block.Words(len(y))
	limb.Set(base, x)
	limb.Set(exponent, y)
	e.Team.Fork(func() { power(e, u, base, exponent, odd) }, func() { lowPower(e, v, base, exponent, twos) })
}

// lowPower sets z, which just holds k bits, to x^y modulo 2^k.
//
// Only the low k bits of y count. If x is odd, that is because its order divides 2^(k-1). If x is
// even, the power is zero unless y < k.
func lowPower(e *mul.Engine, z, x, y []big.Word, k uint) {
	switch {
	case vanishes(x, y, k):
		limb.Set(z, nil)
	case len(z) == 1:
		mask := ^big.Word(0) >> (limb.Bits - k)
		z[0] = limb.PowWord(x[0], y[0]&mask) & mask
	default:
		block := scratch.Get(2*len(z) + 1)
		defer block.Release()
		exponent, m := block.Words(len(z)), block.Words(int(k/limb.Bits)+1)
		truncate(exponent, y, k)
		limb.Set(m, nil)
		m[len(m)-1] = 1 << (k % limb.Bits)
		if exponent = limb.Trim(exponent); len(exponent) == 0 {
			limb.Set(z, []big.Word{1})
		} else {
			power(e, z, x, exponent, m)
		}
	}
}

// vanishes reports whether 2^k divides x^y, for trimmed x > 0 and y > 0.
func vanishes(x, y []big.Word, k uint) bool {
	if x[0]&1 == 1 || len(y) > 1 {
		return x[0]&1 == 0
	}
	over, twos := bits.Mul(limb.TrailingZeros(x), uint(y[0]))
	return over != 0 || twos >= k
}

// soonVanishes reports whether m divides an early square of x on the way to x^y, as for a power of
// ten modulo another. It tries only the first square that has all the twos of m, where those fill a
// limb. It finds that in z by plain products, most of them short, and so saves the whole split.
func soonVanishes(e *mul.Engine, z, x, y, m []big.Word) bool {
	if m[0] != 0 || x[0]&1 == 1 || !splits(e.Tuning, x, y, m) {
		return false
	}
	early := []big.Word{1 << bits.Len((limb.TrailingZeros(m)-1)/limb.TrailingZeros(x)|1)}
	if limb.Cmp(early, y) > 0 || uint64(early[0]) < limb.BitLen64(m)/limb.BitLen64(x) {
		return false
	}
	var ring residue.Ring
	ring.InitPlain(e, m, 2)
	defer ring.Release()
	limb.Set(z, ring.PowValue(x, early))
	return len(limb.Trim(z)) == 0
}

// truncate sets z, which just holds k bits, to x modulo 2^k.
func truncate(z, x []big.Word, k uint) {
	limb.Set(z, x[:min(len(x), len(z))])
	z[len(z)-1] &= ^big.Word(0) >> (-k % limb.Bits)
}

// negatedInverse sets z = -1/x modulo B^len(z), where B is the limb base and x is
// odd. It needs three times z's length of room.
//
// If x·z + 1 = h·B^d, then z + z·h·B^d is right to twice as many limbs.
func negatedInverse(e *mul.Engine, z, x, room []big.Word) {
	z[0] = -limb.Inverse(x[0])
	for done := 1; done < len(z); done *= 2 {
		more := min(done, len(z)-done)
		factor := x[:min(len(x), done+more)]
		limb.Set(room[:done+more], nil)
		e.Mul(room[:len(factor)+done], factor, z[:done])
		h, product := room[done:done+more], room[done+more:done+3*more]
		limb.AddWord(h, h, 1)
		e.Mul(product, h, z[:more])
		limb.Set(z[done:done+more], product[:more])
	}
}
