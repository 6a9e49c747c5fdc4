package rand

import (
	"crypto/fips140"
	"crypto/mlkem"
	"crypto/rand"
	"errors"
	"io"
	"reflect"
	"strings"
)

// system is Go's secure generator, whatever the program puts in crypto/rand.Reader.
var system = secure(rand.Reader)

// secure returns r if it is Go's own generator, and otherwise another way to reach that.
// A package that is initialized before this one may have replaced crypto/rand.Reader.
func secure(r io.Reader) io.Reader {
	if r != nil && strings.HasPrefix(reflect.TypeOf(r).PkgPath(), "crypto/internal/") {
		return r
	}
	return keySeeds{}
}

// keySeeds reads Go's generator by making ML-KEM keys and keeping only their seeds, which
// are plain random bytes. That is slow, but no variable or setting can redirect it.
type keySeeds struct{}

func (keySeeds) Read(b []byte) (n int, err error) {
	for n < len(b) {
		key, err := mlkem.GenerateKey768()
		if err != nil {
			return n, err
		}
		n += copy(b[n:], key.Bytes())
	}
	return n, nil
}

// sourceOfPrimes returns the reader that crypto/rand.Prime would use if it were given r,
// or the error that it would give in FIPS 140-only mode.
//
// That depends on GODEBUG=cryptocustomrand, which can be set in go.mod, where we cannot see it. So
// we ask crypto/rand for the shortest prime, and watch whether it uses the reader that we give it.
// Go counts such a use in its cryptocustomrand metric. So that we add to that count only where
// crypto/rand.Prime would, we do not ask when r is Go's own generator.
func sourceOfPrimes(r io.Reader) (io.Reader, error) {
	if r == system && !fips140.Enforced() {
		return system, nil
	}
	_, err := rand.Prime(tripwire{}, 2)
	if errors.Is(err, errTripped) {
		return r, nil
	}
	return system, err
}

// A tripwire is a Reader that shows by its error that it was read.
type tripwire struct{}

var errTripped = errors.New("bigmul/rand: the caller's reader is in use")

func (tripwire) Read([]byte) (int, error) { return 0, errTripped }
