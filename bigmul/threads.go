package bigmul

import (
	"context"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// Each accelerated method is one line, which calls an unexported method of the same name with
// mul.Serial, the engine of one thread. Tests call that method with other engines. For a large
// job, it asks here for an engine with threads, and for copies of the operands that those threads
// will read.

// A job below threadedLimbs is so quick that even making a team would slow it noticeably.
const threadedLimbs = 1 << 10

// threaded returns the engine for a job on about that many limbs. That is e with a team of
// GOMAXPROCS threads, or e itself if it has a team already or the job is small.
func threaded(e *mul.Engine, limbs int) *mul.Engine { return threadedUpTo(e, limbs, 0) }

// threadedUpTo is threaded with a limit, as in [Config.Threads].
func threadedUpTo(e *mul.Engine, limbs, threads int) *mul.Engine {
	if e.Team != nil || limbs < threadedLimbs {
		return e
	}
	return e.WithTeam(work.NewTeam(context.Background(), threads))
}

// A stage holds copies of the operands of one large operation.
//
// The compiler moves a value to the heap if any path could hand it to another thread, whether or
// not that path is taken. So if large operations used their operands directly, even z.Quo(x,
// NewInt(10)) would allocate. They use copies instead, which cost a large operation very little
// and a small one nothing.
type stage struct {
	*scratch.Block
	engine *mul.Engine
}

func newStage(e *mul.Engine, limbs int) stage { return stage{scratch.Get(limbs), threaded(e, limbs)} }

// limbsOf returns a copy of x's limbs that is valid until Release.
func (s stage) limbsOf(x *Int) []Word { return s.copyLimbs(x.Bits()) }

func (s stage) copyLimbs(x []Word) []Word {
	limbs := s.Words(len(x))
	limb.Set(limbs, x)
	return limbs
}

// copy is limbsOf with the sign.
func (s stage) copy(x *Int) *big.Int { return s.copyTo(new(big.Int), x) }

// copyTo stands apart from copy so that copy inlines, and its big.Int can stay on the
// caller's stack.
func (s stage) copyTo(c *big.Int, x *Int) *big.Int { return limb.SetInt(c, s.limbsOf(x), x.Sign() < 0) }

// threadedForBits is threaded for a length in bits.
func threadedForBits(e *mul.Engine, bits uint) *mul.Engine { return threaded(e, int(bits/limb.Bits)) }

// threadedForRats is threaded for an operation on x and y. Beside a short operand, every
// step takes linear time and none is shared out.
func threadedForRats(e *mul.Engine, x, y *Rat) *mul.Engine {
	return threaded(e, min(x.limbs(), y.limbs()))
}
