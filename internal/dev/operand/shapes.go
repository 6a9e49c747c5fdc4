package operand

import (
	"math/big"
	"math/rand/v2"

	"github.com/bigmul/bigmul/internal/limb"
)

// A Shape is a kind of number that programs often hold, and on which arithmetic can take a shortcut.
type Shape string

// The shapes, where B is the limb base.
const (
	Uniform    Shape = "uniform"
	Unit       Shape = "B^k" // which is 1 at one limb
	PowerOfTwo Shape = "2^k"
	AboveTwo   Shape = "2^k + 1"
	BelowTwo   Shape = "2^k - 1"
	PowerOfTen Shape = "10^k"
	Shifted    Shape = "shifted" // uniform but for its low half, which is zero
)

// Shapes lists those that have structure.
var Shapes = []Shape{Unit, PowerOfTwo, AboveTwo, BelowTwo, PowerOfTen, Shifted}

// Draw returns a positive number of shape s and n > 0 limbs.
func (s Shape) Draw(r *rand.Rand, n int) *big.Int {
	x := make([]big.Word, n)
	switch s {
	case Uniform:
		x = Random(r, n)
	case Unit:
		x[n-1] = 1
	case PowerOfTwo:
		x[n-1] = 1 << (limb.Bits - 1)
	case AboveTwo:
		x[n-1] = 1 << (limb.Bits - 1)
		x[0]++
	case BelowTwo:
		x = Ones(n)
	case PowerOfTen:
		return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)*limb.Bits*30102/100000), nil)
	case Shifted:
		copy(x[n/2:], Random(r, n-n/2))
	}
	return Int(x)
}
