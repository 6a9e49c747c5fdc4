package compare

import "math/big"

// gmpJobs holds GMP's way to do each job.
type gmpJobs struct {
	version string

	add, mul, quoRem, gcd, modInverse, jacobi func(x, y *big.Int) Contender

	sqrt          func(x *big.Int) Contender
	exp           func(x, y, m *big.Int) Contender
	probablyPrime func(x *big.Int, rounds int) Contender
	text          func(x *big.Int, base int) Contender
	parse         func(digits string, base int) Contender
	pi            func(decimals int) Contender
	factorialText func(n uint64) Contender
}

func hasGMP() bool { return inGMP.version != "" }
