package compare

import (
	"fmt"
	"strconv"
)

// A Size holds the lengths of a job's operands. M is zero if there is only one.
type Size struct{ N, M int }

// A Case is an operation at one size: a row of a table.
type Case struct {
	Op    Op
	Size  Size
	Label string // the size as it was asked for, in plain digits
}

// Bytes returns a rough estimate, on the high side, of the memory that all
// contenders need together.
func (c Case) Bytes() float64 { return c.Op.bytes(c.Size) }

// At returns the Case of op at the lone size n.
func (op Op) At(n int) Case {
	c := Case{op, Size{N: n}, strconv.Itoa(n)}
	if op.shape != nil {
		c.Size = op.shape(n)
	}
	return c
}

// Shaped returns the Case of op at the size NxM, if it takes two lengths.
func (op Op) Shaped(n, m int) (Case, error) {
	if op.shape == nil {
		return Case{}, fmt.Errorf("%s takes one number, not a shape", op.Name)
	}
	return Case{op, Size{n, m}, fmt.Sprintf("%dx%d", n, m)}, nil
}

// DefaultCases returns op at the sizes of its standard table.
func (op Op) DefaultCases() []Case {
	var cases []Case
	for _, n := range op.defaults {
		cases = append(cases, op.At(n))
	}
	return cases
}
