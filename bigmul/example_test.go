package bigmul_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/bigmul/bigmul/bigmul"
)

func ExampleMul() {
	x := new(big.Int).Lsh(big.NewInt(-3), 1_000_000)
	bigmul.Mul(x, x, x)
	fmt.Println(x.Rsh(x, 2_000_000))
	// Output: 9
}

func ExampleInt() {
	prime := new(bigmul.Int).Lsh(bigmul.NewInt(1), 756839)
	digits := prime.Sub(prime, bigmul.NewInt(1)).String()
	fmt.Println(len(digits), digits[:6], digits[len(digits)-6:])
	// Output: 227832 174135 677887
}

func ExampleNewInt() {
	fmt.Printf("%#x\n", bigmul.NewInt(-255))
	// Output: -0xff
}

func ExampleFromBig() {
	x := big.NewInt(1 << 62)
	bigmul.FromBig(x).Sqrt(bigmul.FromBig(x))
	fmt.Println(x)
	// Output: 2147483648
}

func ExampleInt_Big() {
	fmt.Println(new(big.Rat).SetFrac(bigmul.NewInt(6).Big(), bigmul.NewInt(8).Big()))
	// Output: 3/4
}

func ExampleBigSlice() {
	z, factors := new(bigmul.Int), []*bigmul.Int{bigmul.NewInt(6), bigmul.NewInt(7)}
	err := bigmul.Config{Threads: 1}.Product(context.Background(), z.Big(), bigmul.BigSlice(factors))
	fmt.Println(z, err)
	// Output: 42 <nil>
}

func ExampleJacobi() {
	fmt.Println(bigmul.Jacobi(bigmul.NewInt(2), bigmul.NewInt(11)))
	// Output: -1
}

func ExampleFactorial() {
	fmt.Println(bigmul.Factorial(new(big.Int), 25))
	// Output: 15511210043330985984000000
}

func ExampleFibonacci() {
	fmt.Println(bigmul.Fibonacci(new(bigmul.Int), 100))
	// Output: 354224848179261915075
}

func ExampleProduct() {
	fmt.Println(bigmul.Product(new(big.Int), []*big.Int{big.NewInt(-3), big.NewInt(5), big.NewInt(7)}))
	// Output: -105
}

func ExamplePi() {
	fmt.Println(bigmul.Pi(30))
	// Output: 3.141592653589793238462643383279
}

func ExampleMultiplier() {
	m := bigmul.NewMultiplier(bigmul.Factorial(new(big.Int), 10_000))
	z := new(big.Int)
	for _, n := range []int64{50_000, 50_001, 50_002} {
		fmt.Println(m.Mul(z, bigmul.Fibonacci(new(big.Int), n)).TrailingZeroBits())
	}
	// Output:
	// 9995
	// 9996
	// 9995
}

func ExampleNewMultiplier() {
	triple := bigmul.NewMultiplier(bigmul.NewInt(3))
	x := bigmul.NewInt(-14)
	fmt.Println(triple.Mul(x, x))
	// Output: -42
}

func ExampleInt_Divide() {
	x, y := bigmul.NewInt(-7), bigmul.NewInt(2)
	for _, mode := range []bigmul.RoundingMode{bigmul.Trunc, bigmul.Floor, bigmul.Round, bigmul.Ceil} {
		fmt.Println(new(bigmul.Int).Divide(x, y, new(bigmul.Int), mode))
	}
	// Output:
	// -3 -1
	// -4 1
	// -4 1
	// -3 -1
}
