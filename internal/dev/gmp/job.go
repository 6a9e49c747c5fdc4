package gmp

import (
	"math"
	"math/big"
)

// An opcode selects the operation of a Job, in the order of the enum in job.h.
type opcode int

const (
	opMul opcode = iota
	opQuoRem
	opSqrt
	opText
	opParse
	opGCD
	opExtendedGCD
	opModInverse
	opExpMod
	opPow
	opFactorial
	opFactorialText
	opFibonacci
	opBinomial
	opPi
	opAdd
	opSub
	opLsh
	opRsh
	opJacobi
	opProbablyPrime
	opNextPrime
	opRoot
)

// A Job is one operation with its operands, made for timing: Run repeats it
// inside C, into outputs that GMP reuses, and converts nothing.
type Job struct {
	op       opcode
	operands [3]*big.Int
	digits   []byte // ends in NUL
	base     int
	n, k     uint64
	ints     int // how many integers the operation yields
	out      *outputs
}

// A Result is what a Job computed. It is empty when there is no answer.
type Result struct {
	Ints []*big.Int
	Text []byte
}

func newJob(op opcode, ints int, operands ...*big.Int) *Job {
	j := &Job{op: op, ints: ints, base: 10}
	for i, x := range operands {
		for _, earlier := range operands[:i] {
			// GMP takes operands that start at one address to be equally long.
			if a, b := x.Bits(), earlier.Bits(); len(a) != len(b) && min(len(a), len(b)) > 0 && &a[0] == &b[0] {
				x = new(big.Int).Set(x)
			}
		}
		j.operands[i] = x
	}
	return j
}

func countJob(op opcode, ints int, n, k uint64) *Job {
	need(max(n, k) <= math.MaxUint, "count does not fit a word")
	j := newJob(op, ints)
	j.n, j.k = n, k
	return j
}

func withCount(op opcode, x *big.Int, n uint64) *Job {
	j := countJob(op, 1, n, 0)
	j.operands[0] = x
	return j
}

func (j *Job) inBase(base int) *Job {
	need(2 <= base && base <= big.MaxBase, "base out of range")
	j.base = base
	return j
}

// MulJob is [Mul] by mpz_mul, which squares when x and y are the same Int.
func MulJob(x, y *big.Int) *Job { return newJob(opMul, 1, x, y) }

// QuoRemJob is [QuoRem] by mpz_tdiv_qr.
func QuoRemJob(x, y *big.Int) *Job {
	need(y.Sign() != 0, "division by zero")
	return newJob(opQuoRem, 2, x, y)
}

// SqrtJob is [Sqrt] by mpz_sqrt.
func SqrtJob(x *big.Int) *Job {
	need(x.Sign() >= 0, "square root of a negative number")
	return newJob(opSqrt, 1, x)
}

// TextJob is [Text] by mpz_get_str.
func TextJob(x *big.Int, base int) *Job { return newJob(opText, 0, x).inBase(base) }

// ParseJob is [Parse] by mpz_set_str.
func ParseJob(s string, base int) *Job {
	j := newJob(opParse, 1).inBase(base)
	j.digits = translate(append([]byte(s), 0), base)
	return j
}

// GCDJob is [GCD] by mpz_gcd.
func GCDJob(a, b *big.Int) *Job { return newJob(opGCD, 1, a, b) }

// ExpJob is [Exp] by mpz_powm, or by mpz_pow_ui without a modulus.
func ExpJob(x, y, m *big.Int) *Job {
	need(y.Sign() >= 0, "negative exponent")
	if m != nil && m.Sign() != 0 {
		return newJob(opExpMod, 1, x, y, m)
	}
	need(y.IsUint64(), "exponent too large")
	return withCount(opPow, x, y.Uint64())
}

// ModInverseJob is [ModInverse] by mpz_invert.
func ModInverseJob(a, m *big.Int) *Job {
	need(m.Sign() != 0, "zero modulus")
	return newJob(opModInverse, 1, a, m)
}

// JacobiJob is [Jacobi] by mpz_jacobi.
func JacobiJob(x, y *big.Int) *Job {
	need(y.Bit(0) == 1, "Jacobi symbol over an even number")
	return newJob(opJacobi, 1, x, y)
}

// ProbablyPrimeJob is [ProbablyPrime] by mpz_probab_prime_p. It yields 1 or 0.
func ProbablyPrimeJob(x *big.Int, rounds int) *Job {
	need(x.Sign() >= 0 && rounds >= 0, "negative number or count of rounds")
	return withCount(opProbablyPrime, x, uint64(rounds))
}

// NextPrimeJob is [NextPrime] by mpz_nextprime.
func NextPrimeJob(x *big.Int) *Job { return newJob(opNextPrime, 1, x) }

// RootJob is [Root] by mpz_root.
func RootJob(x *big.Int, k uint) *Job {
	need(k > 0 && (x.Sign() >= 0 || k%2 == 1), "no such root")
	return withCount(opRoot, x, uint64(k))
}

// AddJob finds x+y by mpz_add.
func AddJob(x, y *big.Int) *Job { return newJob(opAdd, 1, x, y) }

// SubJob finds x-y by mpz_sub.
func SubJob(x, y *big.Int) *Job { return newJob(opSub, 1, x, y) }

// LshJob finds x << n by mpz_mul_2exp.
func LshJob(x *big.Int, n uint) *Job { return withCount(opLsh, x, uint64(n)) }

// RshJob finds x >> n, rounded down, by mpz_fdiv_q_2exp.
func RshJob(x *big.Int, n uint) *Job { return withCount(opRsh, x, uint64(n)) }

// FactorialTextJob writes n! in decimal, by mpz_fac_ui and mpz_get_str.
func FactorialTextJob(n uint64) *Job { return countJob(opFactorialText, 0, n, 0) }

// PiJob is [Pi], by plain binary splitting of Chudnovsky's series.
func PiJob(digits int) *Job {
	need(digits >= 0, "negative count of digits")
	return countJob(opPi, 0, uint64(digits), 0)
}

// Run performs the operation the given number of times, in one call into C.
func (j *Job) Run(times int) {
	if j.out == nil {
		j.out = newOutputs()
	}
	j.out.run(j, times)
}

// Result copies the outcome of the last Run out of GMP's memory.
func (j *Job) Result() Result {
	need(j.out != nil, "result of a job that has not run")
	r := j.out.result(j.ints)
	translate(r.Text, j.base)
	return r
}

// Close frees GMP's memory.
func (j *Job) Close() {
	if j.out != nil {
		j.out.free()
		j.out = nil
	}
}

// translate converts digits between math/big's alphabet and GMP's, in place.
// Above base 36 one puts the small letters first, and the other the capitals.
func translate(digits []byte, base int) []byte {
	const caseBit = 'a' - 'A'
	if base > 36 {
		for i, c := range digits {
			if small := c | caseBit; 'a' <= small && small <= 'z' {
				digits[i] ^= caseBit
			}
		}
	}
	return digits
}
