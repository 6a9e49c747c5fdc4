package verify

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/bigmul/bigmul/internal/arith/constant"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/reals"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/stretchr/testify/assert"
)

func TestRealNumbersPassOnlyWithinTheSlack(t *testing.T) {
	c := New(nil, rand.NewPCG(1, 2))
	type subject struct {
		value constant.Constant
		check func(x *big.Int, b uint64) error
	}
	subjects := map[string]subject{"e": {reals.E, func(x *big.Int, b uint64) error { return c.E(x, b, nil) }}}
	for _, a := range []*big.Int{big.NewInt(1), big.NewInt(2), big.NewInt(3), big.NewInt(49), new(big.Int).Lsh(big.NewInt(12345), 3001)} {
		subjects[fmt.Sprint("sqrt ", radix.Brief(a))] = subject{reals.Sqrt(a), func(x *big.Int, b uint64) error { return c.Sqrt(a, x, b) }}
		subjects[fmt.Sprint("log ", radix.Brief(a))] = subject{reals.Log(a), func(x *big.Int, b uint64) error { return c.Log(a, x, b, nil) }}
	}
	for name, s := range subjects {
		for _, places := range []int{1, 2, 40} {
			var z scratch.Nat
			s.value(mul.Serial, &z, places, nil)
			x, b := new(big.Int).SetBits(z.Limbs), uint64(places*limb.Bits)
			for _, sign := range []int64{1, -1} {
				off := func(by int64) *big.Int { return new(big.Int).Add(x, big.NewInt(sign*by)) }
				assert.NoError(t, s.check(off(constant.Slack-8), b), name)
				assert.Error(t, s.check(off(constant.Slack+8), b), name)
			}
			assert.Error(t, s.check(new(big.Int).SetBit(x, int(b/2), 1-x.Bit(int(b/2))), b), name)
			z.Release()
		}
	}
}
