package modular_test

import (
	"fmt"
	"math/big"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/modular"
)

func newBasis(t testing.TB, moduli []*big.Int) *modular.Basis {
	basis, err := modular.NewBasis(moduli)
	require.NoError(t, err)
	return basis
}

func TestErrorsNameTheCause(t *testing.T) {
	huge := new(big.Int).Lsh(big.NewInt(1), 100000)
	for cause, moduli := range map[string][]*big.Int{
		"index 1 is 1, but must be at least 2":        integers(3, 1),
		"index 0 is 0":                                integers(0),
		"index 2 is -7":                               integers(2, 3, -7),
		"index 0 is nil":                              {nil},
		"index 0 is a negative number of 100001 bits": {new(big.Int).Neg(huge)},
	} {
		_, err := modular.NewBasis(moduli)
		assert.ErrorContains(t, err, cause)
		_, err = modular.Residues(huge, moduli)
		assert.ErrorContains(t, err, cause)
	}
	_, err := modular.NewBasis([]*big.Int{huge, big.NewInt(3), huge})
	assert.EqualError(t, err, "modular: the moduli at indices 0 and 2 share a factor: a number of 100001 bits")

	basis := newBasis(t, integers(2, 3))
	_, err = basis.Combine(integers(1))
	assert.ErrorContains(t, err, "2 for the moduli and 1 for the residues")
	_, err = basis.CombineCentered([]*big.Int{huge, nil})
	assert.ErrorContains(t, err, "residue at index 1 is nil")
}

func TestEveryIntegerOfSmallBases(t *testing.T) {
	for product, moduli := range map[int64][]*big.Int{1: nil, 2: integers(2), 15: integers(5, 3), 180: integers(4, 9, 5)} {
		basis := newBasis(t, moduli)
		require.Equal(t, big.NewInt(product), basis.Product())
		for x := product/2 - product + 1; x <= product/2; x++ {
			residues := basis.Residues(big.NewInt(x))
			assert.Equal(t, fmt.Sprint(x, nil), fmt.Sprint(basis.CombineCentered(residues)))
			assert.Equal(t, fmt.Sprint((x+product)%product, nil), fmt.Sprint(basis.Combine(residues)))
		}
	}
}

func TestNoMemoryIsShared(t *testing.T) {
	moduli, x := integers(101), big.NewInt(42)
	basis, residues := newBasis(t, moduli), []*big.Int{x}
	combined, err := basis.Combine(residues)
	require.NoError(t, err)
	for _, other := range []*big.Int{moduli[0], basis.Product(), basis.Residues(x)[0], combined} {
		other.Bits()[0] = 7
	}
	assert.Equal(t, "42 101 [99]", fmt.Sprint(x, basis.Product(), basis.Residues(big.NewInt(200))))
}

func TestBasisIsSharedByGoroutines(t *testing.T) {
	const n = 2500
	basis := newBasis(t, operand.Coprimes(n))
	var group sync.WaitGroup
	for seed := range uint64(4) {
		group.Go(func() {
			x := operand.Signed(operand.Source(seed), n-1)
			back, err := basis.CombineCentered(basis.Residues(x))
			assert.True(t, err == nil && back.Cmp(x) == 0)
		})
	}
	group.Wait()
}

// byMinors is Laplace's expansion along the first column.
func byMinors(matrix [][]*big.Int) *big.Int {
	if len(matrix) == 0 {
		return big.NewInt(1)
	}
	var rest [][]*big.Int
	for _, row := range matrix {
		rest = append(rest, row[1:])
	}
	sum := new(big.Int)
	for i, row := range slices.Backward(matrix) {
		term := byMinors(slices.Concat(rest[:i], rest[i+1:]))
		sum.Sub(term.Mul(term, row[0]), sum)
	}
	return sum
}

func TestDeterminantAgainstMinors(t *testing.T) {
	random := operand.Source(1)
	// A Hadamard matrix meets the bound.
	matrices := [][][]*big.Int{{integers(1<<61, 1<<61), integers(1<<61, -1<<61)}}
	for range testkit.Rounds(60) {
		matrix, longest := make([][]*big.Int, random.IntN(7)), 2+random.IntN(6)
		for i := range matrix {
			for range matrix {
				matrix[i] = append(matrix[i], operand.Signed(random, random.IntN(longest)))
			}
		}
		matrices = append(matrices, matrix)
	}
	for _, matrix := range matrices {
		got, err := determinant(matrix)
		require.NoError(t, err)
		testkit.Equal(t, byMinors(matrix), got, "determinant")
	}
}

func TestBatchGCDAgainstProducts(t *testing.T) {
	random := operand.Source(2)
	factors, keys := make([]*big.Int, 400), make([]*big.Int, testkit.Rounds(150))
	for i := range factors {
		factors[i] = operand.Int(operand.Random(random, 1024/limb.Bits))
	}
	for i := range keys {
		keys[i] = new(big.Int).Mul(factors[random.IntN(len(factors))], factors[random.IntN(len(factors))])
	}
	keys[1] = keys[0]
	shared, err := batchGCD(keys)
	require.NoError(t, err)
	for i, key := range keys {
		others := big.NewInt(1)
		for _, other := range slices.Concat(keys[:i], keys[i+1:]) {
			others.Mul(others, other).Mod(others, key)
		}
		testkit.Equal(t, others.GCD(nil, nil, others, key), shared[i], "shared factor")
	}
}

func TestSolveAtItsEdges(t *testing.T) {
	x, lcm, err := modular.Solve(nil, nil)
	assert.Equal(t, "0 1 <nil>", fmt.Sprint(x, " ", lcm, " ", err))
	for cause, lists := range map[string][2][]*big.Int{
		"2 for the moduli and 1 for the residues":     {integers(1), integers(2, 3)},
		"the residue at index 0 is nil":               {{nil}, integers(2)},
		"index 1 is 0, but must be at least 1":        {integers(0, 0), integers(2, 0)},
		"the congruences at indices 0 and 1 conflict": {integers(1, 2), integers(4, 6)},
	} {
		_, _, err := modular.Solve(lists[0], lists[1])
		assert.ErrorContains(t, err, cause)
	}
}

func TestSolveIgnoresAModulusOfOne(t *testing.T) {
	for want, lists := range map[string][2][]*big.Int{
		"0 1":    {integers(-5), integers(1)},
		"3 4":    {integers(0, 3), integers(1, 4)},
		"23 105": {integers(9, 2, 3, -1, 2), integers(1, 3, 5, 1, 7)},
		"11 12":  {integers(3, 8, 5), integers(4, 1, 6)},
	} {
		x, lcm, err := modular.Solve(lists[0], lists[1])
		require.NoError(t, err)
		assert.Equal(t, want, fmt.Sprint(x, lcm))
	}
	_, _, err := modular.Solve(integers(0, 1, 2), integers(1, 4, 6))
	assert.ErrorContains(t, err, "indices 1 and 2 conflict")
}
