package ntt

import (
	"sync"

	_ "github.com/bigmul/bigmul/crt" // provides kernel.CRT
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb/field"
)

// A prime is one modulus with its kernels and twiddles.
type prime struct {
	field.Modulus
	kernels          kernel.Field
	columnKernels    kernel.ColumnField // nil if the back end has none
	passLevels       int                // the most levels that the kernels do in one pass
	forward, inverse twiddles
}

// newPrime needs a prime between kernel.MinPrime and kernel.MaxPrime.
func newPrime(backend cpu.Backend, modulus uint64) *prime {
	p := &prime{Modulus: field.NewModulus(modulus), kernels: kernel.NewField(backend, modulus)}
	p.columnKernels, p.passLevels = kernel.ColumnsOf(p.kernels), p.kernels.PassLevels()
	forward, inverse := field.NewRoots(&p.Modulus)
	p.forward, p.inverse = newTwiddles(p, forward), newTwiddles(p, inverse)
	return p
}

// A basis is the one to three primes that a product is computed modulo, with the means to
// recombine their results. It never changes.
type basis struct {
	primes     []*prime
	recombiner kernel.Recombiner
	fusable    bool // all the primes have column kernels
	tiled      bool // and those work on a kernel.Tile
}

func newBasis(backend cpu.Backend, primes []*prime) *basis {
	var fields []kernel.Field
	var moduli []uint64
	b := &basis{primes: primes, fusable: true}
	for _, p := range primes {
		b.fusable = b.fusable && p.columnKernels != nil
		fields, moduli = append(fields, p.kernels), append(moduli, p.M)
	}
	b.tiled = b.fusable && primes[0].columnKernels.Tiled()
	b.recombiner = kernel.CRT.Recombiner(backend, fields, moduli)
	return b
}

// standard holds each back end's bases of one, two and three of kernel.Primes,
// built at first use. Together they take 200 KB, whatever the operands.
var standard [cpu.Count]struct {
	sync.Once
	bases [len(kernel.Primes)]*basis
}

func standardBasis(backend cpu.Backend, count int) *basis {
	s := &standard[backend]
	s.Do(func() {
		var primes []*prime
		for i, modulus := range kernel.Primes {
			primes = append(primes, newPrime(backend, modulus))
			s.bases[i] = newBasis(backend, primes)
		}
	})
	return s.bases[count-1]
}
