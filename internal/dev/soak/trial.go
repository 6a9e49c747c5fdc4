package main

import (
	"context"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/tuning"
	"github.com/bigmul/bigmul/internal/work"
)

var threadCounts = []int{1, 1, 2, 2, 3, 5}

// backends are the active one and its fallbacks, so they depend only on the
// environment that a failure prints.
var backends = slices.DeleteFunc(cpu.Available(), func(backend cpu.Backend) bool { return !cpu.Active().Allows(backend) })

// A trial is the engine of one case, and the source of its sizes and operands.
type trial struct {
	*rand.Rand
	e          *mul.Engine
	oracle     oracle
	thresholds string
	threads    int
	maxLimbs   int
	longest    int           // of the sizes drawn
	operands   [][2]*big.Int // each with a copy
	lists      [][2][]uint64 // the same for coefficients and points
}

func newTrial(r *rand.Rand, o oracle, maxLimbs int) *trial {
	t := &trial{Rand: r, oracle: o, maxLimbs: maxLimbs, threads: pick(r, threadCounts...)}
	k := pick(r, backends...)
	thresholds, smallest := tuning.For(k), tuning.Smallest()
	switch t.thresholds = pick(r, "real", "real", "smallest", "mixed"); t.thresholds {
	case "smallest":
		thresholds = smallest
	case "mixed":
		floors := smallest.Fields()
		for i, f := range thresholds.Fields() {
			floor := *floors[i].Value
			*f.Value = pick(r, floor, floor+r.IntN(64), *f.Value)
		}
	}
	t.e = &mul.Engine{Backend: k, Tuning: &thresholds, Team: work.NewTeam(context.Background(), t.threads)}
	return t
}

// environment is the setting under which the same draws give the same engine.
func (t *trial) environment() string { return cpu.Variable + "=" + cpu.Active().String() }

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// size draws a length in limbs, mostly close to where the code changes course.
func (t *trial) size() int {
	// Octaves up to this one are equally likely. Each later one is 0.7 as likely
	// as the one before, so that long cases take most of the time but not all.
	const lastCommonOctave = 8
	top := bits.Len(uint(t.maxLimbs)) - 1
	octave := t.IntN(lastCommonOctave + 3)
	if octave >= lastCommonOctave {
		for octave = lastCommonOctave; octave < top && t.IntN(10) < 7; {
			octave++
		}
	}
	power := 1 << min(octave, top)
	var n int
	switch t.IntN(5) {
	case 0:
		threshold := *pick(t.Rand, t.e.Tuning.Fields()...).Value
		if threshold > t.maxLimbs {
			return t.size()
		}
		n = threshold * pick(t.Rand, 1, 2, 2, 2, 3, 4, 8) / 2
	case 1:
		n = power
	case 2, 3:
		n = power - power*t.IntN(16)/32
	default:
		n = power - t.IntN(power/2+1)
	}
	return t.clamp(n + t.IntN(5) - 2)
}

// sizeBeside draws the length of a second operand.
func (t *trial) sizeBeside(n int) int {
	switch t.IntN(6) {
	case 0:
		return n
	case 1:
		return t.clamp(n/(1+t.IntN(4)) + t.IntN(5) - 2)
	case 2:
		return 1 + t.IntN(n)
	}
	return t.size()
}

func (t *trial) clamp(n int) int {
	n = min(max(n, 1), t.maxLimbs)
	t.longest = max(t.longest, n)
	return n
}

// natural and signed draw an operand of n limbs.
func (t *trial) natural(n int) *big.Int { return t.keep(operand.Int(operand.Structured(t.Rand, n))) }
func (t *trial) signed(n int) *big.Int  { return t.keep(operand.Signed(t.Rand, n)) }

// keep notes an operand that must not change from now on.
func (t *trial) keep(x *big.Int) *big.Int {
	t.operands = append(t.operands, [2]*big.Int{x, new(big.Int).Set(x)})
	return x
}

// near returns x-1, x or x+1 as an operand.
func (t *trial) near(x *big.Int) *big.Int {
	return t.keep(new(big.Int).Add(x, big.NewInt(t.Int64N(3)-1)))
}

// junk returns n limbs for a destination.
func (t *trial) junk(n int) []big.Word { return operand.Random(t.Rand, n) }

func (t *trial) operandsIntact() bool {
	for _, pair := range t.operands {
		if pair[0].Cmp(pair[1]) != 0 {
			return false
		}
	}
	return !slices.ContainsFunc(t.lists, func(pair [2][]uint64) bool { return !slices.Equal(pair[0], pair[1]) })
}

// lengths returns those of the first few operands.
func (t *trial) lengths() []int {
	const mostShown = 8
	var lengths []int
	for _, pair := range t.operands {
		lengths = append(lengths, len(pair[1].Bits()))
	}
	for _, pair := range t.lists {
		lengths = append(lengths, len(pair[1]))
	}
	return lengths[:min(len(lengths), mostShown)]
}
