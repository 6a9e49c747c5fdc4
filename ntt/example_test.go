package ntt_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/bigmul/bigmul/ntt"
)

func ExampleMul() {
	x := new(big.Int).Exp(big.NewInt(10), big.NewInt(50_000), nil)
	z := make([]big.Word, 2*len(x.Bits()))
	ntt.Mul(z, x.Bits(), x.Bits())
	fmt.Println(len(new(big.Int).SetBits(z).String()))
	// Output: 100001
}

func ExampleConfig() {
	oneThread := ntt.Config{Threads: 1}
	z := make([]big.Word, 2)
	oneThread.Mul(z, []big.Word{6}, []big.Word{7})
	fmt.Println(z)

	f, _ := oneThread.NewField(17)
	fmt.Println(f.Convolve([]uint64{1, 6}, []uint64{1, 7}))
	// Output:
	// [42 0]
	// [1 13 8]
}

func ExampleField() {
	f, err := ntt.NewField(17)
	if err != nil {
		log.Fatal(err)
	}
	a := []uint64{1, 2, 0, 0} // 1 + 2x
	w, _ := f.Root(len(a))
	if err := f.Forward(a); err != nil {
		log.Fatal(err)
	}
	fmt.Println("values at the powers of", w, "are", a)
	if err := f.Inverse(a); err != nil {
		log.Fatal(err)
	}
	fmt.Println(a)
	// Output:
	// values at the powers of 13 are [3 10 16 9]
	// [1 2 0 0]
}

func ExampleField_Convolve() {
	f, err := ntt.NewField(998244353)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Convolve([]uint64{1, 2, 3}, []uint64{4, 5}))
	// Output: [4 13 22 15]
}
