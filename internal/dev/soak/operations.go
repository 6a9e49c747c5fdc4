package main

import (
	"math/big"
	"slices"
)

// An operation draws operands, and returns bigmul's results and the oracle's.
type operation struct {
	name   string
	weight int // how often it is drawn
	cost   int // its operands are this many times shorter than the longest
	run    func(*trial) (got, want results)
}

type results = []*big.Int

var operations = slices.Concat(
	productOperations,
	quotientOperations,
	residueOperations,
	seriesOperations,
	polynomialOperations,
	listOperations,
	fractionOperations,
	elementaryOperations,
)

func operationNames() []string {
	var names []string
	for _, op := range operations {
		names = append(names, op.name)
	}
	return names
}

// asResult lets text be compared as a number.
func asResult(text []byte) results { return results{new(big.Int).SetBytes(text)} }
