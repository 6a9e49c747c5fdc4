package poly_test

import (
	"fmt"
	"math/big"

	"github.com/bigmul/bigmul/poly"
)

// A small prime keeps the products of the scalar determinant within a uint64.
const prime = 998244353

// determinant returns that of a square matrix of polynomials modulo prime. It is
// fixed by one value more than its degree, and each value is the determinant of
// a matrix of numbers.
func determinant(matrix [][][]uint64) ([]uint64, error) {
	r, err := poly.NewRing(prime)
	if err != nil {
		return nil, err
	}
	degree := 0
	for _, row := range matrix {
		highest := 0
		for _, entry := range row {
			highest = max(highest, len(entry)-1)
		}
		degree += highest
	}
	xs := make([]uint64, degree+1)
	for k := range xs {
		xs[k] = uint64(k)
	}
	tree := r.NewTree(xs)

	n := len(matrix)
	atPoint := make([][]uint64, len(xs)) // a matrix for each point, row after row
	for _, row := range matrix {
		for _, entry := range row {
			for k, value := range tree.Eval(entry) {
				atPoint[k] = append(atPoint[k], value)
			}
		}
	}
	ys := make([]uint64, len(xs))
	for k, numbers := range atPoint {
		ys[k] = eliminate(numbers, n)
	}
	return tree.Interpolate(ys)
}

// eliminate returns the determinant of an n × n matrix by Gauss's method.
func eliminate(a []uint64, n int) uint64 {
	product := uint64(1)
	for k := range n {
		pivot := a[k*n:][:n]
		for i := k + 1; i < n && pivot[k] == 0; i++ {
			for j := range pivot {
				pivot[j] = (pivot[j] + a[i*n+j]) % prime // adding a row changes nothing
			}
		}
		if pivot[k] == 0 {
			return 0
		}
		product = product * pivot[k] % prime
		inverse := new(big.Int).ModInverse(big.NewInt(int64(pivot[k])), big.NewInt(prime)).Uint64()
		for i := k + 1; i < n; i++ {
			factor := prime - a[i*n+k]*inverse%prime
			for j := k; j < n; j++ {
				a[i*n+j] = (a[i*n+j] + factor*pivot[j]) % prime
			}
		}
	}
	return product
}

// The determinant of a matrix of polynomials, by evaluation and interpolation.
func Example_determinant() {
	fmt.Println(determinant([][][]uint64{
		{{2, 1}, {1}, {0}},
		{{1}, {2, 1}, {1}},
		{{0}, {1}, {2, 1}},
	}))
	// Output: [4 10 6 1] <nil>
}
