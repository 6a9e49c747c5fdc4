package main

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/scratch"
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

// listNeed is the memory to hold and print count integers with that many bits in all.
func (j *job) listNeed(count int, bits float64) memlimit.Bytes {
	const perInteger = 56
	return memlimit.Bytes(float64(count)*perInteger + bits/8 + bits/math.Log2(float64(j.base)))
}

// printList prints count numbers of that many bits in all, one a line. No numbers
// are a pair of brackets, since an empty file is not read as a list.
func (j *job) printList(count int, bits float64, appendNumber func(text []byte, i int) []byte) error {
	if count == 0 {
		return j.print([]byte("[]"))
	}
	const extra = 3 // a sign, a first digit and a newline
	text := scratch.Lasting[byte](int(bits/math.Log2(float64(j.base))) + extra*count)[:0]
	for i := range count {
		if j.engine.Team.Check(); i%256 == 0 {
			j.progress.report(radix.Phase, float64(i)/float64(count))
		}
		text = append(appendNumber(text, i), '\n')
	}
	return j.print(text[:len(text)-1])
}

func (j *job) printIntegers(numbers []*big.Int) error {
	bits := 0.0
	for _, x := range numbers {
		bits += float64(x.BitLen())
	}
	return j.printList(len(numbers), bits, func(text []byte, i int) []byte {
		return radix.Append(j.engine, text, numbers[i], j.base, nil)
	})
}

// printResidues prints numbers below m.
func (j *job) printResidues(numbers []uint64, m uint64) error {
	const strconvBases = 36
	var x big.Int
	return j.printList(len(numbers), float64(len(numbers))*math.Log2(float64(m)), func(text []byte, i int) []byte {
		if j.base <= strconvBases {
			return strconv.AppendUint(text, numbers[i], j.base)
		}
		return x.SetUint64(numbers[i]).Append(text, j.base)
	})
}
