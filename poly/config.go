package poly

import (
	"context"

	"github.com/bigmul/bigmul/internal/arith/mul"
)

// A Config limits threads. The package's functions are those of the zero Config.
type Config struct {
	// Threads limits the threads of each call, the caller's included. Zero or
	// less means GOMAXPROCS, which is also the most that a call uses.
	Threads int
}

func (c Config) engine() *mul.Engine { return mul.New(context.Background(), c.Threads) }

// engineFor returns the engine for a job on so many one-word coefficients. A small job gets the
// serial one, which spares it the cost of making a team.
func (c Config) engineFor(coefficients uint64) *mul.Engine {
	// A job below this takes too little time to share among threads.
	const few = 512
	if coefficients < few {
		return mul.Serial
	}
	return c.engine()
}
