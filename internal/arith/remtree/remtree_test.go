package remtree

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

var one = big.NewInt(1)

// drawModuli returns moduli of uneven sizes, about `limbs` in all, and their product.
func drawModuli(random *rand.Rand, limbs int, coprime bool) (moduli []*big.Int, product *big.Int) {
	product = big.NewInt(1)
	for limbs > 0 {
		n := 1 + random.IntN(limbs)>>random.IntN(9)
		m := operand.Int(operand.Structured(random, n))
		m.Rsh(m, random.UintN(2)*random.UintN(limb.Bits))
		for m.Cmp(one) <= 0 || coprime && new(big.Int).GCD(nil, nil, m, product).Cmp(one) != 0 {
			m.Add(m, one)
		}
		moduli, limbs = append(moduli, m), limbs-n
		product.Mul(product, m)
	}
	random.Shuffle(len(moduli), func(i, j int) { moduli[i], moduli[j] = moduli[j], moduli[i] })
	return moduli, product
}

func forAll(t *testing.T, longest int, property func(t *testing.T, e *mul.Engine, random *rand.Rand, limbs int)) {
	run := func(rounds, longest int) func(*testing.T, *mul.Engine) {
		return func(t *testing.T, e *mul.Engine) {
			random := operand.Source(uint64(e.Backend))
			for range testkit.Rounds(rounds) {
				property(t, e, random, random.IntN(longest))
			}
		}
	}
	testkit.EachForcedEngine(t, run(100, 40))
	testkit.EachForcedEngine(t, run(10, 400))
	testkit.EachEngine(t, run(6, longest))
}

// Beside a multiple of the product, every fraction in the tree is about to wrap.
func TestResidues(t *testing.T) {
	forAll(t, 3000, func(t *testing.T, e *mul.Engine, random *rand.Rand, limbs int) {
		moduli, product := drawModuli(random, limbs, false)
		tree := New(e, moduli)
		testkit.Equal(t, product, tree.Product(), "product")
		for _, x := range []*big.Int{
			new(big.Int), big.NewInt(-1), product, new(big.Int).Neg(product),
			new(big.Int).Add(product, one), new(big.Int).Sub(product, one), new(big.Int).Rsh(product, 1),
			operand.Signed(random, random.IntN(limbs+1)), operand.Signed(random, 3*limbs),
		} {
			before, residues := new(big.Int).Set(x), tree.Residues(e, x)
			require.Len(t, residues, len(moduli))
			for i, m := range moduli {
				testkit.Equal(t, new(big.Int).Mod(x, m), residues[i], "residue")
				residues[i].Lsh(residues[i], limb.Bits) // must not grow into its neighbour
			}
			testkit.Equal(t, before, x, "the integer afterwards")
		}
	})
}

func TestCombine(t *testing.T) {
	forAll(t, 1500, func(t *testing.T, e *mul.Engine, random *rand.Rand, limbs int) {
		moduli, product := drawModuli(random, limbs, true)
		basis, conflict := NewBasis(e, moduli)
		require.Nil(t, conflict)
		half := new(big.Int).Rsh(product, 1)
		for _, x := range []*big.Int{new(big.Int), big.NewInt(-1), half, new(big.Int).Add(half, one), operand.Signed(random, limbs)} {
			residues := limb.Ints(len(moduli))
			for i, m := range moduli {
				residues[i].Mul(m, operand.Signed(random, random.IntN(3))).Add(residues[i], new(big.Int).Mod(x, m))
			}
			want, got := new(big.Int).Mod(x, product), basis.Combine(e, residues)
			testkit.Equal(t, want, got, "integer")
			if want.Cmp(half) > 0 {
				want.Sub(want, product)
			}
			testkit.Equal(t, want, basis.Centre(got), "centred integer")
		}
	})
}

func TestConflictIsTheFirstPair(t *testing.T) {
	forAll(t, 600, func(t *testing.T, e *mul.Engine, random *rand.Rand, limbs int) {
		moduli, _ := drawModuli(random, 1+limbs, random.IntN(4) > 0)
		multiple := new(big.Int).Mul(moduli[random.IntN(len(moduli))], big.NewInt(1+random.Int64N(2)))
		moduli = slices.Insert(moduli, random.IntN(len(moduli)+1), multiple)
		_, conflict := NewBasis(e, moduli)
		require.NotNil(t, conflict)
		for i, m := range moduli {
			for j := i + 1; j < len(moduli); j++ {
				if factor := new(big.Int).GCD(nil, nil, m, moduli[j]); factor.Cmp(one) != 0 {
					require.Equal(t, [2]int{i, j}, [2]int{conflict.I, conflict.J})
					testkit.Equal(t, factor, conflict.Factor, "shared factor")
					return
				}
			}
		}
		t.Fatal("one modulus is a multiple of another")
	})
}

func TestManyOneLimbModuli(t *testing.T) {
	moduli := operand.Coprimes(testkit.Rounds(8000))
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		basis, conflict := NewBasis(e, moduli)
		require.Nil(t, conflict)
		x := operand.Int(operand.Random(operand.Source(1), len(moduli)-1))
		residues := basis.Residues(e, x)
		for i := 0; i < len(moduli); i += 97 {
			testkit.Equal(t, new(big.Int).Mod(x, moduli[i]), residues[i], "residue")
		}
		testkit.Equal(t, x, basis.Combine(e, residues), "integer")
	})
	forked := operand.Coprimes(3 * forkLimbs) // a smaller tree is built between two checkpoints
	testkit.Cancelled(t, func(e *mul.Engine) { NewBasis(e, forked) })
}
