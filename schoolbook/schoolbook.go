// Package schoolbook multiplies integers limb by limb, in quadratic time. It is
// the fastest method up to about a hundred limbs with AVX-512 IFMA, and a few
// dozen without. Package bigmul chooses a method for you.
package schoolbook

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/machine"
)

// Mul sets z = x*y. All three are little-endian limbs, as [big.Int.Bits] returns
// them, and may have leading zeros. A slice times itself is squared, which is
// faster.
//
// Mul panics unless len(z) == len(x)+len(y) and z shares no memory with x or y.
func Mul(z, x, y []big.Word) {
	limb.CheckProduct("schoolbook", z, x, y)
	On(machine.Serial).Mul(z, x, y)
}

// On is the way in for the rest of this module. Other programs call [Mul].
func On(m *machine.Machine) engine { return engine{m} }

type engine struct{ machine *machine.Machine }

// Mul is the function Mul without its checks. It allocates nothing.
func (e engine) Mul(z, x, y []big.Word) { e.mul(z, x, y) }
