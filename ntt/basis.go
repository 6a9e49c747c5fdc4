package ntt

import (
	"sync"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/field"
	"github.com/bigmul/bigmul/internal/kernel"
)

// maxLevels bounds the levels above the leaves. kernel.Primes have roots of
// unity for that many.
const maxLevels = 32

// A prime is one modulus with its kernels and twiddle factors.
type prime struct {
	field.Modulus
	kernels          kernel.Field
	passLevels       int
	forward, inverse twiddles
}

// newPrime needs a prime between kernel.MinPrime and kernel.MaxPrime.
func newPrime(k cpu.Backend, modulus uint64) *prime {
	p := &prime{Modulus: field.NewModulus(modulus), kernels: kernel.NewField(k, modulus)}
	p.passLevels = p.kernels.MaxLevels()
	forward, inverse := field.NewRoots(&p.Modulus)
	p.forward, p.inverse = newTwiddles(p, forward), newTwiddles(p, inverse)
	return p
}

// A basis is one to three primes whose results combine. It never changes.
type basis struct {
	primes   []*prime
	combiner kernel.Combiner
	// mixers[l] also removes the constant factor that l levels and the leaves leave.
	mixers [maxLevels + 1]kernel.Mixer
}

func newBasis(k cpu.Backend, primes []*prime) *basis {
	b := &basis{primes: primes}
	var fields []kernel.Field
	var moduli []uint64
	for i, p := range primes {
		fields, moduli = append(fields, p.kernels), append(moduli, p.M)
		row := field.GarnerRow(moduli)
		row[i] = p.Mul(row[i], p.kernels.LeafDivisor())
		for l := range b.mixers {
			for term, w := range row {
				b.mixers[l][i][term] = p.kernels.Constant(w)
			}
			row[i] = p.Mul(row[i], p.M/2+1)
		}
	}
	b.combiner = kernel.NewCombiner(k, fields)
	return b
}

// standard holds each back end's bases of one, two and three of kernel.Primes,
// built at first use. Together they take 200 KB, whatever the operands.
var standard [cpu.Count]struct {
	sync.Once
	bases [len(kernel.Primes)]*basis
}

func standardBasis(k cpu.Backend, count int) *basis {
	s := &standard[k]
	s.Do(func() {
		var primes []*prime
		for i, modulus := range kernel.Primes {
			primes = append(primes, newPrime(k, modulus))
			s.bases[i] = newBasis(k, primes)
		}
	})
	return s.bases[count-1]
}
