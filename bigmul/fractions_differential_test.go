package bigmul

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/reference"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

// This file calls each method of Rat and Float by reflection, beside math/big's. Only
// Format and Scan are left to the tests of text, which drive them through fmt.

var fractionTypes = []reflect.Type{reflect.TypeFor[*big.Rat](), reflect.TypeFor[*big.Float]()}

// fractionTwins are the methods that take an engine after the receiver.
var fractionTwins = map[string]any{
	"Rat.Add": (*Rat).add, "Rat.Sub": (*Rat).sub, "Rat.Mul": (*Rat).mul, "Rat.Quo": (*Rat).quo,
	"Rat.Cmp": (*Rat).cmp, "Rat.SetFrac": (*Rat).setFrac, "Rat.String": (*Rat).string,
	"Rat.RatString": (*Rat).ratString, "Rat.AppendText": (*Rat).appendText,
	"Rat.FloatString": (*Rat).floatString, "Rat.FloatPrec": (*Rat).floatPrec,
	"Rat.Float32": (*Rat).float32, "Rat.Float64": (*Rat).float64,
	"Rat.SetString": (*Rat).setString, "Rat.UnmarshalText": (*Rat).unmarshalText,

	"Float.Mul": (*Float).mul, "Float.Quo": (*Float).quo, "Float.Sqrt": (*Float).sqrt,
	"Float.SetRat": (*Float).setRat, "Float.Text": (*Float).text, "Float.Append": (*Float).append,
	"Float.AppendText": (*Float).appendText, "Float.Parse": (*Float).parse,
	"Float.SetString": (*Float).setString, "Float.UnmarshalText": (*Float).unmarshalText,
}

// documented stands in for the methods where math/big goes against its documentation.
// TestFloatCorners and TestRatCorners pin those cases to values worked out by hand.
var documented = map[string]any{
	"Float.Sqrt": reference.FloatSqrt,
	"Float.Neg":  func(z, x *big.Float) *big.Float { return z.Set(new(big.Float).Neg(x)) },
	"Float.Abs":  func(z, x *big.Float) *big.Float { return z.Set(new(big.Float).Abs(x)) },
	"Float.Sub": func(z, x, y *big.Float) *big.Float {
		if x.Sign() == 0 && y.Sign() != 0 {
			return z.Add(x, new(big.Float).Neg(y))
		}
		return z.Sub(x, y)
	},
	"Float.Uint64": func(x *big.Float) (uint64, Accuracy) {
		u, _ := x.Uint64()
		return u, Accuracy(new(big.Float).SetUint64(u).Cmp(x))
	},
	"Float.Rat": func(x *big.Float, z *big.Rat) (*big.Rat, Accuracy) {
		z, accuracy := x.Rat(z)
		if z != nil {
			z.Set(z) // math/big can leave Denom no reference, though it has set z
		}
		return z, accuracy
	},
	"Float.Parse": reference.FloatParse,
	"Float.SetString": func(z *big.Float, s string) (*big.Float, bool) {
		f, _, err := reference.FloatParse(z, s, 0)
		return f, err == nil
	},
	"Float.UnmarshalText": func(z *big.Float, text []byte) error {
		if _, _, err := reference.FloatParse(z, string(text), 0); err == nil {
			return nil
		}
		return z.UnmarshalText(text)
	},
	"Rat.Float32": func(x *big.Rat) (float32, bool) {
		f, _ := x.Float32()
		return f, isExactly(float64(f), x)
	},
	"Rat.Float64": func(x *big.Rat) (float64, bool) {
		f, _ := x.Float64()
		return f, isExactly(f, x)
	},
}

func isExactly(f float64, x *big.Rat) bool {
	return !math.IsInf(f, 0) && new(big.Rat).SetFloat64(f).Cmp(x) == 0
}

// A fractionCall is a method with its receiver and arguments, in math/big's types.
// Equal pointers among them stand for aliasing.
type fractionCall struct {
	name   string
	method reflect.Method
	args   []any
}

func methodName(m reflect.Method) string { return m.Type.In(0).Elem().Name() + "." + m.Name }

