//go:build !purego

package gcd

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/cpu"
)

const (
	// vectorLimbs is where the vectors' throughput makes up for their latency. The
	// kernel needs more than eight.
	vectorLimbs = 14
	// assemblyLimbs keeps a call, which cannot be preempted, to some tens of
	// microseconds. Steps on a longer pair are rare.
	assemblyLimbs = 1 << 15
)

func (c *combination) apply(backend cpu.Backend, a, b []big.Word) {
	switch n := len(a); {
	case !backend.Uses(cpu.MULX) || n > assemblyLimbs:
		c.applyGo(a, b)
	case n < vectorLimbs || !backend.Uses(cpu.Digits52):
		mulxCombine(&a[0], &b[:n][0], n, c)
	case c.a.ofA|c.a.ofB|c.b.ofA|c.b.ofB < 1<<52: // as after most batches of binary steps
		ifmaCombineNarrow(&a[0], &b[:n][0], n, c)
	default:
		ifmaCombine(&a[0], &b[:n][0], n, c)
	}
}

// hastySteps is stepsGo in assembly, without the test for doubt at each step. It reports whether
// no step was in doubt, and otherwise its result must be thrown away. One test at the end is
// enough: a step in doubt leaves a top below doubt, and the smaller top never grows. The flips
// come out right only if jacobi is set.
func (s *binaryState) hastySteps(backend cpu.Backend, jacobi bool) bool {
	switch {
	case !backend.Uses(cpu.MULX):
		return false
	case jacobi:
		bmiJacobiSteps(s)
	default:
		bmiBinarySteps(s)
	}
	return min(s.topA, s.topB) >= doubt
}
