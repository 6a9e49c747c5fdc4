package bigmul_test

import (
	"context"
	"fmt"
	"math/big"
	"time"

	"github.com/bigmul/bigmul/bigmul"
)

func ExampleConfig() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	fmt.Println(bigmul.Config{Threads: 1}.Pi(ctx, 16, 16))
	// Output: 3.243f6a8885a308d3 <nil>
}

func ExampleConfig_cancel() {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	c := bigmul.Config{Progress: func(phase string, done float64) { cancel() }}
	z := big.NewInt(7)
	err := c.Factorial(ctx, z, 1_000_000)
	fmt.Println(z, err)
	// Output: 7 context canceled
}

func ExampleConfig_Parse() {
	fmt.Println(bigmul.Config{}.Parse(context.Background(), new(big.Int), "12x4", 10))
	// Output: bigmul: 'x' at offset 2 is not a digit in base 10
}

func ExampleConfig_Mul() {
	z := new(big.Int)
	err := bigmul.Config{}.Mul(context.Background(), z, big.NewInt(6), big.NewInt(-7))
	fmt.Println(z, err)
	// Output: -42 <nil>
}

func ExampleConfig_Product() {
	z := new(big.Int)
	err := bigmul.Config{}.Product(context.Background(), z, []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(7)})
	fmt.Println(z, err)
	// Output: 42 <nil>
}

func ExampleConfig_Factorial() {
	z := new(big.Int)
	err := bigmul.Config{}.Factorial(context.Background(), z, 10)
	fmt.Println(z, err)
	// Output: 3628800 <nil>
}

func ExampleConfig_Fibonacci() {
	z := new(big.Int)
	err := bigmul.Config{}.Fibonacci(context.Background(), z, 10)
	fmt.Println(z, err)
	// Output: 55 <nil>
}

func ExampleConfig_Pow() {
	z := new(big.Int)
	err := bigmul.Config{}.Pow(context.Background(), z, big.NewInt(2), 64)
	fmt.Println(z, err)
	// Output: 18446744073709551616 <nil>
}

func ExampleConfig_Exp() {
	z := new(big.Int)
	err := bigmul.Config{}.Exp(context.Background(), z, big.NewInt(3), big.NewInt(-1), big.NewInt(7))
	fmt.Println(z, err)
	// Output: 5 <nil>
}

func ExampleConfig_QuoRem() {
	q, r := new(big.Int), new(big.Int)
	err := bigmul.Config{}.QuoRem(context.Background(), q, r, big.NewInt(-7), big.NewInt(2))
	fmt.Println(q, r, err)
	// Output: -3 -1 <nil>
}

func ExampleConfig_Sqrt() {
	z := new(big.Int)
	err := bigmul.Config{}.Sqrt(context.Background(), z, big.NewInt(99))
	fmt.Println(z, err)
	// Output: 9 <nil>
}

func ExampleConfig_GCD() {
	z, x, y := new(big.Int), new(big.Int), new(big.Int)
	err := bigmul.Config{}.GCD(context.Background(), z, x, y, big.NewInt(12), big.NewInt(42))
	fmt.Println(z, x, y, err)
	// Output: 6 -3 1 <nil>
}

func ExampleConfig_Text() {
	fmt.Println(bigmul.Config{}.Text(context.Background(), big.NewInt(-61), 62))
	// Output: -Z <nil>
}

func ExampleConfig_Pi() {
	fmt.Println(bigmul.Config{}.Pi(context.Background(), 4, 10))
	// Output: 3.1415 <nil>
}

func ExampleConfig_NewMultiplier() {
	m := bigmul.Config{Threads: 1}.NewMultiplier(big.NewInt(6))
	fmt.Println(m.Mul(new(big.Int), big.NewInt(7)))
	// Output: 42
}
