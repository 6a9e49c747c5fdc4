package compare

import (
	"fmt"
	"math"
	"strings"

	"github.com/bigmul/bigmul/internal/limb"
)

// An Op is a kind of job.
type Op struct {
	Name  string
	Unit  string // of a size
	About string // the job at size N, and at NxM if that is allowed
	Job   func(Size) Job

	defaults []int
	shape    func(n int) Size // what a lone N means; nil if NxM is not allowed
	bytes    func(Size) float64
}

const (
	limbUnit  = "limbs"
	limbBytes = limb.Bits / 8

	// expLimbs is short enough for long moduli to be timed in seconds, and long
	// enough for every contender to use its method for long exponents.
	expLimbs = 4
)

var (
	productSizes = []int{1, 4, 16, 32, 64, 256, 1 << 10, 1 << 12, 1 << 14, 1 << 16, 1 << 20}
	derivedSizes = []int{1, 16, 256, 1 << 12, 1 << 16, 1 << 20}
)

func balanced(n int) Size { return Size{n, n} }

// Ops lists every kind of job.
var Ops = []Op{
	{"mul", limbUnit, "product of N limbs by N, or by M", mulJob, productSizes, balanced, perLimb(20)},
	{"sqr", limbUnit, "square of N limbs", sqrJob, productSizes, nil, perLimb(30)},
	{"add", limbUnit, "sum of N limbs and N, or and M", addJob, productSizes, balanced, perLimb(5)},
	{"div", limbUnit, "quotient and remainder of 2N limbs by N, or of N by M", divJob, derivedSizes,
		func(n int) Size { return Size{2 * n, n} }, perLimb(20)},
	{"sqrt", limbUnit, "square root of 2N limbs", sqrtJob, derivedSizes, nil, perLimb(40)},
	{"text", limbUnit, "N limbs to decimal", textJob, derivedSizes, nil, perLimb(40)},
	{"parse", limbUnit, "decimal to N limbs", parseJob, derivedSizes, nil, perLimb(40)},
	{"gcd", limbUnit, "greatest common divisor of N limbs and N, or and M", gcdJob, derivedSizes[:5], balanced, perLimb(20)},
	{"inverse", limbUnit, "inverse of N limbs modulo N, or modulo M", inverseJob, derivedSizes[:5], balanced, perLimb(30)},
	{"jacobi", limbUnit, "Jacobi symbol of N limbs over N, or over M", jacobiJob, derivedSizes[:5], balanced, perLimb(20)},
	{"exp", limbUnit, fmt.Sprintf("power modulo N odd limbs, the exponent of %d limbs, or of M", expLimbs), expJob,
		[]int{1, 16, 64, 256, 1 << 10, 1 << 12}, func(n int) Size { return Size{n, expLimbs} }, perLimb(200)},
	{"prime", limbUnit, fmt.Sprintf("test of a prime of N limbs, found first, with %d rounds", primeRounds), primeJob,
		[]int{1, 4, 8, 16, 32, 64}, nil, perLimb(400)},
	{"pi", "digits", "N decimals of pi, as text", piJob, []int{1e3, 1e4, 1e5, 1e6, 1e7}, nil,
		func(s Size) float64 { return 25 * float64(s.N) }},
	{"factorial", "N", "N!, as decimal text", factorialJob, []int{1e3, 1e4, 1e5, 1e6}, nil,
		func(s Size) float64 { return 15 * float64(s.N) * math.Log10(float64(s.N)) }},
}

// perLimb estimates memory as a multiple of the operands' size.
func perLimb(multiple float64) func(Size) float64 {
	return func(s Size) float64 { return multiple * limbBytes * (float64(s.N) + float64(s.M)) }
}

// FindOp returns the Op with the given name.
func FindOp(name string) (Op, error) {
	var names []string
	for _, op := range Ops {
		if op.Name == name {
			return op, nil
		}
		names = append(names, op.Name)
	}
	return Op{}, fmt.Errorf("unknown operation %q: want one of %s", name, strings.Join(names, ", "))
}
