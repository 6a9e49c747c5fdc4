package main

import (
	"fmt"
	"math/big"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
)

const listHelp = `A list is typed, @FILE, or - for standard input. Its numbers are split by commas,
semicolons, spaces or lines, with or without brackets around them all; a comma
always separates. A list is printed one number a line, and can be read back.`

type list = []input.Number

func (j *job) readLists(args []string) ([]list, error) {
	lists := make([]list, len(args))
	for i, arg := range args {
		var err error
		if lists[i], err = j.reader.List(arg); err != nil {
			return nil, err
		}
	}
	return lists, nil
}

func (j *job) buildPair(a, b list) (x, y []*big.Int, err error) {
	if x, err = j.build(a...); err == nil {
		y, err = j.build(b...)
	}
	return x, y, err
}

func checkLengths(a list, aName string, b list, bName string) error {
	if len(a) != len(b) {
		return fmt.Errorf("the lengths differ: %d for the %s and %d for the %s", len(a), aName, len(b), bName)
	}
	return nil
}

// bitsOf returns the bits of all the numbers together, and of the largest.
func bitsOf(numbers list) (total, largest float64) {
	for _, n := range numbers {
		bits := n.Bits() + 1
		total, largest = total+bits, max(largest, bits)
	}
	return total, largest
}
