package bench

import (
	"math/big"
	"time"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/internal/bench/timing"
)

// A state is the operands and the receivers of a call that is repeated.
type state[T bigmul.Integer] struct {
	x, y, z, r T
	digits     string
	written    string
}

type (
	ours   = state[*bigmul.Int]
	theirs = state[*big.Int]
)

func newState[T bigmul.Integer](x, y *big.Int) *state[T] {
	return &state[T]{x: T(x), y: T(y), z: T(new(big.Int)), r: T(new(big.Int))}
}

// decimal returns the digits of x, which it writes only once.
func (s *state[T]) decimal() string {
	if s.digits == "" {
		s.digits = (*bigmul.Int)(s.x).String()
	}
	return s.digits
}

// brief suits jobs of microseconds. Many short turns are more likely to include
// a quiet one than a few long turns.
var brief = timing.Plan{Turn: 200 * time.Microsecond, Rounds: 100}
