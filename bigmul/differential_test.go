package bigmul

import (
	"fmt"
	"math"
	"math/big"
	oldrand "math/rand"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

var (
	theirType = reflect.TypeFor[*big.Int]()
	ourType   = reflect.TypeFor[*Int]()
)

func TestHasEveryMethodOfBigInt(t *testing.T) {
	for theirs := range theirType.Methods() {
		ours, ok := ourType.MethodByName(theirs.Name)
		require.True(t, ok, "Int lacks %s", theirs.Name)
		require.Equal(t, strings.ReplaceAll(theirs.Type.String(), "*big.Int", "*bigmul.Int"), ours.Type.String())
	}
}

// twins are the methods that take an engine after the receiver.
var twins = map[string]reflect.Value{
	"Mul": reflect.ValueOf((*Int).mul),
	"Quo": reflect.ValueOf((*Int).quo), "Rem": reflect.ValueOf((*Int).rem), "QuoRem": reflect.ValueOf((*Int).quoRem),
	"Div": reflect.ValueOf((*Int).div), "Mod": reflect.ValueOf((*Int).mod), "DivMod": reflect.ValueOf((*Int).divMod),
	"Divide": reflect.ValueOf((*Int).divide),
	"Sqrt":   reflect.ValueOf((*Int).sqrt), "Exp": reflect.ValueOf((*Int).exp),
	"GCD": reflect.ValueOf((*Int).gcd), "ModInverse": reflect.ValueOf((*Int).modInverse),
	"MulRange": reflect.ValueOf((*Int).mulRange), "Binomial": reflect.ValueOf((*Int).binomial),
	"Text": reflect.ValueOf((*Int).text), "Append": reflect.ValueOf((*Int).append),
	"MarshalJSON": reflect.ValueOf((*Int).marshalJSON), "SetString": reflect.ValueOf((*Int).setString),
	"UnmarshalText": reflect.ValueOf((*Int).unmarshalText), "UnmarshalJSON": reflect.ValueOf((*Int).unmarshalJSON),
}

// A call is the receiver and arguments of one method, in math/big's types.
// Equal pointers among them stand for aliasing.
type call struct {
	method reflect.Method
	args   []reflect.Value
}

func (c call) int(i int) *big.Int { return c.args[i].Interface().(*big.Int) }

func put[T any](c call, i int, v T) { c.args[i] = reflect.ValueOf(v) }

// drawCall draws operands of up to the given length.
func drawCall(r *rand.Rand, method reflect.Method, limbs int) call {
	c := call{method: method}
	var ints []*big.Int
	for in := range method.Type.Ins() {
		c.args = append(c.args, reflect.Zero(in))
		switch i := len(c.args) - 1; c.args[i].Interface().(type) {
		case *big.Int:
			ints = append(ints, drawInt(r, limbs, ints))
			put(c, i, ints[len(ints)-1])
		case int:
			put(c, i, r.IntN(66)-1)
		case uint:
			put(c, i, r.UintN(3)<<(4*r.UintN(2)))
		case int64:
			put(c, i, r.Int64N(400)-150)
		case uint64:
			put(c, i, r.Uint64())
		case []big.Word:
			put(c, i, append(operand.Structured(r, r.IntN(limbs)), 0))
		case []byte:
			put(c, i, operand.Signed(r, r.IntN(limbs)).Bytes())
		}
	}
	c.constrain(r, limbs)
	return c
}

func drawInt(r *rand.Rand, limbs int, earlier []*big.Int) *big.Int {
	switch kind := r.IntN(15); {
	case kind < 2 && len(earlier) > 0:
		return earlier[r.IntN(len(earlier))]
	case kind == 2:
		return big.NewInt(r.Int64N(5) - 2)
	case kind == 3 && len(earlier) > 0:
		return new(big.Int).Add(earlier[len(earlier)-1], big.NewInt(r.Int64N(5)-2))
	case kind == 4:
		x := operand.Shapes[r.IntN(len(operand.Shapes))].Draw(r, 1+r.IntN(max(limbs, 1)))
		return x.Mul(x, big.NewInt(1-2*r.Int64N(2)))
	case kind < 9:
		return operand.Signed(r, limbs)
	}
	return operand.Signed(r, r.IntN(limbs+1))
}

// constrain keeps the call within what is defined and quick, and steers it
// towards the cases that matter to its method.
func (c call) constrain(r *rand.Rand, limbs int) {
	switch c.method.Name {
	case "QuoRem", "DivMod":
		if c.int(3) == c.int(0) || c.method.Name == "DivMod" && c.int(3) == c.int(2) { // see TestDivModOverDivisor
			put(c, 3, new(big.Int))
		}
	case "GCD":
		for i := 1; i <= 2; i++ {
			if r.IntN(3) == 0 || c.int(i) == c.int(0) || c.int(i) == c.int(i-1) {
				put(c, i, (*big.Int)(nil))
			}
		}
	case "Exp":
		if r.IntN(4) == 0 {
			put(c, 3, (*big.Int)(nil))
		}
		if m := c.int(3); m == nil || m.Sign() == 0 || len(c.int(2).Bits()) > 12 {
			put(c, 2, big.NewInt(r.Int64N(12)-3))
		}
	case "ModSqrt":
		put(c, 2, big.NewInt([]int64{7, 13, 17, 998244353}[r.IntN(4)]))
	case "ProbablyPrime":
		put(c, 0, operand.Signed(r, r.IntN(3)))
	case "MulRange":
		edge := []int64{0, 0, math.MaxInt64 - 249, math.MinInt64 + 150}[r.IntN(4)]
		put(c, 1, edge+c.args[1].Int())
		put(c, 2, edge+c.args[2].Int())
	case "Binomial":
		put(c, 1, c.args[1].Int()<<(r.IntN(3)*20))
		put(c, 2, max(c.args[2].Int(), -c.args[2].Int())) // see TestBinomialOfNegativeCountIsZero
	case "Divide":
		put(c, 4, RoundingMode(r.IntN(int(ToPositiveInf)+1)))
		if c.int(3) == c.int(0) || c.int(3) == c.int(2) || r.IntN(4) == 0 { // see TestDivide
			put(c, 3, (*big.Int)(nil))
		}
	case "SetString":
		base := []int{0, 10, int(c.args[2].Int())}[r.IntN(3)]
		put(c, 1, drawLiteral(r, base, limbs))
		put(c, 2, base)
	case "UnmarshalText", "UnmarshalJSON":
		put(c, 1, []byte(drawLiteral(r, 0, limbs)))
	case "GobDecode":
		if encoded, _ := operand.Signed(r, r.IntN(limbs)).GobEncode(); r.IntN(4) > 0 {
			put(c, 1, encoded)
		}
	}
}

// drawLiteral returns text in the given base that is most often a number.
func drawLiteral(r *rand.Rand, base, limbs int) string {
	prefix := ""
	if base == 0 {
		i := r.IntN(9)
		prefix, base = []string{"", "", "0b", "0B", "0", "0o", "0O", "0x", "0X"}[i], []int{10, 10, 2, 2, 8, 8, 8, 16, 16}[i]
	}
	digits := operand.Int(operand.Structured(r, r.IntN(limbs+1))).Text(min(max(base, 2), MaxBase))
	if r.IntN(4) == 0 {
		digits = strings.ToUpper(digits)
	}
	text := []string{"", "", "-", "+"}[r.IntN(4)] + prefix + digits
	for r.IntN(2) == 0 {
		at := []int{r.IntN(len(text) + 1), r.IntN(min(len(text), 4) + 1), len(text)}[r.IntN(3)]
		text = text[:at] + []string{"_", "_", "_", "0", "9", " ", "-", "z", ".", "é", "\xff", "null"}[r.IntN(12)] + text[at:]
	}
	return text
}

// outcome makes the call on copies of its arguments, cast to the type as, and
// describes the results, or the panic, and what became of the arguments.
func (c call) outcome(as reflect.Type, invoke func([]reflect.Value) []reflect.Value) (lines []string) {
	args := slices.Clone(c.args)
	copies := map[*big.Int]*big.Int{nil: nil}
	for i, arg := range args {
		switch v := arg.Interface().(type) {
		case *big.Int:
			if _, ok := copies[v]; !ok {
				copies[v] = new(big.Int).Set(v)
			}
			args[i] = reflect.ValueOf(copies[v]).Convert(as)
		case []byte:
			args[i] = reflect.ValueOf(slices.Clone(v))
		case []big.Word:
			args[i] = reflect.ValueOf(slices.Clone(v))
		case *oldrand.Rand:
			args[i] = reflect.ValueOf(oldrand.New(oldrand.NewSource(1)))
		}
	}
	describe := func(v reflect.Value) string {
		if v.Type() != as {
			return fmt.Sprint(v.Interface())
		}
		position := slices.IndexFunc(args, func(arg reflect.Value) bool { return arg.Type() == as && arg.Equal(v) })
		return fmt.Sprintf("argument %d = %x", position, v.Convert(theirType).Interface())
	}
	defer func() {
		if r := recover(); r != nil {
			lines = []string{fmt.Sprint("panic: ", r)}
		}
	}()
	for _, result := range invoke(args) {
		lines = append(lines, describe(result))
	}
	name := c.method.Name
	if name == "SetString" && lines[1] == "false" || strings.HasPrefix(name, "Unmarshal") && lines[0] != "<nil>" {
		return lines // the receiver is undefined
	}
	for _, arg := range args {
		if arg.Type() != reflect.TypeFor[*oldrand.Rand]() {
			lines = append(lines, describe(arg))
		}
	}
	return lines
}

func (c call) compare(t *testing.T, ours func([]reflect.Value) []reflect.Value) {
	t.Helper()
	theirs := func(args []reflect.Value) []reflect.Value {
		if c.method.Name == "Exp" {
			args = withReducedBase(args)
		}
		results := c.method.Func.Call(args)
		if c.method.Name == "GCD" {
			// math/big can leave a zero here that compares below zero.
			if x := args[1].Interface().(*big.Int); x != nil && x.Sign() == 0 {
				x.Abs(x)
			}
		}
		return results
	}
	require.Equal(t, c.outcome(theirType, theirs), c.outcome(ourType, ours), c.method.Name)
}

// withReducedBase steers the arguments of Exp round a fault of Go 1.26, which gives
// an odd negative power of a negative base the wrong sign.
func withReducedBase(args []reflect.Value) []reflect.Value {
	c := call{args: slices.Clone(args)}
	if x, y, m := c.int(1), c.int(2), c.int(3); m != nil && m.Sign() != 0 && y.Sign() < 0 {
		put(c, 1, new(big.Int).Mod(x, m))
	}
	return c.args
}

// largeLimbs is an operand length at which every fast algorithm is in use, as far
// as math/big can follow in a quick test.
func largeLimbs(e *mul.Engine) int {
	q, r, m := e.Tuning.Quotient, e.Tuning.Radix, e.Tuning.Modular
	return min(600, max(3*q.Div, q.Sqrt, 2*r.TextLeaf, 3*r.ParseLeaf, 2*m.HalfGCD, m.Exp)+1)
}

func TestEveryMethodMatchesBigInt(t *testing.T) {
	for method := range theirType.Methods() {
		if method.Name == "Format" || method.Name == "Scan" {
			continue // driven through fmt, in text_test.go
		}
		t.Run(method.Name, func(t *testing.T) {
			ours, _ := ourType.MethodByName(method.Name)
			r := operand.Source(1)
			for i := range testkit.Rounds(200) {
				drawCall(r, method, 1+i%12).compare(t, ours.Func.Call)
			}
			for range testkit.Rounds(10) {
				drawCall(r, method, largeLimbs(mul.Serial)).compare(t, ours.Func.Call)
			}
			// A nil receiver gives the same result or the same panic.
			c := drawCall(r, method, 2)
			put(c, 0, (*big.Int)(nil))
			c.compare(t, ours.Func.Call)
		})
	}
}

func compareTwins(t *testing.T, e *mul.Engine, count int, limbs func(i int) int) {
	for name, twin := range twins {
		method, ok := theirType.MethodByName(name)
		if !ok {
			continue // Go 1.26 has no Divide; see TestDivide
		}
		r := operand.Source(uint64(e.Backend))
		for i := range testkit.Rounds(count) {
			drawCall(r, method, limbs(i)).compare(t, twinOn(twin, e))
		}
	}
}

// twinOn returns the method that a twin is when it gets e.
func twinOn(twin reflect.Value, e *mul.Engine) func([]reflect.Value) []reflect.Value {
	return func(args []reflect.Value) []reflect.Value {
		return twin.Call(slices.Insert(slices.Clone(args), 1, reflect.ValueOf(e)))
	}
}

func TestFastMethodsForcedOntoSmallSizes(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		compareTwins(t, e, 300, func(i int) int { return 1 + i*7%24 })
	})
}

func TestFastMethodsAtMeasuredThresholds(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		compareTwins(t, e, 8, func(i int) int { return largeLimbs(e) >> (i % 4) })
	})
}
