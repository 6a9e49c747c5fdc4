package testkit

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/dev/gmp"
	"github.com/bigmul/bigmul/internal/dev/operand"
)

// Guarded runs fill on n limbs of junk between guard words, and returns their value.
func Guarded(t testing.TB, n int, fill func(z []big.Word)) *big.Int {
	t.Helper()
	const guard, junk = 16, 0x5a5a5a5a
	buffer := slices.Repeat([]big.Word{junk}, n+2*guard)
	fill(buffer[guard : guard+n])
	if !slices.Equal(slices.Concat(buffer[:guard], buffer[guard+n:]), slices.Repeat([]big.Word{junk}, 2*guard)) {
		t.Fatalf("wrote outside a result of %d limbs", n)
	}
	return operand.Int(buffer[guard : guard+n])
}

// A LimbProduct sets z = x*y, with len(z) == len(x)+len(y).
type LimbProduct func(z, x, y []big.Word)

// Product checks one product against math/big, and against GMP if it is linked.
func Product(t testing.TB, multiply LimbProduct, x, y []big.Word) {
	t.Helper()
	what := fmt.Sprintf("%d × %d limbs", len(x), len(y))
	got := Guarded(t, len(x)+len(y), func(z []big.Word) { multiply(z, x, y) })
	Equal(t, new(big.Int).Mul(operand.Int(x), operand.Int(y)), got, what)
	if gmp.Available {
		Equal(t, gmp.Mul(operand.Int(x), operand.Int(y)), got, what+", against GMP")
	}
}

// OnesProduct checks all-ones operands of m >= n > 0 limbs, which reach every
// bound, against (B^m - 1)(B^n - 1) = (B^n - 2)·B^m + (B^m - B^n) + 1.
func OnesProduct(t testing.TB, multiply LimbProduct, m, n int, square bool) {
	t.Helper()
	x := operand.Ones(m + 1)
	y := x[1 : n+1]
	if x = x[:m]; square {
		y = x
	}
	z := make([]big.Word, m+n)
	multiply(z, x, y)
	for i, got := range z {
		want := ^big.Word(0)
		switch {
		case i == 0:
			want = 1
		case i < n:
			want = 0
		case i == m:
			want--
		}
		if got != want {
			t.Fatalf("all ones, %d × %d limbs: limb %d is %#x, want %#x", m, n, i, got, want)
		}
	}
}

// LimbMultiplier checks the contract that the public Mul functions on limbs share.
func LimbMultiplier(t *testing.T, pkg string, multiply LimbProduct) {
	r := operand.Source(1)
	for _, m := range []int{0, 1, 2, 17, 100, 450, 2100} {
		x := operand.Structured(r, m)
		Product(t, multiply, x, x)
		for _, n := range []int{0, 1, 9, 300} {
			Product(t, multiply, append(operand.Structured(r, n), 0), x)
		}
	}
	z := make([]big.Word, 4)
	require.PanicsWithValue(t, pkg+": the product of 1 and 2 limbs needs 3 limbs, and z has 4", func() { multiply(z, operand.Ones(1), operand.Ones(2)) })
	require.PanicsWithValue(t, pkg+": z overlaps an operand", func() { multiply(z, z[3:], operand.Ones(3)) })
}

// ShortLengths cover every path through the schoolbook kernels, and the limits of
// their buffers.
func ShortLengths() []int {
	n := []int{207, 208, 209, 417}
	for i := 1; i <= 14 || i <= 66 && !testing.Short(); i++ {
		n = append(n, i)
	}
	return n
}
