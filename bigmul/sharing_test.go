package bigmul

import (
	"math/big"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

// destinations are the arguments, after the receiver, that a method writes to.
var destinations = map[string][]int{"QuoRem": {3}, "DivMod": {3}, "Divide": {3}, "GCD": {1, 2}}

// A sharing gives a destination the array of an operand. The two are one Int, as
// after a shallow copy, or two, as after SetBits.
type sharing struct {
	destination, operand int
	oneInt               bool
	spare                int // capacity of the array beyond the operand
}

// run makes the call under s. It returns the destinations' values, and whether the
// array still holds the operand for whoever else has it.
func (s sharing) run(c call, as reflect.Type, invoke func([]reflect.Value) []reflect.Value) (values []string, intact bool) {
	defer func() {
		if recover() != nil {
			values, intact = nil, true
		}
	}()
	ints := make([]*big.Int, len(c.args))
	for i, arg := range c.args {
		if arg.Type() == theirType && !arg.IsNil() {
			ints[i] = new(big.Int).Set(c.int(i))
		}
	}
	before := c.int(s.operand)
	array := append(make([]Word, 0, len(before.Bits())+s.spare), before.Bits()...)
	ints[s.operand].SetBits(array)
	if before.Sign() < 0 {
		ints[s.operand].Neg(ints[s.operand])
	}
	ints[s.destination].SetBits(array)
	if s.oneInt {
		ints[s.destination] = ints[s.operand]
	}
	args := slices.Clone(c.args)
	for i, arg := range args {
		if arg.Type() == theirType {
			args[i] = reflect.ValueOf(ints[i]).Convert(as)
		}
	}
	if result := invoke(args)[0]; result.Type() == as && !result.IsNil() {
		for _, i := range append([]int{0}, destinations[c.method.Name]...) {
			values = append(values, ints[i].Text(16))
		}
	}
	return values, slices.Equal(array, before.Bits())
}

// sharings lists the ways in which the call's arguments can share an array.
func (c call) sharings(spare int) (all []sharing) {
	written := append([]int{0}, destinations[c.method.Name]...)
	for _, to := range written {
		for from, arg := range c.args {
			if arg.Type() == theirType && !arg.IsNil() && !c.args[to].IsNil() && !slices.Contains(written, from) {
				all = append(all, sharing{to, from, false, spare}, sharing{to, from, true, spare})
			}
		}
	}
	return all
}

// checkSharing requires the result of an unshared call, and that an operand's array
// survives whenever it does in a call that math/big gets right.
func checkSharing(t *testing.T, method reflect.Method, ours func([]reflect.Value) []reflect.Value, sizes []int) {
	r := operand.Source(1)
	for i, limbs := range sizes {
		c := drawCall(r, method, limbs)
		for _, s := range c.sharings([]int{0, 1, 4, 3 * limbs}[i%4]) {
			theirs, spared := s.run(c, theirType, method.Func.Call)
			got, intact := s.run(c, ourType, ours)
			want, _ := s.run(c, ourType, func(args []reflect.Value) []reflect.Value {
				apart := slices.Clone(args)
				apart[s.operand] = reflect.ValueOf(new(Int).Set(args[s.operand].Interface().(*Int)))
				return ours(apart)
			})
			require.Equal(t, want, got, "%s, %+v", method.Name, s)
			require.False(t, spared && slices.Equal(theirs, want) && !intact, "%s overwrote an operand that math/big spares: %+v, %v", method.Name, s, c.lengths())
		}
	}
}

func (c call) lengths() (limbs []int) {
	for i, arg := range c.args {
		if arg.Type() == theirType && !arg.IsNil() {
			limbs = append(limbs, len(c.int(i).Bits()))
		}
	}
	return limbs
}

func TestDestinationsThatShareAnOperandsArray(t *testing.T) {
	sizes := slices.Repeat([]int{1, 2, 3, 5, 9, 20, 40}, testkit.Rounds(12))
	for method := range theirType.Methods() {
		if method.Type.NumOut() > 0 && method.Type.Out(0) == theirType && method.Name != "Rand" {
			ours, _ := ourType.MethodByName(method.Name)
			checkSharing(t, method, ours.Func.Call, sizes)
		}
	}
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		for name, twin := range twins {
			if method, ok := theirType.MethodByName(name); ok && method.Type.Out(0) == theirType {
				checkSharing(t, method, twinOn(twin, e), sizes[:len(sizes)/3])
			}
		}
	})
}

func TestProductsLeaveASharedArrayAlone(t *testing.T) {
	r := operand.Source(2)
	for _, n := range []int{2, 8, 40, 3000} {
		want, k := operand.Int(operand.Random(r, n)), operand.Int(operand.Random(r, n))
		x := new(big.Int).SetBits(append(make([]Word, 0, 4*n), want.Bits()...))
		new(Int).SetBits(x.Bits()).Mul(FromBig(x), FromBig(k))
		func(n Int) { n.Mul(&n, FromBig(k)) }(*FromBig(x))
		func(n big.Int) { Mul(&n, &n, k) }(*x)
		func(n big.Int) { NewMultiplier(k).Mul(&n, &n) }(*x)
		testkit.Equal(t, want, x, "the shared operand")
	}
}
