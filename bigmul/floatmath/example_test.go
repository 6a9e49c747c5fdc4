package floatmath_test

import (
	"fmt"
	"math/big"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/bigmul/floatmath"
)

func ExampleExp() {
	e := floatmath.Exp(new(big.Float).SetPrec(200), big.NewFloat(1))
	fmt.Printf("%.50f\n", e)
	// Output: 2.71828182845904523536028747135266249775724709369996
}

// The directed modes give an interval that is sure to hold the true value.
func ExampleLog() {
	ten := big.NewFloat(10)
	low := floatmath.Log(new(big.Float).SetMode(big.ToNegativeInf), ten)
	high := floatmath.Log(new(big.Float).SetMode(big.ToPositiveInf), ten)
	fmt.Printf("%.17f %v\n%.17f %v\n", low, low.Acc(), high, high.Acc())
	// Output:
	// 2.30258509299404546 Below
	// 2.30258509299404590 Above
}

func ExamplePow() {
	z := floatmath.Pow(new(bigmul.Float), bigmul.NewFloat(81), bigmul.NewFloat(0.75))
	fmt.Println(z, z.Acc())
	// Output: 27 Exact
}

func ExampleSin() {
	fmt.Println(floatmath.Sin(new(big.Float), big.NewFloat(1e22)))
	// Output: -0.8522008497671888
}

func ExampleCos() {
	x := new(bigmul.Float).SetPrec(128).SetInt64(1)
	fmt.Printf("%.30f\n", floatmath.Cos(x, x))
	// Output: 0.540302305868139717400936607443
}

func ExampleAtan() {
	angle := floatmath.Atan(new(big.Float).SetPrec(100), big.NewFloat(1))
	fmt.Printf("%.25f\n", angle.Mul(angle, big.NewFloat(4)))
	// Output: 3.1415926535897932384626434
}

func ExamplePi() {
	fmt.Printf("%.40f\n", floatmath.Pi(new(big.Float).SetPrec(160)))
	// Output: 3.1415926535897932384626433832795028841972
}
