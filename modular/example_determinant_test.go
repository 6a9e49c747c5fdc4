package modular_test

import (
	"fmt"
	"math/big"

	"github.com/bigmul/bigmul/modular"
)

// determinant returns that of a square matrix of integers, from its residues
// modulo enough primes. They are below 2^32, so that products fit a uint64.
func determinant(matrix [][]*big.Int) (*big.Int, error) {
	var primes []*big.Int
	for p, bits := int64(1<<32-1), hadamardBits(matrix)+1; bits > 0; p -= 2 {
		if candidate := big.NewInt(p); candidate.ProbablyPrime(0) {
			primes, bits = append(primes, candidate), bits-31
		}
	}
	basis, err := modular.NewBasis(primes)
	if err != nil {
		return nil, err
	}
	reduced := make([][]uint64, len(primes)) // a matrix for each prime, row after row
	for _, row := range matrix {
		for _, entry := range row {
			for k, residue := range basis.Residues(entry) {
				reduced[k] = append(reduced[k], residue.Uint64())
			}
		}
	}
	residues := make([]*big.Int, len(primes))
	for k, p := range primes {
		residues[k] = determinantModulo(p, reduced[k], len(matrix))
	}
	return basis.CombineCentered(residues)
}

// hadamardBits returns b with |determinant| <= 2^b. By Hadamard's inequality, it
// is at most the product of the rows' lengths.
func hadamardBits(matrix [][]*big.Int) int {
	twice := 0
	for _, row := range matrix {
		squares := new(big.Int)
		for _, entry := range row {
			squares.Add(squares, new(big.Int).Mul(entry, entry))
		}
		twice += squares.BitLen()
	}
	return (twice + 1) / 2
}

// determinantModulo triangulates an n × n matrix by Euclid's algorithm on its
// rows, which needs no inverses.
func determinantModulo(prime *big.Int, a []uint64, n int) *big.Int {
	p, product := prime.Uint64(), uint64(1)
	for k := range n {
		upper := a[k*n:][k:n]
		for i := k + 1; i < n; i++ {
			for lower := a[i*n:][k:n]; lower[0] != 0; product = p - product {
				minus := p - upper[0]/lower[0]
				for j := range lower {
					upper[j], lower[j] = lower[j], (upper[j]+minus*lower[j])%p
				}
			}
		}
		product = product * upper[0] % p
	}
	return new(big.Int).SetUint64(product)
}

// The determinant of a matrix of integers, from its residues.
func Example_determinant() {
	fmt.Println(determinant([][]*big.Int{
		integers(1, 1e9, 1e18),
		integers(1, 3e9, 9e18),
		integers(1, 2e9, 4e18),
	}))
	// Output: -2000000000000000000000000000 <nil>
}