func drawFractionCall(r *rand.Rand, method reflect.Method, limbs int) fractionCall {
	c := fractionCall{name: methodName(method), method: method}
	factors := []*big.Int{operand.Signed(r, 1+r.IntN(limbs)), big.NewInt(10), big.NewInt(5 * 5 * 5 * 5 * 5 * 5 * 5)}
	for in := range method.Type.Ins() {
		var arg any
		switch reflect.Zero(in).Interface().(type) {
		case *big.Float:
			arg = drawFloat(r, limbs)
		case *big.Rat:
			arg = drawRat(r, limbs, factors)
		case *big.Int:
			arg = operand.Rat(r, limbs, factors...).Num()
			if r.IntN(10) == 0 {
				arg = new(big.Int)
			}
		case int:
			arg = r.IntN(3+r.IntN(2)*limbs*limb.Bits/2) - 1
		case uint:
			arg = r.UintN(uint(limbs * limb.Bits))
		case int64:
			arg = int64(r.Uint64()) >> (r.UintN(3) * 31)
		case uint64:
			arg = r.Uint64() >> (r.UintN(3) * 32)
		case float64:
			arg = oneOf(r, math.Float64frombits(r.Uint64()), r.NormFloat64(), 0, math.Inf(-1), math.NaN())
		case bool:
			arg = r.IntN(2) == 0
		case byte:
			arg = "eEffgGbpx?"[r.IntN(10)]
		case RoundingMode:
			arg = operand.Mode(r)
		case []byte:
			arg = []byte("-")[:r.IntN(2)]
		}
		if i := r.IntN(4); i < len(c.args) && reflect.TypeOf(c.args[i]) == in && in.Kind() == reflect.Pointer && r.IntN(2) == 0 {
			arg = c.args[i]
		}
		c.args = append(c.args, arg)
	}
	c.steer(r, limbs)
	return c
}

