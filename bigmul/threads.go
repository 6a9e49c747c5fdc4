package bigmul

import (
	"context"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// Each accelerated method of Int calls an unexported twin with mul.Serial, for
// which tests put in other engines. The twin hands operands that other threads
// may read to the internal packages by way of this file.

// threadedLimbs is the size of job below which even setting up a team would show.
const threadedLimbs = 1 << 10

// threaded returns e with a budget of GOMAXPROCS threads for a job on about that
// many limbs, unless it has a budget or the job is small.
func threaded(e *mul.Engine, limbs int) *mul.Engine { return threadedUpTo(e, limbs, 0) }

// threadedUpTo is threaded with a limit, as in [Config.Threads].
func threadedUpTo(e *mul.Engine, limbs, threads int) *mul.Engine {
	if e.Team != nil || limbs < threadedLimbs {
		return e
	}
	return e.On(work.NewTeam(context.Background(), threads))
}

// A stage holds copies of the operands of one large operation.
//
// Other threads read operands, so escape analysis would move to the heap every
// Int that might get as far as the internal packages: z.Quo(x, NewInt(10)) would
// allocate. A copy costs a large operation very little and small ones nothing.
type stage struct {
	*scratch.Block
	engine *mul.Engine
}

func newStage(e *mul.Engine, limbs int) stage { return stage{scratch.Get(limbs), threaded(e, limbs)} }

// limbsOf returns a copy of x's limbs that is valid until Release.
func (s stage) limbsOf(x *Int) []Word {
	limbs := s.Words(x.limbs())
	limb.Set(limbs, x.Bits())
	return limbs
}

// copy is limbsOf with the sign.
func (s stage) copy(x *Int) *big.Int { return s.copyTo(new(big.Int), x) }

// copyTo is apart from copy so that the latter inlines and allocates nothing.
func (s stage) copyTo(c *big.Int, x *Int) *big.Int { return limb.SetInt(c, s.limbsOf(x), x.Sign() < 0) }
