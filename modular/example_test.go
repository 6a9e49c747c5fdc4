package modular_test

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bigmul/bigmul/modular"
)

func integers(values ...int64) []*big.Int {
	list := make([]*big.Int, len(values))
	for i, v := range values {
		list[i] = big.NewInt(v)
	}
	return list
}

func ExampleBasis() {
	basis, _ := modular.NewBasis(integers(3, 5, 7))
	residues := basis.Residues(big.NewInt(-23))
	fmt.Println(basis.Product(), residues)
	fmt.Println(basis.Combine(residues))
	fmt.Println(basis.CombineCentered(residues))
	// Output:
	// 105 [1 2 5]
	// 82 <nil>
	// -23 <nil>
}

func ExampleResidues() {
	fmt.Println(modular.Residues(big.NewInt(1234), integers(10, 100, 1000)))
	// Output: [4 34 234] <nil>
}

func ExampleSharedFactorError() {
	_, err := modular.NewBasis(integers(11, 35, 13, 21))
	if shared, ok := errors.AsType[*modular.SharedFactorError](err); ok {
		fmt.Println(shared.I, shared.J, shared.Factor)
	}
	fmt.Println(err)
	// Output:
	// 1 3 7
	// modular: the moduli at indices 1 and 3 share a factor: 7
}

func ExampleConfig() {
	oneThread := modular.Config{Threads: 1}
	residues, _ := oneThread.Residues(big.NewInt(23), integers(3, 5, 7))
	basis, _ := oneThread.NewBasis(integers(3, 5, 7))
	fmt.Println(basis.Combine(residues))
	// Output: 23 <nil>
}

func ExampleSolve() {
	// 4 and 6 share a factor, so the solutions repeat every 60, not every 120.
	fmt.Println(modular.Solve(integers(3, 5, 2), integers(4, 6, 5)))
	// Output: 47 60 <nil>
}

func ExampleConflictError() {
	_, _, err := modular.Solve(integers(1, 0, 2), integers(4, 5, 6))
	if conflict, ok := errors.AsType[*modular.ConflictError](err); ok {
		fmt.Println(conflict.I, conflict.J, conflict.Factor)
	}
	// Output: 0 2 2
}
