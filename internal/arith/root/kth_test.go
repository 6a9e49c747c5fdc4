package root

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

func wholePower(x *big.Int, k int64) *big.Int { return new(big.Int).Exp(x, big.NewInt(k), nil) }

func plus(x *big.Int, n int64) *big.Int { return new(big.Int).Add(x, big.NewInt(n)) }

// eachKthCase draws roots and degrees whose powers have up to about that many limbs.
func eachKthCase(count, limbs int, test func(root *big.Int, k int64)) {
	r := operand.Source(1)
	for i := range testkit.Rounds(count) {
		k := 3 + r.IntN([]int{1, 6, 60, 600}[i%4])
		length := 2 + r.IntN(limbs*limb.Bits/k+1)
		root := operand.Int(operand.Structured(r, length/limb.Bits+2))
		test(root.Rsh(root, uint(root.BitLen()-length)), int64(k))
	}
}

func TestKthAtAndBetweenPowers(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		eachKthCase(100, 200, func(root *big.Int, k int64) {
			power, next := wholePower(root, k), wholePower(plus(root, 1), k)
			middle := new(big.Int).Add(power, next)
			for _, x := range []*big.Int{power, plus(power, 1), middle.Rsh(middle, 1), plus(next, -1)} {
				testkit.Equal(t, root, Kth(e, x, uint64(k)), "root")
			}
		})
	}
	testkit.EachForcedEngine(t, test)
	test(t, mul.Serial)
}

func TestKthEstimateKeepsItsBound(t *testing.T) {
	eachKthCase(300, 100, func(root *big.Int, k int64) {
		for _, x := range []*big.Int{wholePower(root, k), plus(wholePower(plus(root, 1), k), -1)} {
			r := newRadicand(x, k)
			defer r.block.Release()
			// These lengths take the longest seed, and the steps that gain the most from it.
			for _, extra := range []int64{max(seedBits-r.rootBits, 0), max(2*seedBits-9-r.rootBits, 0), kthGuardBits} {
				s, scaled := r.estimate(mul.Serial, r.rootBits+extra), new(big.Int).Lsh(x, uint(k*extra))
				require.Equal(t, -1, wholePower(plus(s, -kthError), k).Cmp(scaled))
				require.Equal(t, +1, wholePower(plus(s, kthError), k).Cmp(scaled))
			}
		}
	})
}

func TestKthOfLongOperands(t *testing.T) {
	r := operand.Source(2)
	for _, k := range []int64{3, 7, 5000} {
		root := operand.Int(operand.Random(r, testkit.Rounds(6000)/int(k)+1))
		power := wholePower(root, k)
		testkit.Equal(t, root, Kth(mul.Serial, power, uint64(k)), "root")
		testkit.Equal(t, plus(root, -1), Kth(mul.Serial, plus(power, -1), uint64(k)), "root")
	}
}
