package bigmul

import (
	"math/big"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

// eachShapedPair visits every pairing of the sweep, at every two of the lengths.
func eachShapedPair(lengths []int, visit func(p pairing, m, n int)) {
	for _, p := range shapedPairs() {
		for _, m := range lengths {
			for _, n := range lengths {
				if m == n || !p.isClose() {
					visit(p, m, n)
				}
			}
		}
	}
}

func TestOperandsWithStructure(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(1)
		eachShapedPair([]int{1, 3, 9, 36}[:min(4, testkit.Rounds(30))], func(p pairing, m, n int) {
			x, y := p.draw(m, n, false)
			if r.IntN(3) == 0 {
				x.Neg(x)
			}
			exponent := []*big.Int{big.NewInt(2), big.NewInt(5), big.NewInt(1<<20 + 1), operand.Int(operand.Structured(r, 2))}[r.IntN(4)]
			for name, operands := range map[string][]*big.Int{
				"QuoRem": {x, y, new(big.Int)}, "Mod": {x, y}, "Quo": {x, y},
				"GCD": {nil, nil, x, y}, "ModInverse": {x, y}, "Exp": {x, exponent, y},
			} {
				method, _ := theirType.MethodByName(name)
				c := call{method, []reflect.Value{reflect.ValueOf(big.NewInt(-7))}}
				for _, v := range operands {
					c.args = append(c.args, reflect.ValueOf(v))
				}
				c.compare(t, twinOn(twins[name], e))
			}
			y.SetBit(y, 0, 1)
			assert.Equal(t, big.Jacobi(x, y), Jacobi(FromBig(x), FromBig(y)), "%v, %d and %d limbs", p, m, n)
		})
	})
}

func TestOperandsWithStructureAllocateNoMore(t *testing.T) {
	if isInstrumented() {
		t.Skip("the race detector and coverage change what is allocated")
	}
	for _, c := range directCalls {
		if !slices.Contains(twoOperands, c.name) {
			continue
		}
		eachShapedPair([]int{1, 2, 9, 16}[:min(4, testkit.Rounds(20))], func(p pairing, m, n int) {
			x, y := p.draw(m, n, c.name == "Jacobi")
			a := &theirs{x: x, y: y, z: new(big.Int), r: new(big.Int)}
			b := &ours{x: FromBig(x), y: FromBig(y), z: new(Int), r: new(Int)}
			want, got := testing.AllocsPerRun(2, func() { c.theirs(a) }), testing.AllocsPerRun(2, func() { c.ours(b) })
			assert.LessOrEqual(t, got, want, "%s of %d and %d limbs, %v", c.name, m, n, p)
		})
	}
}
