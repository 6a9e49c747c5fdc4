package poly_test

import (
	"crypto/rand"
	"fmt"
	"log"
	"math/big"

	"github.com/bigmul/bigmul/poly"
)

// Shamir's scheme hides a secret as the constant term of a random polynomial, and hands out its
// values as shares. Any three shares of a polynomial of degree 2 give the secret back, and two say
// nothing about it.
//
// Nothing in this package runs in constant time. Do not use it on secrets where an attacker can
// measure how long it takes.
func ExampleBigRing_secretSharing() {
	m := new(big.Int).Lsh(big.NewInt(1), 255)
	r, err := poly.NewBigRing(m.Sub(m, big.NewInt(19)))
	if err != nil {
		log.Fatal(err)
	}
	p := []*big.Int{new(big.Int).SetBytes([]byte("under the third flowerpot"))}
	for range 2 {
		c, err := rand.Int(rand.Reader, m)
		if err != nil {
			log.Fatal(err)
		}
		p = append(p, c)
	}
	holders := []*big.Int{big.NewInt(1), big.NewInt(2), big.NewInt(3), big.NewInt(4), big.NewInt(5)}
	shares := r.EvalMany(p, holders)

	recovered, err := r.Interpolate(holders[2:], shares[2:])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s\n", r.Eval(recovered, new(big.Int)).Bytes())
	// Output: under the third flowerpot
}
