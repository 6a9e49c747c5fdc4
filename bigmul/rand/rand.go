// Package rand is [crypto/rand] for programs that use [bigmul.Int]. It has the same
// names, so that only the import changes. Its random bytes are crypto/rand's.
//
// Nothing here or in package bigmul takes constant time. Whoever can time a search
// for a prime, or watch its memory accesses, may learn about that prime. For keys
// that must withstand this, use a package such as crypto/rsa.
package rand

import (
	"context"
	"crypto/rand"
	"encoding/base32"
	"fmt"
	"io"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/prime"
)

// Reader is the source of [Read] and [Text]. It starts as Go's secure generator, which
// is safe for concurrent use. Replacing [crypto/rand.Reader] does not change it.
var Reader io.Reader = system

// sharesReader reports whether crypto/rand's Read and Text use the same source as ours.
func sharesReader() bool { return Reader == system && rand.Reader == system }

// Read fills b from [Reader], and returns len(b) and nil. Go's generator never
// returns an error. If another Reader does, Read panics.
func Read(b []byte) (n int, err error) {
	if sharesReader() {
		return rand.Read(b)
	}
	own := make([]byte, len(b)) // A Reader would make b escape to the heap.
	if _, err := io.ReadFull(Reader, own); err != nil {
		panic(fmt.Errorf("bigmul/rand: reading random bytes: %w", err))
	}
	return copy(b, own), nil
}

// Text returns a string in the base32 alphabet of RFC 4648 with at least 128 random
// bits, for use as a token or a password.
func Text() string {
	if sharesReader() {
		return rand.Text()
	}
	const letters = 26 // of five bits each
	var random [(5*letters + 7) / 8]byte
	Read(random[:])
	return base32.StdEncoding.EncodeToString(random[:])[:letters]
}

// Int returns a uniform number in [0, max), drawn from r as [crypto/rand.Int] draws
// it, or the error that r gives. It panics if max <= 0.
func Int(r io.Reader, max *bigmul.Int) (n *bigmul.Int, err error) {
	drawn, err := rand.Int(r, max.Big())
	return bigmul.FromBig(drawn), err
}

// Prime returns a number of that many bits, the top two of them set, that passes
// [bigmul.Int.ProbablyPrime] with n = 20. It is an error if bits < 2. Prime does not run
// in constant time, so do not use it for keys that an observer could time.
//
// It treats r as [crypto/rand.Prime] does. That is, it takes bytes from Go's secure
// generator and ignores both r and [Reader], unless GODEBUG=cryptocustomrand=1 is set,
// which makes it read r. In FIPS 140-only mode it returns an error.
//
// Up to 128 bits, all such primes are equally likely. Longer ones are nearly so: Prime
// sieves a run of numbers that starts at random and holds about 370 primes, and draws
// one of those, all alike. So a prime among few others is more likely than one among
// many, typically by a few percent.
func Prime(r io.Reader, bits int) (*bigmul.Int, error) {
	const rounds = 20
	if bits < 2 {
		return nil, fmt.Errorf("bigmul/rand: a prime needs at least 2 bits, not %d", bits)
	}
	source, err := sourceOfPrimes(r)
	if err != nil {
		return nil, err
	}
	p, err := prime.Random(mul.New(context.Background(), 0), source, bits, rounds)
	return bigmul.FromBig(p), err
}
