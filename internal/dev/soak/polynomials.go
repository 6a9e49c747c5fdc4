package main

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"

	"github.com/bigmul/bigmul/internal/algebra/polymod"
)

var polynomialOperations = []operation{
	{"polymul", 3, 2, checkPolyMul},
	{"polydiv", 1, 4, checkPolyDiv},
	{"points", 1, 16, checkPoints},
	{"polycrt", 1, 64, checkPolyCRT},
	{"widepoly", 2, 4, checkWidePolyDiv},
	{"widepoints", 1, 32, checkWidePoints},
	{"polygcd", 1, 64, checkPolyGCD},
	{"polyroots", 1, 256, checkPolyRoots},
}

// Large primes, with and without a transform of their own.
var primes = []uint64{1<<64 - 59, 1<<61 - 1, 1<<64 - 1<<32 + 1, 0x3fff300000001}

func (t *trial) ring(choices ...uint64) *polymod.WordRing {
	return polymod.NewRing(t.e.Backend, pick(t.Rand, choices...))
}

func (t *trial) anyRing() *polymod.WordRing {
	return t.ring(pick(t.Rand, primes...), 2, 998244353, 1<<(1+t.IntN(63)), max(t.Uint64()>>t.IntN(63), 2))
}

// coefficients draws n numbers below m: noise, the greatest, or a mix with zeros.
func (t *trial) coefficients(m uint64, n int) []uint64 {
	list, style := make([]uint64, n), t.IntN(3)
	for i := range list {
		list[i] = [...]uint64{t.Uint64N(m), m - 1, t.Uint64N(2) * (m - 1)}[style]
	}
	return list
}

// poly draws a polynomial of n coefficients, the first and last of them units.
func (t *trial) poly(m uint64, n int) []uint64 {
	p := t.coefficients(m, n)
	p[0], p[n-1] = m-1, m-1
	return t.keepList(p)
}

// noise draws n numbers that are not zero. Modulo a prime over 2^60 they all
// differ, but for a chance under 2^-32 at the default sizes.
func (t *trial) noise(m uint64, n int) []uint64 {
	list := make([]uint64, n)
	for i := range list {
		list[i] = 1 + t.Uint64N(m-1)
	}
	return t.keepList(list)
}

func (t *trial) keepList(list []uint64) []uint64 {
	t.lists = append(t.lists, [2][]uint64{list, slices.Clone(list)})
	return list
}

// slotBytes has room for any sum of products of two coefficients.
const slotBytes = 24

// pack returns p at 2^(8·slotBytes).
func pack(p []uint64) *big.Int {
	slots := make([]byte, len(p)*slotBytes)
	for i, c := range p {
		binary.BigEndian.PutUint64(slots[len(slots)-i*slotBytes-8:], c)
	}
	return new(big.Int).SetBytes(slots)
}

// mulAdd returns a·b + c modulo m by one product of integers. It needs c no
// longer than a·b.
func (o oracle) mulAdd(m uint64, a, b, c []uint64) []uint64 {
	z, packed := make([]uint64, len(a)+len(b)-1), o.mul(pack(a), pack(b))
	slots := packed.Add(packed, pack(c)).FillBytes(make([]byte, len(z)*slotBytes))
	for at := 0; at < len(slots); at += 8 {
		i := len(z) - 1 - at/slotBytes
		z[i] = bits.Rem64(z[i], binary.BigEndian.Uint64(slots[at:]), m)
	}
	return z
}

func horner(m uint64, p []uint64, x uint64) (value uint64) {
	for _, c := range slices.Backward(p) {
		hi, lo := bits.Mul64(value, x)
		lo, carry := bits.Add64(lo, c, 0)
		value = bits.Rem64(hi+carry, lo, m)
	}
	return value
}

func checkPolyMul(t *trial) (got, want results) {
	ring, n := t.anyRing(), t.size()
	a := t.poly(ring.Modulus(), n)
	b := pick(t.Rand, a, t.poly(ring.Modulus(), t.sizeBeside(n)), t.poly(ring.Modulus(), t.sizeBeside(n)))
	return results{pack(ring.Mul(t.e, a, b))}, results{pack(t.oracle.mulAdd(ring.Modulus(), a, b, nil))}
}

func checkPolyDiv(t *trial) (got, want results) {
	ring, n := t.anyRing(), t.size()
	m, precision := ring.Modulus(), t.sizeBeside(n)
	b, wantQ, wantR := t.poly(m, n), t.poly(m, precision), t.coefficients(m, n-1)
	q, r, _ := ring.QuoRem(t.e, t.keepList(t.oracle.mulAdd(m, wantQ, b, wantR)), b)
	inverse, _ := ring.InverseSeries(t.e, b, precision)
	one := t.oracle.mulAdd(m, b, slices.Concat(inverse, make([]uint64, precision)), nil)[:precision]
	return results{pack(q), pack(r), pack(one)}, results{pack(wantQ), pack(wantR), big.NewInt(1)}
}

// spotChecks is how many of a long list of values meet a quadratic oracle. The
// way back to the operand depends on all of them.
const spotChecks = 16

func checkPoints(t *trial) (got, want results) {
	ring, n := t.ring(primes[:3]...), t.size()
	m := ring.Modulus()
	p, xs := t.poly(m, min(t.sizeBeside(n), n)), t.noise(m, n)
	var values, back []uint64
	if t.IntN(2) == 0 {
		values = ring.EvalMany(t.e, p, xs)
		back, _ = ring.Interpolate(t.e, xs, values)
	} else {
		ratio := xs[0]
		xs = []uint64{1}
		for i := 1; i < n; i++ {
			xs = append(xs, horner(m, []uint64{0, ratio}, xs[i-1]))
		}
		values = ring.EvalGeometric(t.e, p, []uint64{ratio}, n)
		back, _ = ring.InterpolateGeometric(t.e, []uint64{ratio}, values)
	}
	var ours, theirs []uint64
	for range spotChecks {
		i := t.IntN(n)
		ours, theirs = append(ours, values[i]), append(theirs, horner(m, p, xs[i]))
	}
	return results{pack(ours), pack(back)}, results{pack(theirs), pack(p)}
}

func checkPolyCRT(t *trial) (got, want results) {
	ring, n := t.ring(primes...), t.size()
	m, widest := ring.Modulus(), t.sizeBeside(n)
	var moduli [][]uint64
	degree := 0
	for ; degree < n; degree += len(moduli[len(moduli)-1]) - 1 {
		moduli = append(moduli, t.noise(m, 2+t.IntN(min(widest, n))))
	}
	// A polynomial of lower degree than the moduli's product, with one known residue.
	first := moduli[0]
	rest := t.coefficients(m, len(first)-1)
	p := rest
	if degree >= len(first) {
		p = t.oracle.mulAdd(m, first, t.poly(m, degree-len(first)+1), rest)
	}
	tree := ring.NewModuli(t.e, moduli)
	residues := tree.Residues(t.e, t.keepList(ring.Trim(p)))
	back, _ := tree.Combine(t.e, residues)
	return results{pack(residues[0]), pack(back)}, results{pack(rest), pack(p)}
}
