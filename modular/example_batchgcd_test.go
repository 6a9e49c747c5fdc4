package modular_test

import (
	"fmt"
	"math/big"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/modular"
)

// batchGCD returns the greatest common divisor of each number with the product of
// all the others. If P is the product of all, then (P mod N²)/N is P/N modulo N.
func batchGCD(numbers []*big.Int) ([]*big.Int, error) {
	squares := make([]*big.Int, len(numbers))
	for i, n := range numbers {
		squares[i] = bigmul.Mul(new(big.Int), n, n)
	}
	shared, err := modular.Residues(bigmul.Product(new(big.Int), numbers), squares)
	for i, r := range shared {
		r.GCD(nil, nil, r.Quo(r, numbers[i]), numbers[i])
	}
	return shared, err
}

// primeAbove returns the least prime above k·2^1000.
func primeAbove(k int64) *big.Int {
	p := new(big.Int).Lsh(big.NewInt(k), 1000)
	for !p.ProbablyPrime(0) {
		p.Add(p, big.NewInt(1))
	}
	return p
}

// Batch GCD finds the RSA moduli that a poor generator gave a common prime,
// without trying every pair.
func Example_batchGCD() {
	var primes, keys []*big.Int
	for k := range int64(5) {
		primes = append(primes, primeAbove(1<<24-1-k))
	}
	for _, pair := range [][2]int{{0, 1}, {2, 3}, {4, 1}} {
		keys = append(keys, new(big.Int).Mul(primes[pair[0]], primes[pair[1]]))
	}
	shared, _ := batchGCD(keys)
	for i, factor := range shared {
		if factor.BitLen() > 1 {
			fmt.Printf("key %d, of %d bits, shares a factor of %d bits\n", i, keys[i].BitLen(), factor.BitLen())
		}
	}
	// Output:
	// key 0, of 2048 bits, shares a factor of 1024 bits
	// key 2, of 2048 bits, shares a factor of 1024 bits
}
