package bigmul_test

import (
	"fmt"

	"github.com/bigmul/bigmul/bigmul"
)

func ExampleNextPrime() {
	googol := new(bigmul.Int).Exp(bigmul.NewInt(10), bigmul.NewInt(100), nil)
	p := bigmul.NextPrime(new(bigmul.Int), googol)
	fmt.Println(p.Sub(p, googol))
	// Output: 267
}

func ExampleInt_ProbablyPrime() {
	for _, exponent := range []uint{1277, 1279} {
		mersenne := new(bigmul.Int).Lsh(bigmul.NewInt(1), exponent)
		fmt.Println(exponent, mersenne.Sub(mersenne, bigmul.NewInt(1)).ProbablyPrime(20))
	}
	// Output:
	// 1277 false
	// 1279 true
}

func ExampleInt_ModSqrt() {
	p := bigmul.NewInt(17)
	fmt.Println(new(bigmul.Int).ModSqrt(bigmul.NewInt(2), p))
	fmt.Println(new(bigmul.Int).ModSqrt(bigmul.NewInt(3), p))
	// Output:
	// 6
	// <nil>
}
