package main

import (
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/algebra/polymod"
	"github.com/bigmul/bigmul/internal/limb"
)

// A bigTrial is a trial in a ring of any size, with polynomials as integers for the oracle.
type bigTrial struct {
	*trial
	ring *polymod.Ring
	m    *big.Int
}

func (t *trial) modulo(m *big.Int) bigTrial { return bigTrial{t, polymod.NewBigRing(t.e, m), m} }

// anyModulus has up to 40 limbs, and mostly a few.
func (t *trial) anyModulus() bigTrial {
	return t.modulo(new(big.Int).Add(t.natural(1+t.IntN(pick(t.Rand, 3, 9, 40))), big.NewInt(2)))
}

// primeModulus draws one of some primes 2^k - c, of 61 bits or more.
func (t *trial) primeModulus() bigTrial {
	form := pick(t.Rand, [2]int64{61, 1}, [2]int64{64, 59}, [2]int64{64, -13}, [2]int64{128, 159}, [2]int64{255, 19}, [2]int64{521, 1})
	m := new(big.Int).Lsh(big.NewInt(1), uint(form[0]))
	return t.modulo(m.Sub(m, big.NewInt(form[1])))
}

// length draws a number of coefficients.
func (t bigTrial) length() int { return 1 + t.size()/t.ring.Width() }

// residues draws n numbers with structure, or all m-1.
func (t bigTrial) residues(n int) results {
	list, greatest := make(results, n), t.IntN(4) == 0
	for i := range list {
		if list[i] = big.NewInt(-1); !greatest {
			list[i] = t.signed(len(t.m.Bits()))
		}
		list[i] = t.oracle.mod(list[i], t.m)
	}
	return list
}

func (t bigTrial) monic(degree int) results { return append(t.residues(degree), big.NewInt(1)) }

// distinct draws n numbers that differ, in rising order.
func (t bigTrial) distinct(n int) results {
	list, gap := t.residues(n), new(big.Int).Quo(t.m, big.NewInt(int64(n)))
	for i, x := range list {
		x.Add(t.oracle.mod(x, gap), t.oracle.mul(gap, big.NewInt(int64(i))))
	}
	return list
}

func (t bigTrial) list(numbers results) []uint64 { return t.keepList(t.ring.FromInts(t.e, numbers...)) }

// mulAdd returns a·b + c by one product of integers. It needs c no longer than a·b.
func (t bigTrial) mulAdd(a, b, c results) results {
	slot := 2*len(t.m.Bits()) + 1
	packed := t.oracle.mul(atPowerOfTwo(a, slot*limb.Bits), atPowerOfTwo(b, slot*limb.Bits))
	z := make(results, len(a)+len(b)-1)
	limbs := slices.Concat(packed.Bits(), make([]big.Word, len(z)*slot))
	for i := range z {
		sum := new(big.Int).SetBits(limbs[i*slot:][:slot:slot])
		if i < len(c) {
			sum.Add(sum, c[i])
		}
		z[i] = t.oracle.mod(sum, t.m)
	}
	return z
}

func (t bigTrial) fromRoots(xs results) results {
	if len(xs) == 1 {
		return results{t.oracle.mod(new(big.Int).Neg(xs[0]), t.m), big.NewInt(1)}
	}
	return t.mulAdd(t.fromRoots(xs[:len(xs)/2]), t.fromRoots(xs[len(xs)/2:]), nil)
}

func checkWidePolyDiv(trial *trial) (got, want results) {
	t := trial.anyModulus()
	b, q := t.monic(t.length()), t.monic(t.length()-1)
	rest := t.monic(t.IntN(len(b) - 1))
	gotQ, gotRest, _ := t.ring.QuoRem(t.e, t.list(t.mulAdd(q, b, rest)), t.list(b))
	return t.ring.Ints(slices.Concat(t.ring.Mul(t.e, t.list(q), t.list(b)), gotQ, gotRest)), slices.Concat(t.mulAdd(q, b, nil), q, rest)
}

func checkWidePoints(trial *trial) (got, want results) {
	t := trial.primeModulus()
	xs := t.distinct(t.length())
	p := t.monic(t.IntN(len(xs)))
	values := t.ring.EvalMany(t.e, t.list(p), t.list(xs))
	for range spotChecks {
		i, value := t.IntN(len(xs)), new(big.Int)
		for _, c := range slices.Backward(p) {
			value = t.oracle.mod(value.Add(t.oracle.mul(value, xs[i]), c), t.m)
		}
		got, want = append(got, t.ring.Int(t.ring.At(values, i))), append(want, value)
	}
	back, _ := t.ring.Interpolate(t.e, t.list(xs), t.keepList(values))
	return append(got, t.ring.Ints(back)...), append(want, p...)
}

// checkPolyGCD multiplies two polynomials with no root in common by the GCD that is to be found.
func checkPolyGCD(trial *trial) (got, want results) {
	t := trial.primeModulus()
	xs := t.distinct(2 + t.length())
	t.Shuffle(len(xs), func(i, j int) { xs[i], xs[j] = xs[j], xs[i] })
	cut, g := pick(t.Rand, len(xs)/2, 1+t.IntN(len(xs)-1)), t.monic(t.length()-1)
	common, _ := t.ring.GCD(t.e, t.list(t.mulAdd(t.fromRoots(xs[:cut]), g, nil)), t.list(t.mulAdd(t.fromRoots(xs[cut:]), g, nil)))
	return t.ring.Ints(common), g
}

func checkPolyRoots(trial *trial) (got, want results) {
	t := trial.primeModulus()
	// Each root takes some products for each bit of the modulus.
	xs := t.distinct(1 + t.length()/t.ring.Width())
	repeated := slices.Concat(xs, xs[:t.IntN(len(xs))])
	return t.ring.Ints(t.ring.Roots(t.e, t.list(t.fromRoots(repeated)))), xs
}
