// Package memlimit finds how much memory this process may use, and how much it
// has used.
package memlimit

import (
	"fmt"
	"math/bits"
)

// Bytes is an amount of memory. It is a float because estimates for absurd
// jobs overflow every integer type.
type Bytes float64

// Decimal multiples of a byte.
const (
	MB Bytes = 1e6
	GB Bytes = 1e9
)

// String gives three significant digits and a decimal unit.
func (b Bytes) String() string {
	scaled := b
	for _, unit := range []string{"B", "kB", "MB", "GB", "TB", "PB", "EB"} {
		if scaled < 999.5 {
			return fmt.Sprintf("%.3g %s", float64(scaled), unit)
		}
		scaled /= 1000
	}
	return fmt.Sprintf("%.3g B", float64(b))
}

// A Limit is one bound on the memory of this process.
type Limit struct {
	Name string
	Size Bytes

	// Mapped is set when the limit counts address space, used or not. Taken is
	// then the part of Size that the process had mapped when it was asked.
	Mapped bool
	Taken  Bytes
}

// AddressSpace returns the limit that no setting can lift: the size of a
// process on 64-bit systems, and on 32-bit ones the largest slice.
func AddressSpace() Limit {
	size := Bytes(1 << 47)
	if bits.UintSize == 32 {
		size = 1 << 31
	}
	return Limit{Name: "the address space", Size: size}
}

// Limits returns the limits in force that the system tells of: the machine's
// memory, the control group's share of it, and ulimit -v and -d.
func Limits() []Limit { return append(physicalLimits(), Ulimits()...) }
