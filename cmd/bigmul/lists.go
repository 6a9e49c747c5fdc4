package main

import (
	"fmt"
	"math/big"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
)

const listHelp = `A list is typed, @FILE, or - for standard input. Its numbers are split by commas,
semicolons, spaces or lines, with or without brackets, quotes, comments and a
header. --column takes it from a table. A list is printed one number a line.`

type list = *input.List

// readLists reads two arguments that are lists.
func (j *job) readLists(args []string) (a, b list, err error) {
	if a, err = j.reader.List(args[0]); err != nil {
		return nil, nil, err
	}
	if b, err = j.reader.List(args[1]); err != nil {
		return nil, nil, err
	}
	return a, b, j.reader.CheckColumns()
}

func (j *job) buildList(l list) ([]*big.Int, error) {
	large, err := j.build(l.Large()...)
	if err != nil {
		return nil, err
	}
	return l.Integers(large), nil
}

func (j *job) buildPair(a, b list) (x, y []*big.Int, err error) {
	if x, err = j.buildList(a); err == nil {
		y, err = j.buildList(b)
	}
	return x, y, err
}

func checkLengths(a list, aName string, b list, bName string) error {
	if a.Len() != b.Len() {
		return fmt.Errorf("the lengths differ: %d for the %s and %d for the %s", a.Len(), aName, b.Len(), bName)
	}
	return nil
}

// bitsOf returns the bits of all the numbers together, and of the largest.
func bitsOf(numbers list) (total, largest float64) {
	for i := range numbers.Len() {
		bits := max(numbers.BitLen(i), 1)
		total, largest = total+bits, max(largest, bits)
	}
	return total, largest
}
