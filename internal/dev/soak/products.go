package main

import (
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
)

var productOperations = []operation{
	{"mul", 8, 1, checkMul},
	{"mulint", 3, 1, checkMulInt},
	{"sqr", 3, 1, checkSqr},
	{"extreme", 3, 1, checkExtremeDigits},
	{"mulwrap", 3, 1, checkMulWrap},
	{"prepared", 3, 1, checkPrepared},
}

// padded returns the limbs of x, now and then under some leading zeros.
func (t *trial) padded(x *big.Int) []big.Word {
	if t.IntN(8) > 0 {
		return x.Bits()
	}
	return slices.Concat(x.Bits(), make([]big.Word, 1+t.IntN(len(x.Bits())+1)))
}

func checkMul(t *trial) (got, want results) {
	n := t.size()
	x, y := t.natural(n), t.natural(t.sizeBeside(n))
	if t.IntN(16) == 0 {
		y = operand.Int(x.Bits()[:t.IntN(n+1)]) // starts where x does, but is no square
	}
	a, b := t.padded(x), t.padded(y)
	z := t.junk(len(a) + len(b))
	t.e.Mul(z, a, b)
	return results{operand.Int(z)}, results{t.oracle.mul(x, y)}
}

func checkSqr(t *trial) (got, want results) {
	x := t.natural(t.size())
	a := t.padded(x)
	z := t.junk(2 * len(a))
	t.e.Mul(z, a, a)
	return results{operand.Int(z)}, results{t.oracle.mul(x, x)}
}

// checkMulInt covers signs, aliasing and destinations with room to spare.
func checkMulInt(t *trial) (got, want results) {
	n := t.size()
	m := t.sizeBeside(n)
	x, y := t.signed(n), t.signed(m)
	z := operand.Int(t.junk(pick(t.Rand, 0, n+m-1, n+m, 3*(n+m))))
	switch t.IntN(5) {
	case 0:
		return results{t.e.MulInt(z, z.Set(x), y)}, results{t.oracle.mul(x, y)}
	case 1:
		return results{t.e.MulInt(z, x, z.Set(y))}, results{t.oracle.mul(x, y)}
	case 2:
		return results{t.e.MulInt(z, z.Set(x), z)}, results{t.oracle.mul(x, x)}
	}
	return results{t.e.MulInt(z, x, y)}, results{t.oracle.mul(x, y)}
}

// wrapOperand draws an operand for a wrap-around product of n limbs.
func (t *trial) wrapOperand(n int) *big.Int { return t.natural(min(t.sizeBeside(n), n)) }

// wrapped returns z + top·B^len(z) and x*y, both modulo w.
func (t *trial) wrapped(z []big.Word, top big.Word, x, y *big.Int, w mul.Wrap) (got, want results) {
	modulus := operand.Int(operand.Ones(len(z)))
	if w.PlusOne() {
		modulus.Add(modulus, big.NewInt(2))
	}
	_, ours := t.oracle.quoRem(operand.Int(append(z, top)), modulus)
	_, theirs := t.oracle.quoRem(t.oracle.mul(x, y), modulus)
	return results{ours}, results{theirs}
}

func checkMulWrap(t *trial) (got, want results) {
	w := t.e.WrapFrom(t.size())
	x := t.wrapOperand(w.Limbs)
	y := pick(t.Rand, x, t.wrapOperand(w.Limbs), t.natural(w.Limbs))
	z := t.junk(w.Limbs)
	return t.wrapped(z, t.e.MulWrap(z, x.Bits(), y.Bits(), w), x, y, w)
}

// checkExtremeDigits gives both operands the digits that are worst for the FFT, at one width.
func checkExtremeDigits(t *trial) (got, want results) {
	n, width := t.size(), 14+t.IntN(7)
	draw := func(n int) *big.Int {
		return t.keep(operand.Int(operand.ExtremeDigits(n, width, pick(t.Rand, -1, 0, 1, 1<<t.IntN(14), 1+t.IntN(n)))))
	}
	x := draw(n)
	y := pick(t.Rand, x, draw(n), draw(t.sizeBeside(n)))
	return results{t.e.MulInt(new(big.Int), x, y)}, results{t.oracle.mul(x, y)}
}

func checkPrepared(t *trial) (got, want results) {
	n := t.size()
	if t.IntN(3) == 0 {
		return checkPreparedWrap(t, t.e.WrapFrom(n))
	}
	y := t.natural(t.sizeBeside(n))
	f := pick(t.Rand, t.e.Prepare, t.e.PrepareLasting)(y.Bits(), n)
	defer f.Release()
	for _, length := range []int{n, t.sizeBeside(n)} {
		x := t.natural(length)
		z := t.junk(length + len(y.Bits()))
		t.e.MulPrepared(z, x.Bits(), f)
		got, want = append(got, operand.Int(z)), append(want, t.oracle.mul(x, y))
	}
	return got, want
}

func checkPreparedWrap(t *trial, w mul.Wrap) (got, want results) {
	y := t.wrapOperand(w.Limbs)
	f := t.e.PrepareWrap(y.Bits(), w)
	defer f.Release()
	for range 2 {
		x, z := t.wrapOperand(w.Limbs), t.junk(w.Limbs)
		ours, theirs := t.wrapped(z, t.e.MulPrepared(z, x.Bits(), f), x, y, w)
		got, want = append(got, ours...), append(want, theirs...)
	}
	return got, want
}
