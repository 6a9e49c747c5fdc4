package main

import "math/big"

// An operation draws operands, and returns bigmul's results and the oracle's.
type operation struct {
	name   string
	weight int // how often it is drawn
	cost   int // its operands are this many times shorter than the longest
	run    func(*trial) (got, want results)
}

type results = []*big.Int

var operations = []operation{
	{"mul", 8, 1, checkMul},
	{"mulint", 3, 1, checkMulInt},
	{"sqr", 3, 1, checkSqr},
	{"mulwrap", 3, 1, checkMulWrap},
	{"factor", 3, 1, checkFactor},
	{"div", 4, 1, checkDiv},
	{"divisor", 2, 1, checkDivisor},
	{"sqrt", 2, 1, checkSqrt},
	{"text", 2, 2, checkText},
	{"parse", 2, 2, checkParse},
	{"gcd", 2, 8, checkGCD},
	{"inverse", 1, 8, checkInverse},
	{"exp", 1, 64, checkExp},
	{"pow", 1, 1, checkPow},
	{"product", 1, 2, checkProduct},
	{"factorial", 1, 1, checkFactorial},
	{"binomial", 1, 16, checkBinomial},
	{"fibonacci", 1, 1, checkFibonacci},
	{"pi", 1, 8, checkPi},
	{"polymul", 3, 2, checkPolyMul},
	{"polydiv", 1, 4, checkPolyDiv},
	{"points", 1, 16, checkPoints},
	{"polycrt", 1, 64, checkPolyCRT},
	{"polyint", 1, 4, checkIntegerPolyMul},
	{"modular", 1, 16, checkBasis},
}

func operationNames() []string {
	var names []string
	for _, op := range operations {
		names = append(names, op.name)
	}
	return names
}

// asResult lets text be compared as a number.
func asResult(text []byte) results { return results{new(big.Int).SetBytes(text)} }
