//go:build gmp

package compare

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/dev/gmp"
)

var inGMP = gmpJobs{
	version:       gmp.Version(),
	add:           func(x, y *big.Int) Contender { return inC(gmp.AddJob(x, y)) },
	mul:           func(x, y *big.Int) Contender { return inC(gmp.MulJob(x, y)) },
	quoRem:        func(x, y *big.Int) Contender { return inC(gmp.QuoRemJob(x, y)) },
	gcd:           func(x, y *big.Int) Contender { return inC(gmp.GCDJob(x, y)) },
	modInverse:    func(x, y *big.Int) Contender { return inC(gmp.ModInverseJob(x, y)) },
	jacobi:        func(x, y *big.Int) Contender { return inC(gmp.JacobiJob(x, y)) },
	sqrt:          func(x *big.Int) Contender { return inC(gmp.SqrtJob(x)) },
	exp:           func(x, y, m *big.Int) Contender { return inC(gmp.ExpJob(x, y, m)) },
	probablyPrime: func(x *big.Int, rounds int) Contender { return inC(gmp.ProbablyPrimeJob(x, rounds)) },
	text:          func(x *big.Int, base int) Contender { return inC(gmp.TextJob(x, base)) },
	parse:         func(digits string, base int) Contender { return inC(gmp.ParseJob(digits, base)) },
	pi:            func(decimals int) Contender { return inC(gmp.PiJob(decimals)) },
	factorialText: func(n uint64) Contender { return inC(gmp.FactorialTextJob(n)) },
}

// inC returns a Contender whose loop runs inside C.
func inC(job *gmp.Job) Contender {
	result := func() (outcome, error) {
		r := job.Result()
		return outcome{r.Ints, r.Text}, nil
	}
	return Contender{Name: string(GMP), Loop: job.Run, result: result, close: job.Close}
}
