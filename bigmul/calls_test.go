package bigmul

import (
	"fmt"
	"math/big"
	"math/rand"

	"github.com/bigmul/bigmul/internal/dev/operand"
)

// A callState is the operands and results of the calls in directCalls.
type callState[T Integer] struct {
	x, y, z, r T
	forms
	str string
	out []byte
	n   int
	f   float64
	ok  bool
	err error
}

// forms are the other arguments, which are as long as x.
type forms struct {
	count             int64
	text, hex         string
	digits, gob, room []byte
	words             []Word
	random            *rand.Rand
}

type (
	theirs = callState[*big.Int]
	ours   = callState[*Int]
)

// newCallState draws x and an odd y of the given lengths.
func newCallState[T Integer](xLimbs, yLimbs int) *callState[T] {
	r := operand.Source(1)
	x, y := operand.Int(operand.Random(r, xLimbs)), operand.Int(operand.Random(r, yLimbs))
	return &callState[T]{x: T(x), y: T(y.SetBit(y, 0, 1)), z: T(new(big.Int)), r: T(new(big.Int))}
}

// withForms adds the other forms of x, which the calls on one number take.
func (s *callState[T]) withForms() *callState[T] {
	x := (*Int)(s.x)
	s.random = rand.New(rand.NewSource(1))
	s.gob, _ = x.GobEncode()
	s.text, s.hex, s.count = x.String(), x.Text(16), int64(x.limbs())
	s.digits, s.room, s.words = []byte(s.text), make([]byte, 24*x.limbs()), operand.Ones(x.limbs())
	return s
}

type directCall struct {
	name   string
	theirs func(*theirs)
	ours   func(*ours)
}

