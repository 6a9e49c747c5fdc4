package fft

import (
	"math/bits"
	"sync"
)

// A node holds the twiddles w, w² and w³ that split a polynomial modulo t^4m - w⁴.
type node [3]complex128

// maxDepth keeps all the tables together to 1.5 MB.
const maxDepth = 14

var tables [maxDepth + 1]struct {
	once  sync.Once
	nodes []node
}

// nodesAt returns the nodes of the 2^depth moduli into which t^n - i falls when it is halved
// that many times. They do not depend on n, so all lengths and back ends share them.
func nodesAt(depth int) []node {
	table := &tables[depth]
	table.once.Do(func() { table.nodes = makeNodes(depth) })
	return table.nodes
}

// makeNodes uses that the w⁴ at this depth are the 2^depth-th roots of i. Halving a modulus
// puts the two square roots side by side, which leaves them in bit-reversed order.
//
// Each step adds less than 2^-115 to the error of w, so every twiddle is within 2^-98 before
// it is rounded.
func makeNodes(depth int) []node {
	nodes := make([]node, 1<<depth)
	w := rootOfI(4 << depth)
	step := w.fourth()
	for j := range nodes {
		square := w.mul(w)
		nodes[bits.Reverse32(uint32(j))>>(32-depth)] = node{w.rounded(), square.rounded(), square.mul(w).rounded()}
		w = w.mul(step)
	}
	return nodes
}

const (
	maxOddRadix = 5
	maxLeaf     = 8
)

// An oddLevel holds the constants that split a polynomial modulo t^rm - i^r, where r is 3 or
// 5 and m is a power of two. With ζ = exp(2πi/r), the factors are t^m - i·ζ^s for s < r.
//
// Each would need a tree of twiddles of its own. But m is prime to r, so some power τ of ζ has
// τ^m = ζ^s. Putting τ·t for t, which twists coefficient k by τ^k, turns every factor into
// t^m - i.
type oddLevel struct {
	// twistRe[s-1][k] and twistIm[s-1][k] are τ^k for factor s. They repeat with period r, and
	// go on for long enough that a register can be loaded from any k below r.
	twistRe, twistIm [maxOddRadix - 1][maxOddRadix - 1 + maxLeaf]float64
	cos, sin         [maxOddRadix]float64 // of ζ^k
	// nextTwist[k] is the step in bytes from k to (k + leaf) mod r.
	nextTwist [maxOddRadix]int
}

func newOddLevel(r, m, leaf int) *oddLevel {
	l := &oddLevel{cos: [maxOddRadix]float64{1}}
	zeta := rootOfI(r).fourth()
	for k, power := 1, zeta; k < r; k, power = k+1, power.mul(zeta) {
		l.cos[k], l.sin[k] = power.re.rounded(), power.im.rounded()
	}
	for tau := 1; tau < r; tau++ {
		s := tau * m % r
		for k := range l.twistRe[s-1] {
			l.twistRe[s-1][k], l.twistIm[s-1][k] = l.cos[tau*k%r], l.sin[tau*k%r]
		}
	}
	for k := range r {
		l.nextTwist[k] = 8 * ((k+leaf)%r - k)
	}
	return l
}

func (l *oddLevel) twist(s, k int) complex128 { return complex(l.twistRe[s-1][k], l.twistIm[s-1][k]) }
