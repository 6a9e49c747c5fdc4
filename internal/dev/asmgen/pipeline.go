package main

import "slices"

// A stage is one part of the work on a leaf. It hands its results on in registers.
type stage struct {
	work func(i scalar) // i is the first lane of the first stage's leaf
	then func()         // unless it is nil, follows the work of all the stages
}

// pipeline takes each leaf of the parameter n's lanes through the stages. The work on
// one leaf is a longer chain of latencies than the CPU can overlap with the next
// leaf's. So each turn of the loop does every stage, but each on a different leaf.
func pipeline(stages ...stage) {
	i, n := zeroScalar(), param("n")
	turn := func(active []stage) {
		// Later stages go first, to use up what earlier ones are about to replace.
		for _, s := range slices.Backward(active) {
			s.work(i)
		}
		for _, s := range active {
			if s.then != nil {
				s.then()
			}
		}
		a.ADDQ(imm(leaf), i)
	}
	for filled := 1; filled < len(stages); filled++ {
		turn(stages[:filled])
	}
	a.SUBQ(imm((len(stages)-1)*leaf), n)
	countDown(n, leaf, func() { turn(stages) })
	for drained := 1; drained < len(stages); drained++ {
		turn(stages[drained:])
	}
}
