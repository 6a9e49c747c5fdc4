package rand_test

import (
	"fmt"
	"log"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/bigmul/rand"
)

func ExamplePrime() {
	p, err := rand.Prime(rand.Reader, 512)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.BitLen(), p.ProbablyPrime(0))
	// Output: 512 true
}

func ExampleInt() {
	limit := bigmul.NewInt(1000)
	n, err := rand.Int(rand.Reader, limit)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(n.Sign() >= 0 && n.Cmp(limit) < 0)
	// Output: true
}

func ExampleRead() {
	fmt.Println(rand.Read(make([]byte, 32)))
	// Output: 32 <nil>
}

func ExampleText() {
	fmt.Println(len(rand.Text()) >= 26)
	// Output: true
}