func oneOf[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func drawFloat(r *rand.Rand, limbs int) *big.Float {
	x := operand.Float(r, oneOf(r, limbs, 1+r.IntN(limbs)))
	switch r.IntN(24) {
	case 0, 1:
		return new(big.Float)
	case 2:
		return x.SetInf(x.Signbit())
	case 3:
		return x.SetFloat64(math.Copysign(0, r.NormFloat64()))
	case 4, 5:
		return x.SetPrec(1 + r.UintN(8))
	case 6:
		return x.SetFloat64(float64(r.IntN(2001)-1000) / 8)
	}
	return x
}

func drawRat(r *rand.Rand, limbs int, factors []*big.Int) *big.Rat {
	switch r.IntN(12) {
	case 0:
		return new(big.Rat)
	case 1:
		return big.NewRat(r.Int64N(9)-4, 1+r.Int64N(8))
	case 2:
		exp := func() *big.Int { return big.NewInt(r.Int64N(int64(limbs) * 30)) }
		denominator := new(big.Int).Exp(big.NewInt(5), exp(), nil)
		return new(big.Rat).SetFrac(operand.Signed(r, limbs), denominator.Lsh(denominator, uint(exp().Uint64())))
	}
	return operand.Rat(r, limbs, factors...)
}

// drawNumeral returns text for a Float or a Rat that is most often a number.
func drawNumeral(r *rand.Rand, base, limbs int) string {
	prefix := ""
	if base == 0 {
		i := r.IntN(8)
		prefix, base = []string{"", "", "", "", "0", "0b", "0O", "0x"}[i], []int{10, 10, 10, 10, 10, 2, 8, 16}[i]
	}
	digits := func() string {
		x := operand.Int(operand.Structured(r, r.IntN(limbs+1)))
		return x.Mul(x, oneOf(r, big.NewInt(1), big.NewInt(1e9), big.NewInt(5*5*5*5*5))).Text(max(base, 2))
	}
	sign := func() string { return oneOf(r, "", "", "-", "+") }
	text := sign() + prefix + oneOf(r, digits(), digits()+".", "."+digits(), digits()+"."+digits())
	if r.IntN(2) == 0 {
		text += oneOf(r, "e", "e", "E", "p", "P") + sign() + fmt.Sprint(r.IntN(oneOf(r, 30, 60*limbs)))
	}
	return damaged(r, text)
}

// damaged returns text, or now and then text with something put in.
func damaged(r *rand.Rand, text string) string {
	for r.IntN(4) == 0 {
		at := oneOf(r, r.IntN(len(text)+1), r.IntN(min(len(text), 4)+1), len(text))
		text = text[:at] + oneOf(r, "_", "_", "_", "9", " ", "-", "e", ".", "é", "\xff", "/") + text[at:]
	}
	return text
}

// steer keeps the call within what is defined and quick, and leads it towards the
// cases that matter to its method.
func (c fractionCall) steer(r *rand.Rand, limbs int) {
	setText := func(text string) {
		if c.args[1] = text; c.method.Name == "UnmarshalText" {
			c.args[1] = []byte(text)
		}
	}
	switch c.name {
	case "Float.Parse":
		base := oneOf(r, 0, 0, 0, 10, 10, 2, 8, 16, 3)
		c.args[1], c.args[2] = drawNumeral(r, base, limbs), base
	case "Float.SetString", "Float.UnmarshalText":
		setText(drawNumeral(r, 0, limbs))
	case "Rat.SetString", "Rat.UnmarshalText":
		text := oneOf(r, drawNumeral(r, 0, limbs), drawLiteral(r, 0, limbs)+"/"+drawLiteral(r, 0, limbs))
		if asksForLongPower(text) {
			text = ""
		}
		setText(text)
	case "Float.GobDecode":
		c.args[1], _ = drawFloat(r, limbs).GobEncode()
	case "Rat.GobDecode":
		c.args[1], _ = drawRat(r, limbs, nil).GobEncode()
	case "Float.Sqrt":
		if x := c.args[1].(*big.Float); r.IntN(3) == 0 {
			x.SetPrec(2*x.Prec()).Mul(x, x)
		} else if r.IntN(8) > 0 {
			x.Abs(x)
		}
	case "Float.Quo":
		if x, y := c.args[1].(*big.Float), c.args[2].(*big.Float); r.IntN(3) == 0 && !x.IsInf() && !y.IsInf() {
			x.SetPrec(x.Prec()+y.Prec()-r.UintN(2)*min(y.Prec(), 1)).Mul(x, y)
		}
	case "Float.Mul":
		if x, y := c.args[1].(*big.Float), c.args[2].(*big.Float); r.IntN(4) == 0 {
			half := oneOf(r, MaxExp/2, MinExp/2)
			x.SetMantExp(x, half-x.MantExp(nil)+r.IntN(3))
			y.SetMantExp(y, half-y.MantExp(nil))
		}
	case "Float.Text", "Float.Append", "Float.AppendText", "Float.MarshalText":
		if prec, ok := c.args[len(c.args)-1].(int); !ok || prec < 0 {
			avoidWrongShortest(c.args[0].(*big.Float))
		}
	case "Float.Int":
		c.args[1] = oneOf(r, c.args[1], any((*big.Int)(nil)))
	case "Float.Rat":
		c.args[1] = oneOf(r, c.args[1], any((*big.Rat)(nil)))
	case "Float.MantExp":
		c.args[1] = oneOf(r, c.args[1], any((*big.Float)(nil)))
	case "Rat.Cmp":
		if x, y := c.args[0].(*big.Rat), c.args[1].(*big.Rat); r.IntN(2) == 0 {
			y.Mul(x, big.NewRat(1000+r.Int64N(3)-1, 1000))
		}
	}
}

// avoidWrongShortest moves x off the values whose shortest text math/big can get wrong.
func avoidWrongShortest(x *big.Float) {
	if x.MinPrec() == 1 {
		x.SetPrec(max(x.Prec(), 2)).Mul(x, big.NewFloat(3))
	}
	if !reference.HasTrueShortest(x) {
		x.SetPrec(x.Prec() + 1)
	}
}

// asksForLongPower reports whether text has an exponent that a Rat would accept, but
// that takes math/big too long for a test.
func asksForLongPower(text string) bool {
	exponent := strings.ReplaceAll(text[strings.LastIndexAny(text, "eEpP")+1:], "_", "")
	length := len(strings.TrimLeft(exponent, "+-0"))
	return strings.ContainsAny(text, "eEpP") && 5 < length && length <= 8
}

// hasOwnDenom reports whether Denom is a reference, as it is once x has been set.
func hasOwnDenom(x *big.Rat) bool {
	first := x.Denom()
	return x.Denom() == first
}

// stateOf describes all that can be seen of a value.
func stateOf(v any) string {
	switch x := v.(type) {
	case *Int:
		return stateOf(x.Big())
	case *Rat:
		return stateOf(x.Big())
	case *Float:
		return stateOf(x.Big())
	case *trueFloat:
		return stateOf(&x.value)
	case *big.Int:
		return x.Text(16)
	case *big.Rat:
		if x != nil {
			return fmt.Sprintf("%x/%x, a reference: %t", x.Num(), x.Denom(), hasOwnDenom(x))
		}
		return "<nil>"
	case *big.Float:
		if x != nil {
			return fmt.Sprint(x.Text('p', 0), " ", x.Prec(), x.Mode(), x.Acc())
		}
	case []byte:
		return fmt.Sprintf("%q", x)
	}
	return fmt.Sprintf("%[1]T %[1]v", v)
}

func copyOf(v any) any {
	switch x := v.(type) {
	case *big.Int:
		return new(big.Int).Set(x)
	case *big.Rat:
		if !hasOwnDenom(x) {
			return new(big.Rat) // keeps a zero value unset
		}
		return new(big.Rat).Set(x)
	}
	return new(big.Float).Copy(v.(*big.Float))
}

// outcome calls f on copies of the arguments, with e after the receiver unless it is
// nil. It describes the results, or the panic, and what became of the arguments.
func (c fractionCall) outcome(f reflect.Value, e *mul.Engine) (lines []string) {
	var args []reflect.Value
	for i, arg := range c.args {
		v := reflect.ValueOf(arg)
		if text, ok := arg.([]byte); ok {
			v = reflect.ValueOf(slices.Clone(text))
		} else if v.Kind() == reflect.Pointer && !v.IsNil() {
			if first := slices.IndexFunc(c.args, func(other any) bool { return other == arg }); first < i {
				v = args[first]
			} else {
				v = reflect.ValueOf(copyOf(arg))
			}
		}
		if ours, ok := counterparts[v.Type()]; ok && f.Type().In(0) != c.method.Type.In(0) {
			v = v.Convert(ours)
		}
		args = append(args, v)
	}
	defer func() {
		if r := recover(); r != nil {
			lines = []string{"panic: " + stateOf(r)}
		}
	}()
	in := args
	if e != nil {
		in = slices.Insert(slices.Clone(args), 1, reflect.ValueOf(e))
	}
	failed := false
	for _, result := range f.Call(in) {
		if err, ok := result.Interface().(error); ok {
			lines, failed = append(lines, err.Error()), true
			continue
		}
		position := slices.IndexFunc(args, func(arg reflect.Value) bool { return arg.Kind() == reflect.Pointer && arg.Equal(result) })
		lines = append(lines, fmt.Sprintf("argument %d = %s", position, stateOf(result.Interface())))
		failed = failed || c.method.Name == "SetString" && result.IsZero()
	}
	for _, arg := range args {
		if !failed { // or else the receiver is undefined
			lines = append(lines, stateOf(arg.Interface()))
		}
	}
	return lines
}

func (c fractionCall) compare(t *testing.T, ours reflect.Value, e *mul.Engine) {
	t.Helper()
	theirs := c.method.Func
	if f, ok := documented[c.name]; ok {
		theirs = reflect.ValueOf(f)
	}
	if want, got := c.outcome(theirs, nil), c.outcome(ours, e); !slices.Equal(want, got) {
		var args []string
		for _, arg := range c.args {
			args = append(args, stateOf(arg))
		}
		require.Equal(t, want, got, "%s of %q", c.name, args)
	}
}

func eachFractionMethod(test func(reflect.Method)) {
	for _, theirs := range fractionTypes {
		for method := range theirs.Methods() {
			if method.Name != "Format" && method.Name != "Scan" {
				test(method)
			}
		}
	}
}

func TestEveryMethodMatchesBigRatAndFloat(t *testing.T) {
	eachFractionMethod(func(method reflect.Method) {
		t.Run(methodName(method), func(t *testing.T) {
			ours, _ := counterparts[method.Type.In(0)].MethodByName(method.Name)
			r := operand.Source(1)
			for i := range testkit.Rounds(250) {
				drawFractionCall(r, method, 1+i%2*r.IntN(8)).compare(t, ours.Func, nil)
			}
			// A nil receiver gives the same result, or a panic as well.
			c := drawFractionCall(r, method, 2)
			c.args[0] = reflect.Zero(method.Type.In(0)).Interface()
			if strings.HasSuffix(c.name, "Text") && !strings.Contains(c.name, "Unmarshal") || method.Name == "GobEncode" {
				c.compare(t, ours.Func, nil)
			}
		})
	})
}

func compareFractionTwins(t *testing.T, e *mul.Engine, count int, limbs func(name string, i int) int) {
	compared := 0
	eachFractionMethod(func(method reflect.Method) {
		if twin, ok := fractionTwins[methodName(method)]; ok {
			compared++
			r := operand.Source(2 + uint64(e.Backend))
			for i := range max(testkit.Rounds(count), 1) {
				drawFractionCall(r, method, limbs(methodName(method), i)).compare(t, reflect.ValueOf(twin), e)
			}
		}
	})
	require.Equal(t, len(fractionTwins), compared)
}

func TestRatAndFloatForcedOntoSmallSizes(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		compareFractionTwins(t, e, 150, func(_ string, i int) int { return 1 + i%9 })
	})
}

func TestRatAndFloatAtMeasuredThresholds(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		compareFractionTwins(t, e, 8, func(name string, i int) int {
			switch name {
			case "Float.Mul":
				return e.Tuning.Fraction.Mul * (2 + i) / 2
			case "Float.Quo", "Float.SetRat":
				return e.Tuning.Fraction.Quo * (2 + i%3) / 2
			}
			return 60 >> (i % 3)
		})
	})
}
