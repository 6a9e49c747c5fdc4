package poly_test

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bigmul/bigmul/poly"
)

func integers(values ...int64) []*big.Int {
	p := make([]*big.Int, len(values))
	for i, v := range values {
		p[i] = big.NewInt(v)
	}
	return p
}

func ExampleAdd() {
	fmt.Println(poly.Add(integers(1, 2, 3), integers(4, 5, -3)))
	// Output: [5 7]
}

func ExampleMul() {
	// (1 + X + X²)(-1 + X) = -1 + X³
	fmt.Println(poly.Mul(integers(1, 1, 1), integers(-1, 1)))
	// Output: [-1 0 0 1]
}

func ExampleEval() {
	fmt.Println(poly.Eval(integers(3, -1, 2), big.NewInt(1e12)))
	// Output: 1999999999999000000000003
}

func ExampleConfig() {
	oneThread := poly.Config{Threads: 1}
	square := oneThread.Mul(integers(1, 1), integers(1, 1))
	fmt.Println(square, oneThread.Eval(square, big.NewInt(10)))

	r, _ := oneThread.NewRing(2)
	fmt.Println(r.Mul([]uint64{1, 1}, []uint64{1, 1}))
	// Output:
	// [1 2 1] 121
	// [1 0 1]
}

func ExampleNewRing() {
	r, _ := poly.NewRing(10)
	a, b := []uint64{3, 4, 5}, []uint64{9, 2, 5}
	fmt.Println(r.Modulus(), r.Add(a, b), r.Sub(a, b), r.Derivative(a), r.Eval(a, 2))

	_, err := poly.NewRing(1)
	fmt.Println(err)
	// Output:
	// 10 [2 6] [4 2] [4] 1
	// poly: the modulus is 1, but must be at least 2
}

func ExampleRing_Mul() {
	r, _ := poly.NewRing(998244353)
	fmt.Println(r.Mul([]uint64{1, 2, 3}, []uint64{4, 5}))
	// Output: [4 13 22 15]
}

func ExampleRing_InverseSeries() {
	// 1/(1 - X - X²) generates the Fibonacci numbers.
	const m = 1000000007
	r, _ := poly.NewRing(m)
	fmt.Println(r.InverseSeries([]uint64{1, m - 1, m - 1}, 10))
	// Output: [1 1 2 3 5 8 13 21 34 55] <nil>
}

func ExampleRing_QuoRem() {
	r, _ := poly.NewRing(10)
	fmt.Println(r.QuoRem([]uint64{5, 3, 3, 1}, []uint64{1, 1}))
	fmt.Println(r.QuoRem([]uint64{5, 3, 3, 1}, []uint64{1, 2}))
	// Output:
	// [1 2 1] [4] <nil>
	// [] [] poly: the leading coefficient 2 has no inverse modulo 10
}

func ExampleRing_EvalMany() {
	r, _ := poly.NewRing(101)
	fmt.Println(r.EvalMany([]uint64{1, 0, 1}, []uint64{0, 1, 2, 10}))
	// Output: [1 2 5 0]
}

func ExampleRing_Interpolate() {
	r, _ := poly.NewRing(101)
	fmt.Println(r.Interpolate([]uint64{0, 1, 2, 10}, []uint64{1, 2, 5, 0}))
	// Output: [1 0 1] <nil>
}

func ExampleRing_EvalGeometric() {
	r, _ := poly.NewRing(101)
	fmt.Println(r.EvalGeometric([]uint64{1, 0, 1}, 2, 4)) // at 1, 2, 4 and 8
	// Output: [2 5 17 65]
}

func ExampleRing_InterpolateGeometric() {
	r, _ := poly.NewRing(101)
	fmt.Println(r.InterpolateGeometric(2, []uint64{2, 5, 17, 65}))
	// Output: [1 0 1] <nil>
}

func ExamplePointsError() {
	r, _ := poly.NewRing(15)
	_, err := r.Interpolate([]uint64{1, 2, 7}, []uint64{0, 0, 1})
	if points, ok := errors.AsType[*poly.PointsError](err); ok {
		fmt.Println(points.I, points.J)
	}
	fmt.Println(err)
	// Output:
	// 0 2
	// poly: the points at indices 0 and 2 are 1 and 7, whose difference has no inverse modulo 15
}

func ExampleTree() {
	r, _ := poly.NewRing(101)
	tree := r.NewTree([]uint64{100, 99}) // -1 and -2
	fmt.Println(tree.Product())
	fmt.Println(tree.SumFractions([]uint64{1, 1})) // 1/(X+1) + 1/(X+2)
	values := tree.Eval([]uint64{10, 3})
	fmt.Println(values)
	fmt.Println(tree.Interpolate(values))
	// Output:
	// [2 3 1]
	// [3 2] <nil>
	// [7 4]
	// [10 3] <nil>
}

func ExampleModuli() {
	r, _ := poly.NewRing(101)
	moduli, _ := r.NewModuli([][]uint64{{0, 0, 1}, {1, 0, 1}}) // X² and 1 + X²
	residues := moduli.Residues([]uint64{8, 7, 3, 1})
	fmt.Println(residues)
	fmt.Println(moduli.Combine(residues))
	// Output:
	// [[8 7] [5 6]]
	// [8 7 3 1] <nil>
}

func ExampleSharedFactorError() {
	r, _ := poly.NewRing(101)
	moduli, _ := r.NewModuli([][]uint64{{1, 1}, {0, 1}, {1, 2, 1}}) // 1 + X, X and (1 + X)²
	_, err := moduli.Combine([][]uint64{{1}, {2}, {3}})
	if shared, ok := errors.AsType[*poly.SharedFactorError](err); ok {
		fmt.Println(shared.I, shared.J)
	}
	// Output: 0 2
}

func ExampleEvalMany() {
	fmt.Println(poly.EvalMany(integers(1, 0, 1), integers(1, 2, 3, -1e10)))
	// Output: [2 5 10 100000000000000000001]
}

func ExampleInterpolate() {
	fmt.Println(poly.Interpolate(integers(1, 2, 3), integers(2, 5, 10)))

	_, err := poly.Interpolate(integers(0, 2), integers(0, 1)) // X/2
	fmt.Println(errors.Is(err, poly.ErrFractions))
	// Output:
	// [1 0 1] <nil>
	// true
}

func ExampleInterpolateRat() {
	triangular, _ := poly.InterpolateRat(integers(1, 2, 3), integers(1, 3, 6))
	fmt.Println(triangular)
	// Output: [0/1 1/2 1/2]
}

func ExampleRing_GCD() {
	r, _ := poly.NewRing(7)
	fmt.Println(r.GCD([]uint64{6, 0, 1}, []uint64{2, 4, 2})) // X² - 1 and 2(X + 1)²
	// Output: [1 1] <nil>
}

func ExampleRing_Roots() {
	r, _ := poly.NewRing(13)
	fmt.Println(r.Roots([]uint64{0, 1, 0, 1})) // X³ + X
	// Output: [0 5 8] <nil>
}
