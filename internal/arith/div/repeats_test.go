package div

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

// steadyWatch returns a watch for one goroutine that never sweeps on its own, and never loses
// its sightings, as a sync.Pool may.
func steadyWatch() *watch {
	w, seen := newWatch(), new(sightings)
	w.sightings.New = func() any { return seen }
	w.sweeper.Sweep = func() bool { return false }
	return w
}

func randomInt(random *rand.Rand, n int) *big.Int { return operand.Int(operand.Random(random, n)) }

// divideWatched reports whether w divided, and then checks the results.
func divideWatched(t *testing.T, w *watch, e *mul.Engine, x, y *big.Int) bool {
	q, r, lone := new(big.Int), new(big.Int), new(big.Int).Set(x)
	if !w.tryInto(e, q, r, x, y) {
		return false
	}
	wantQ, wantR := new(big.Int).QuoRem(x, y, new(big.Int))
	what := fmt.Sprintf(" of %d by %d limbs", len(x.Bits()), len(y.Bits()))
	assert.Zero(t, wantQ.Cmp(q), "quotient"+what)
	assert.Zero(t, wantR.Cmp(r), "remainder"+what)
	if w.tryInto(e, lone, nil, lone, y) {
		assert.Zero(t, wantQ.Cmp(lone), "lone quotient in place"+what)
	}
	return true
}

// repeat divides by y until w keeps it.
func repeat(t *testing.T, w *watch, e *mul.Engine, x, y *big.Int) {
	for range sightingsToKeep - 1 {
		require.False(t, divideWatched(t, w, e, x, y))
	}
	require.True(t, divideWatched(t, w, e, x, y))
}

func TestRepeatedDivisors(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		random, w := operand.Source(11), steadyWatch()
		least := min(e.Tuning.Quotient.Repeated, 1000)
		e = withRepeatsFrom(e, least)
		lengths := []int{least, least + 1, least + 20, least + 75, least + 300, e.WrapFrom(least + 500).Limbs}
		for i, n := range lengths[:min(len(lengths), testkit.Rounds(40))] {
			y := randomInt(random, n)
			y.Lsh(y.SetBit(y, 0, 1), uint(i%3*limb.Bits))
			repeat(t, w, e, randomInt(random, 2*n+2), y)
			for _, q := range []*big.Int{randomInt(random, n/2+1), operand.Int(operand.Ones(n + 1)), randomInt(random, 3*n+5)} {
				for _, offset := range []*big.Int{big.NewInt(-1), new(big.Int), new(big.Int).Rsh(y, 1)} {
					x := new(big.Int).Mul(q, y)
					x.Add(x, offset)
					require.True(t, divideWatched(t, w, e, x, y))
					require.True(t, divideWatched(t, w, e, x.Neg(x), new(big.Int).Neg(y)))
				}
			}
		}
	}
	testkit.EachEngine(t, test)
	testkit.EachForcedEngine(t, test)
}

func withRepeatsFrom(e *mul.Engine, limbs int) *mul.Engine {
	thresholds := *e.Tuning
	thresholds.Quotient.Repeated = limbs
	return &mul.Engine{Backend: e.Backend, Tuning: &thresholds, Team: e.Team}
}

func TestKeptDivisorThatItsOwnerChanges(t *testing.T) {
	e, random, w := testkit.Forced(mul.Serial), operand.Source(12), steadyWatch()
	x, y := randomInt(random, 80), randomInt(random, 40)
	saved := new(big.Int).Set(y)
	repeat(t, w, e, x, y)
	y.Bits()[7]++ // The mark does not see this limb.
	require.Equal(t, markOf(saved.Bits()), markOf(y.Bits()))
	require.False(t, divideWatched(t, w, e, x, y))
	clear(y.Bits())
	require.True(t, divideWatched(t, w, e, x, saved))
}

func TestDivisorsInTurn(t *testing.T) {
	e, random := testkit.Forced(mul.Serial), operand.Source(13)
	x := randomInt(random, 20)
	for count, wantKept := range map[int]int{2: 2, mostKept: mostKept, mostKept + 1: 0, 100: 0} {
		w, divisors := steadyWatch(), make([]*big.Int, count)
		for i := range divisors {
			divisors[i] = randomInt(random, 10)
		}
		for round := range 2 * sightingsToKeep {
			for _, y := range divisors {
				require.Equal(t, wantKept > 0 && round+1 >= sightingsToKeep, divideWatched(t, w, e, x, y))
			}
		}
		require.Len(t, *w.kept.Load(), wantKept, "%d in turn", count)
	}
}

func TestKeptDivisorsAreBounded(t *testing.T) {
	w := steadyWatch()
	keep := func(mark, limbs int) int {
		w.keep(&keptDivisor{Divisor: &Divisor{limbs: make([]big.Word, limbs)}, mark: big.Word(mark)})
		return len(*w.kept.Load())
	}
	for i := range 2 * mostKept {
		require.Equal(t, min(i+1, mostKept), keep(i, 10))
	}
	require.Equal(t, 3, keep(100, keptLimbs-25))
	require.Equal(t, 3, keep(100, 10), "the same mark again")
	require.Equal(t, 1, keep(101, keptLimbs))

	x, y := twoTo(2*keptLimbs*limb.Bits, -1), randomInt(operand.Source(14), keptLimbs+1)
	for range 2 * sightingsToKeep {
		require.False(t, w.tryInto(mul.Serial, nil, new(big.Int), x, y))
	}
}

func TestIdleDivisorsAreLetGo(t *testing.T) {
	e, random, w := testkit.Forced(mul.Serial), operand.Source(15), steadyWatch()
	x, busy, idle := randomInt(random, 20), randomInt(random, 10), randomInt(random, 10)
	repeat(t, w, e, x, busy)
	repeat(t, w, e, x, idle)
	for range 3 {
		require.True(t, w.sweep())
		require.True(t, divideWatched(t, w, e, x, busy))
	}
	require.False(t, divideWatched(t, w, e, x, idle))

	w = newWatch()
	w.keep(&keptDivisor{Divisor: new(Divisor)})
	require.Eventually(t, func() bool { return len(*w.kept.Load()) == 0 }, time.Minute, 50*time.Millisecond)
}

func TestOneDivisorInManyGoroutines(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		w, y := newWatch(), randomInt(operand.Source(16), 50)
		// Each processor starts one sighting short, so that several earn y at once. The race detector's
		// pools also lose a quarter of what they are given, and a count would seldom get so far.
		w.sightings.New = func() any {
			return &sightings{marks: [mostKept]big.Word{markOf(y.Bits())}, counts: [mostKept]uint8{sightingsToKeep - 1}}
		}
		var group sync.WaitGroup
		for seed := range uint64(8) {
			group.Go(func() {
				x, divisions := randomInt(operand.Source(seed), 100), 0
				for tries := 0; divisions < 20 && tries < 1<<16; tries++ {
					if !divideWatched(t, w, e, x, y) {
						continue
					}
					x.Rsh(x, 1)
					divisions++
					if divisions%10 == 5 {
						w.sweep()
					}
				}
				assert.Equal(t, 20, divisions)
			})
		}
		group.Wait()
	})
}
