// Package karatsuba multiplies integers by three products of half the size, in
// time n^1.585. The recursion ends in the schoolbook method, at a length measured
// for the CPU. Package bigmul chooses a method for you.
package karatsuba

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
	limb.CheckProduct("karatsuba", z, x, y)
	On(machine.Serial).Mul(z, x, y)
}

// On is the way in for the rest of this module. Other programs call [Mul].
func On(m *machine.Machine) engine { return engine{m} }

type engine struct{ machine *machine.Machine }
