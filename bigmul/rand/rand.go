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
	"errors"
	"fmt"
	"io"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/prime"
)

// Reader is the source of [Read] and [Text]. It starts as [crypto/rand.Reader], which
// is secure and safe for concurrent use.
var Reader io.Reader = system

var system = rand.Reader

// Read fills b from [Reader], and returns len(b) and nil. If crypto/rand's Reader
// fails, the program crashes. If another one fails, Read panics.
func Read(b []byte) (n int, err error) {
	if Reader == system {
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
	if Reader == system {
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
// [bigmul.Int.ProbablyPrime] with n = 20. It is an error if bits < 2.
//
// It treats r as [crypto/rand.Prime] does. That is, it takes secure random bytes and
// ignores r, unless GODEBUG=cryptocustomrand=1 is set. In FIPS 140-only mode it
// returns an error.
//
// Up to 128 bits, all such primes are equally likely. Longer ones are nearly so: Prime
// sieves a run of numbers that starts at random and holds about 370 primes, and draws
// one of those, all alike. So a prime among few others is more likely than one among
// many, typically by a few percent.
func Prime(r io.Reader, bits int) (*bigmul.Int, error) {
	const rounds = 20
	source, err := sourceOfPrimes(r)
	if err != nil {
		return nil, err
	}
	if bits < 2 {
		return nil, fmt.Errorf("bigmul/rand: a prime needs at least 2 bits, not %d", bits)
	}
	p, err := prime.Random(mul.New(context.Background(), 0), source, bits, rounds)
	return bigmul.FromBig(p), err
}

// sourceOfPrimes finds out whether crypto/rand would read r, by asking it for the
// shortest prime. Its settings can also come from go.mod, where we cannot see them.
func sourceOfPrimes(r io.Reader) (io.Reader, error) {
	_, err := rand.Prime(tripwire{}, 2)
	if errors.Is(err, errTripped) {
		return r, nil
	}
	return rand.Reader, err
}

// A tripwire is a Reader that shows by its error that it was read.
type tripwire struct{}

var errTripped = errors.New("bigmul/rand: the caller's reader is in use")

func (tripwire) Read([]byte) (int, error) { return 0, errTripped }
