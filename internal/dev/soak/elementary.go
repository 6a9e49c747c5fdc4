package main

import (
	"strings"

	"github.com/bigmul/bigmul/internal/dev/floatcase"
	"github.com/bigmul/bigmul/internal/dev/mpfr"
)

// The oracle of these is MPFR under the tag gmp, and otherwise the same call at a wider precision.
// MPFR takes hundreds of products for each, and a hard case is several times as long as its result.
var elementaryOperations = func() (ops []operation) {
	for f := range mpfr.Count {
		ops = append(ops, operation{"float-" + strings.ToLower(f.String()), 1, 256, func(t *trial) (got, want results) {
			c := floatcase.Draw(t.Rand, f, t.size())
			return asResult([]byte(c.Got(t.e))), asResult([]byte(c.Want(t.e)))
		}})
	}
	return ops
}()
