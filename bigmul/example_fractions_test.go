package bigmul_test

import (
	"fmt"
	"math/big"

	"github.com/bigmul/bigmul/bigmul"
)

func ExampleRat() {
	sum := new(bigmul.Rat)
	for i := int64(1); i <= 5000; i++ {
		sum.Add(sum, bigmul.NewRat(1, i))
	}
	fmt.Println(sum.FloatString(20))
	// Output: 9.09450885298443696726
}

func ExampleNewRat() {
	fmt.Println(bigmul.NewRat(6, -8))
	// Output: -3/4
}

func ExampleFromBigRat() {
	x := big.NewRat(1, 6)
	bigmul.FromBigRat(x).Add(bigmul.FromBigRat(x), bigmul.NewRat(1, 3))
	fmt.Println(x)
	// Output: 1/2
}

func ExampleRat_Big() {
	fmt.Println(new(big.Float).SetRat(bigmul.NewRat(3, 8).Big()))
	// Output: 0.375
}

func ExampleFloat() {
	root := new(bigmul.Float).SetPrec(100_000).Sqrt(bigmul.NewFloat(2))
	digits := root.Text('f', 30_000)
	fmt.Println(digits[:12], digits[len(digits)-10:])
	// Output: 1.4142135623 5963002338
}

func ExampleNewFloat() {
	x := bigmul.NewFloat(1)
	fmt.Printf("%.10g\n", x.SetMantExp(x, 1_000_000_000))
	// Output: 4.612976001e+301029995
}

func ExampleParseFloat() {
	x, base, err := bigmul.ParseFloat("0.1", 0, 8, bigmul.ToZero)
	fmt.Println(x.Text('f', 12), x.Acc(), base, err)
	// Output: 0.099609375000 Below 10 <nil>
}

func ExampleFromBigFloat() {
	x := new(big.Float).SetPrec(10).SetMode(big.ToPositiveInf)
	bigmul.FromBigFloat(x).Sqrt(bigmul.NewFloat(2))
	fmt.Println(x.Text('f', 9), x.Acc())
	// Output: 1.416015625 Above
}

func ExampleFloat_Big() {
	fmt.Println(big.NewFloat(2).Cmp(bigmul.NewFloat(3).Big()))
	// Output: -1
}

func ExampleRoot() {
	fmt.Println(bigmul.Root(new(bigmul.Int), bigmul.NewInt(-1330), 3))
	// Output: -10
}