// directCalls spells each call out for both types, since inlining and escape
// analysis work only on direct calls. The "local" ones use values that math/big
// leaves on the stack.
var directCalls = []directCall{
	{"Abs",
		func(s *theirs) { s.z.Abs(s.x) },
		func(s *ours) { s.z.Abs(s.x) }},
	{"Add",
		func(s *theirs) { s.z.Add(s.x, s.y) },
		func(s *ours) { s.z.Add(s.x, s.y) }},
	{"And",
		func(s *theirs) { s.z.And(s.x, s.y) },
		func(s *ours) { s.z.And(s.x, s.y) }},
	{"AndNot",
		func(s *theirs) { s.z.AndNot(s.x, s.y) },
		func(s *ours) { s.z.AndNot(s.x, s.y) }},
	{"Append",
		func(s *theirs) { s.n = len(s.x.Append(make([]byte, 0, 128), 10)) },
		func(s *ours) { s.n = len(s.x.Append(make([]byte, 0, 128), 10)) }},
	{"Append/local",
		func(s *theirs) { s.out = big.NewInt(73).Append(s.room[:0], 10) },
		func(s *ours) { s.out = NewInt(73).Append(s.room[:0], 10) }},
	{"AppendText",
		func(s *theirs) { s.out, _ = s.x.AppendText(s.room[:0]) },
		func(s *ours) { s.out, _ = s.x.AppendText(s.room[:0]) }},
	{"Binomial",
		func(s *theirs) { s.z.Binomial(9, 3) },
		func(s *ours) { s.z.Binomial(9, 3) }},
	{"Binomial/long",
		func(s *theirs) { s.z.Binomial(40*s.count, 8*s.count) },
		func(s *ours) { s.z.Binomial(40*s.count, 8*s.count) }},
	{"Bit",
		func(s *theirs) { s.n = int(s.x.Bit(7)) },
		func(s *ours) { s.n = int(s.x.Bit(7)) }},
	{"BitLen",
		func(s *theirs) { s.n = s.x.BitLen() },
		func(s *ours) { s.n = s.x.BitLen() }},
	{"Bits",
		func(s *theirs) { s.n = len(s.x.Bits()) },
		func(s *ours) { s.n = len(s.x.Bits()) }},
	{"Bytes",
		func(s *theirs) { s.out = s.x.Bytes() },
		func(s *ours) { s.out = s.x.Bytes() }},
	{"Cmp",
		func(s *theirs) { s.n = s.x.Cmp(s.y) },
		func(s *ours) { s.n = s.x.Cmp(s.y) }},
	{"CmpAbs",
		func(s *theirs) { s.n = s.x.CmpAbs(s.y) },
		func(s *ours) { s.n = s.x.CmpAbs(s.y) }},
	{"Div",
		func(s *theirs) { s.z.Div(s.x, s.y) },
		func(s *ours) { s.z.Div(s.x, s.y) }},
	{"DivMod",
		func(s *theirs) { s.z.DivMod(s.x, s.y, s.r) },
		func(s *ours) { s.z.DivMod(s.x, s.y, s.r) }},
	{"DivMod/local",
		func(s *theirs) { big.NewInt(0).DivMod(big.NewInt(73), big.NewInt(10), big.NewInt(0)) },
		func(s *ours) { NewInt(0).DivMod(NewInt(73), NewInt(10), NewInt(0)) }},
	{"Exp",
		func(s *theirs) { s.z.Exp(s.x, big.NewInt(5), s.y) },
		func(s *ours) { s.z.Exp(s.x, NewInt(5), s.y) }},
	{"Exp/long",
		func(s *theirs) { s.z.Exp(big.NewInt(3), s.y, s.x) },
		func(s *ours) { s.z.Exp(NewInt(3), s.y, s.x) }},
	{"Exp/local",
		func(s *theirs) { big.NewInt(0).Exp(big.NewInt(3), big.NewInt(5), big.NewInt(7)) },
		func(s *ours) { NewInt(0).Exp(NewInt(3), NewInt(5), NewInt(7)) }},
	{"Exp/plain",
		func(s *theirs) { s.z.Exp(s.x, big.NewInt(2), nil) },
		func(s *ours) { s.z.Exp(s.x, NewInt(2), nil) }},
	{"FillBytes",
		func(s *theirs) { s.x.FillBytes(s.room) },
		func(s *ours) { s.x.FillBytes(s.room) }},
	{"Float64",
		func(s *theirs) { s.f, _ = s.x.Float64() },
		func(s *ours) { s.f, _ = s.x.Float64() }},
	{"Format",
		func(s *theirs) { s.out = fmt.Appendf(s.room[:0], "%+9d", s.x) },
		func(s *ours) { s.out = fmt.Appendf(s.room[:0], "%+9d", s.x) }},
	{"GCD",
		func(s *theirs) { s.z.GCD(nil, nil, s.x, s.y) },
		func(s *ours) { s.z.GCD(nil, nil, s.x, s.y) }},
	{"GCD/cofactor",
		func(s *theirs) { s.z.GCD(s.r, nil, s.x, s.y) },
		func(s *ours) { s.z.GCD(s.r, nil, s.x, s.y) }},
	{"GCD/local",
		func(s *theirs) { big.NewInt(0).GCD(big.NewInt(0), big.NewInt(0), big.NewInt(12), big.NewInt(18)) },
		func(s *ours) { NewInt(0).GCD(NewInt(0), NewInt(0), NewInt(12), NewInt(18)) }},
	{"GobDecode",
		func(s *theirs) { s.err = s.z.GobDecode(s.gob) },
		func(s *ours) { s.err = s.z.GobDecode(s.gob) }},
	{"GobEncode",
		func(s *theirs) { s.out, _ = s.x.GobEncode() },
		func(s *ours) { s.out, _ = s.x.GobEncode() }},
	{"Int64",
		func(s *theirs) { s.n = int(s.x.Int64()) },
		func(s *ours) { s.n = int(s.x.Int64()) }},
	{"IsInt64",
		func(s *theirs) { s.ok = s.x.IsInt64() },
		func(s *ours) { s.ok = s.x.IsInt64() }},
	{"IsUint64",
		func(s *theirs) { s.ok = s.x.IsUint64() },
		func(s *ours) { s.ok = s.x.IsUint64() }},
	{"Jacobi",
		func(s *theirs) { s.n = big.Jacobi(s.x, s.y) },
		func(s *ours) { s.n = Jacobi(s.x, s.y) }},
	{"Lsh",
		func(s *theirs) { s.z.Lsh(s.x, 7) },
		func(s *ours) { s.z.Lsh(s.x, 7) }},
	{"Lsh/limbs",
		func(s *theirs) { s.z.Lsh(s.x, 128) },
		func(s *ours) { s.z.Lsh(s.x, 128) }},
	{"MarshalJSON",
		func(s *theirs) { s.out, _ = s.x.MarshalJSON() },
		func(s *ours) { s.out, _ = s.x.MarshalJSON() }},
	{"MarshalText",
		func(s *theirs) { s.out, _ = s.x.MarshalText() },
		func(s *ours) { s.out, _ = s.x.MarshalText() }},
	{"Mod",
		func(s *theirs) { s.z.Mod(s.x, s.y) },
		func(s *ours) { s.z.Mod(s.x, s.y) }},
	{"Mod/local",
		func(s *theirs) { s.n = big.NewInt(0).Mod(big.NewInt(73), big.NewInt(10)).Sign() },
		func(s *ours) { s.n = NewInt(0).Mod(NewInt(73), NewInt(10)).Sign() }},
	{"ModInverse",
		func(s *theirs) { s.z.ModInverse(s.x, s.y) },
		func(s *ours) { s.z.ModInverse(s.x, s.y) }},
	{"ModInverse/local",
		func(s *theirs) { big.NewInt(0).ModInverse(big.NewInt(3), big.NewInt(7)) },
		func(s *ours) { NewInt(0).ModInverse(NewInt(3), NewInt(7)) }},
	{"ModSqrt",
		func(s *theirs) { s.z.ModSqrt(s.x, big.NewInt(19)) },
		func(s *ours) { s.z.ModSqrt(s.x, NewInt(19)) }},
	{"Mul",
		func(s *theirs) { s.z.Mul(s.x, s.y) },
		func(s *ours) { s.z.Mul(s.x, s.y) }},
	{"Mul/local",
		func(s *theirs) { s.z.Mul(big.NewInt(7), big.NewInt(10)) },
		func(s *ours) { s.z.Mul(NewInt(7), NewInt(10)) }},
	{"Mul/square",
		func(s *theirs) { s.z.Mul(s.x, s.x) },
		func(s *ours) { s.z.Mul(s.x, s.x) }},
	{"MulRange",
		func(s *theirs) { s.z.MulRange(3, 9) },
		func(s *ours) { s.z.MulRange(3, 9) }},
	{"MulRange/long",
		func(s *theirs) { s.z.MulRange(1, 8*s.count) },
		func(s *ours) { s.z.MulRange(1, 8*s.count) }},
	{"Neg",
		func(s *theirs) { s.z.Neg(s.x) },
		func(s *ours) { s.z.Neg(s.x) }},
	{"Not",
		func(s *theirs) { s.z.Not(s.x) },
		func(s *ours) { s.z.Not(s.x) }},
	{"Or",
		func(s *theirs) { s.z.Or(s.x, s.y) },
		func(s *ours) { s.z.Or(s.x, s.y) }},
	{"ProbablyPrime",
		func(s *theirs) { s.ok = s.x.ProbablyPrime(0) },
		func(s *ours) { s.ok = s.x.ProbablyPrime(0) }},
	{"Quo",
		func(s *theirs) { s.z.Quo(s.x, s.y) },
		func(s *ours) { s.z.Quo(s.x, s.y) }},
	{"Quo/local",
		func(s *theirs) { s.z.Quo(big.NewInt(70), big.NewInt(10)) },
		func(s *ours) { s.z.Quo(NewInt(70), NewInt(10)) }},
	{"QuoRem",
		func(s *theirs) { s.z.QuoRem(s.x, s.y, s.r) },
		func(s *ours) { s.z.QuoRem(s.x, s.y, s.r) }},
	{"Rand",
		func(s *theirs) { s.z.Rand(s.random, s.x) },
		func(s *ours) { s.z.Rand(s.random, s.x) }},
	{"Rem",
		func(s *theirs) { s.z.Rem(s.x, s.y) },
		func(s *ours) { s.z.Rem(s.x, s.y) }},
	{"Rsh",
		func(s *theirs) { s.z.Rsh(s.x, 7) },
		func(s *ours) { s.z.Rsh(s.x, 7) }},
	{"Rsh/limbs",
		func(s *theirs) { s.z.Rsh(s.x, 64) },
		func(s *ours) { s.z.Rsh(s.x, 64) }},
	{"Scan",
		func(s *theirs) { _, s.err = fmt.Sscan(s.text, s.z) },
		func(s *ours) { _, s.err = fmt.Sscan(s.text, s.z) }},
	{"Set",
		func(s *theirs) { s.z.Set(s.x) },
		func(s *ours) { s.z.Set(s.x) }},
	{"SetBit",
		func(s *theirs) { s.z.SetBit(s.x, 7, 1) },
		func(s *ours) { s.z.SetBit(s.x, 7, 1) }},
	{"SetBits",
		func(s *theirs) { s.r.SetBits(s.words) },
		func(s *ours) { s.r.SetBits(s.words) }},
	{"SetBytes",
		func(s *theirs) { s.z.SetBytes(s.gob) },
		func(s *ours) { s.z.SetBytes(s.gob) }},
	{"SetInt64",
		func(s *theirs) { s.z.SetInt64(-5) },
		func(s *ours) { s.z.SetInt64(-5) }},
	{"SetString",
		func(s *theirs) { _, s.ok = s.z.SetString(s.text, 10) },
		func(s *ours) { _, s.ok = s.z.SetString(s.text, 10) }},
	{"SetString/hex",
		func(s *theirs) { _, s.ok = s.z.SetString(s.hex, 16) },
		func(s *ours) { _, s.ok = s.z.SetString(s.hex, 16) }},
	{"SetString/local",
		func(s *theirs) { _, s.ok = big.NewInt(0).SetString("73", 10) },
		func(s *ours) { _, s.ok = NewInt(0).SetString("73", 10) }},
	{"SetUint64",
		func(s *theirs) { s.z.SetUint64(5) },
		func(s *ours) { s.z.SetUint64(5) }},
	{"Sign",
		func(s *theirs) { s.n = s.x.Sign() },
		func(s *ours) { s.n = s.x.Sign() }},
	{"Sqrt",
		func(s *theirs) { s.z.Sqrt(s.x) },
		func(s *ours) { s.z.Sqrt(s.x) }},
	{"Sqrt/local",
		func(s *theirs) { big.NewInt(0).Sqrt(big.NewInt(1)) },
		func(s *ours) { NewInt(0).Sqrt(NewInt(1)) }},
	{"String",
		func(s *theirs) { s.str = s.x.String() },
		func(s *ours) { s.str = s.x.String() }},
	{"String/local",
		func(s *theirs) { s.n = len(s.x.String()) },
		func(s *ours) { s.n = len(s.x.String()) }},
	{"Sub",
		func(s *theirs) { s.z.Sub(s.x, s.y) },
		func(s *ours) { s.z.Sub(s.x, s.y) }},
	{"Text",
		func(s *theirs) { s.str = s.x.Text(16) },
		func(s *ours) { s.str = s.x.Text(16) }},
	{"Text/base62",
		func(s *theirs) { s.n = len(s.x.Text(62)) },
		func(s *ours) { s.n = len(s.x.Text(62)) }},
	{"Text/local",
		func(s *theirs) { s.n = len(s.x.Text(16)) },
		func(s *ours) { s.n = len(s.x.Text(16)) }},
	{"TrailingZeroBits",
		func(s *theirs) { s.n = int(s.x.TrailingZeroBits()) },
		func(s *ours) { s.n = int(s.x.TrailingZeroBits()) }},
	{"Uint64",
		func(s *theirs) { s.n = int(s.x.Uint64()) },
		func(s *ours) { s.n = int(s.x.Uint64()) }},
	{"UnmarshalJSON",
		func(s *theirs) { s.err = s.z.UnmarshalJSON(s.digits) },
		func(s *ours) { s.err = s.z.UnmarshalJSON(s.digits) }},
	{"UnmarshalText",
		func(s *theirs) { s.err = s.z.UnmarshalText(s.digits) },
		func(s *ours) { s.err = s.z.UnmarshalText(s.digits) }},
	{"Xor",
		func(s *theirs) { s.z.Xor(s.x, s.y) },
		func(s *ours) { s.z.Xor(s.x, s.y) }},
}
