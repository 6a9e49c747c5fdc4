// Package spread is linear-time arithmetic on the threads of a team. One pass over a long number
// takes only a thirtieth of the work of a product. But if the product runs on sixteen threads and
// the pass on one, the pass takes half as long as the product.
//
// Each function does what its namesake in package limb does. A destination may be
// the very slice of an operand, and must not overlap one in any other way.
package spread

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/work"
)

// runLimbs is the least that a thread is given. Out of cache it takes about as long
// as starting the thread does.
const runLimbs = 1 << 16

// runsIn returns the number of runs into which to cut n limbs.
func runsIn(team *work.Team, n int) int { return min(n/runLimbs, team.Threads()) }

// Runs calls do on consecutive runs that cover n limbs, side by side.
func Runs(team *work.Team, n int, do func(from, to int)) {
	runs := max(runsIn(team, n), 1)
	length := limb.CeilDiv(n, runs)
	team.Each(runs, func(i int) { do(i*length, min((i+1)*length, n)) })
}

// carried is Runs over z for an operation that carries. Each run starts without a
// carry, and propagate then applies what it returned to the limbs above.
func carried(team *work.Team, z []big.Word, do func(from, to int) big.Word, propagate func(z, x []big.Word, w big.Word) big.Word) (out big.Word) {
	runs := runsIn(team, len(z))
	length := limb.CeilDiv(len(z), runs)
	carries := make([]big.Word, runs)
	Runs(team, len(z), func(from, to int) { carries[from/length] = do(from, to) })
	for i, carry := range carries {
		above := z[min((i+1)*length, len(z)):]
		out += propagate(above, above, carry)
	}
	return out
}

// part returns what x has of the limbs from `from` up to `to`.
func part(x []big.Word, from, to int) []big.Word { return x[min(from, len(x)):min(to, len(x))] }

// Set copies x to z and zeroes the rest of z. It needs len(z) >= len(x).
func Set(team *work.Team, z, x []big.Word) {
	if runsIn(team, len(z)) < 2 {
		limb.Set(z, x)
		return
	}
	Runs(team, len(z), func(from, to int) { limb.Set(z[from:to], part(x, from, to)) })
}

// Add sets z = x + y and returns the carry. It needs len(z) == len(x) >= len(y).
func Add(team *work.Team, z, x, y []big.Word) big.Word {
	if runsIn(team, len(y)) < 2 {
		return limb.Add(z, x, y)
	}
	return carried(team, z, func(from, to int) big.Word {
		return limb.Add(z[from:to], x[from:to], part(y, from, to))
	}, limb.AddWord)
}

// Sub sets z = x - y and returns the borrow. It needs len(z) == len(x) >= len(y).
func Sub(team *work.Team, z, x, y []big.Word) big.Word {
	if runsIn(team, len(y)) < 2 {
		return limb.Sub(z, x, y)
	}
	return carried(team, z, func(from, to int) big.Word {
		return limb.Sub(z[from:to], x[from:to], part(y, from, to))
	}, limb.SubWord)
}

// Complement flips every bit of z. Package limb has no namesake.
func Complement(team *work.Team, z []big.Word) {
	if runsIn(team, len(z)) < 2 {
		complement(z)
		return
	}
	Runs(team, len(z), func(from, to int) { complement(z[from:to]) })
}

func complement(z []big.Word) {
	for i, w := range z {
		z[i] = ^w
	}
}

// MulWord sets z = x*w over equal lengths and returns the top limb.
func MulWord(team *work.Team, z, x []big.Word, w big.Word) big.Word {
	if runsIn(team, len(x)) < 2 {
		return limb.MulWord(z, x, w, 0)
	}
	return carried(team, z, func(from, to int) big.Word {
		return limb.MulWord(z[from:to], x[from:to], w, 0)
	}, limb.AddWord)
}

// ShiftLeft sets z = x << s over equal lengths, for s < limb.Bits, and returns the
// bits shifted out.
func ShiftLeft(team *work.Team, z, x []big.Word, s uint) big.Word {
	if runsIn(team, len(x)) < 2 {
		return limb.ShiftLeft(z, x, s)
	}
	return carried(team, z, func(from, to int) big.Word {
		return limb.ShiftLeft(z[from:to], x[from:to], s)
	}, limb.AddWord)
}
