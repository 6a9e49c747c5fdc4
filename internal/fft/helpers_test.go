package fft

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/stretchr/testify/require"
)

// These tests cannot use package testkit, which imports this one.

func eachBackend(t *testing.T, test func(*testing.T, *Transform)) {
	for backend := range cpu.Count {
		t.Run(backend.String(), func(t *testing.T) {
			if !backend.Supported() {
				t.Skipf("this CPU or build lacks the %v back end", backend)
			}
			test(t, For(backend))
		})
	}
}

// eachPlan tries every width at every length up to the given one, or a shorter one under -short.
func (t *Transform) eachPlan(mostPoints int, test func(Plan)) {
	if testing.Short() {
		mostPoints = min(mostPoints, 512)
	}
	for _, l := range t.lengths {
		for width := minWidth; width <= maxWidth && l.points <= mostPoints; width++ {
			test(Plan{l, width})
		}
	}
}

func (p Plan) String() string { return fmt.Sprintf("%d points of %d bits", p.points, p.width) }

func (p Plan) modulus() *big.Int {
	m := big.NewInt(1)
	return m.SetBit(m, p.Limbs()*limb.Bits, 1)
}

// junk returns n limbs of junk, with more beyond them that requireGuard checks.
func junk(n int) []big.Word { return slices.Repeat([]big.Word{0x5a5a5a5a}, n+4)[:n] }

func requireGuard(t *testing.T, z []big.Word) {
	require.Equal(t, junk(4), z[len(z):][:4], "wrote past the end")
}

// requireProduct checks z + top·B^len(z) against x*y modulo the plan's modulus.
func requireProduct(t *testing.T, p Plan, z []big.Word, top big.Word, x, y []big.Word) {
	t.Helper()
	requireGuard(t, z)
	product, bits := new(big.Int).Mul(operand.Int(x), operand.Int(y)), uint(p.Limbs()*limb.Bits)
	high := new(big.Int).Rsh(product, bits)
	product.Sub(product, new(big.Int).Lsh(high, bits)).Sub(product, high)
	if product.Sign() < 0 {
		product.Add(product, p.modulus())
	}
	if product.Cmp(operand.Int(append(slices.Clone(z), top))) != 0 {
		t.Fatalf("%v: the product of %d and %d limbs is wrong", p, len(x), len(y))
	}
}
