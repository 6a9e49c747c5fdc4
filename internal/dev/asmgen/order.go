package main

import (
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The helpers in this file change the order of instructions, for speed alone.

// written runs body, and returns the instructions and labels that it has added to
// the current function. They may be reordered in place.
func written(body func()) []ir.Node {
	file, _ := a.Result() // write reports any error
	f := file.Functions()[len(file.Functions())-1]
	start := len(f.Nodes)
	body()
	return f.Nodes[start:]
}

// interleave mixes the instructions of two independent computations evenly. Neither
// may branch or use the flags. A CPU looks only so far ahead, and would not find the
// second while the first is waiting for its own results.
func interleave(first, second func()) {
	var n int
	nodes := written(func() { n = len(written(first)); second() })
	x, y := slices.Clone(nodes[:n]), slices.Clone(nodes[n:])
	for i := range nodes {
		if len(y) == 0 || len(x)*(len(nodes)-n) > len(y)*n {
			nodes[i], x = x[0], x[1:]
		} else {
			nodes[i], y = y[0], y[1:]
		}
	}
}

// spreadMoves moves each vector load in body down to the first use of its register,
// and each store up to the last. The arithmetic units would stand idle during a run
// of sixteen loads or stores, which costs a pass 2 to 5%.
//
// Only vector instructions and prefetches are passed, so no address changes on the
// way. A run of those must not load what it has stored.
func spreadMoves(body func()) {
	nodes := written(body)
	for _, node := range slices.Clone(nodes) {
		move, ok := node.(*ir.Instruction)
		if !ok || move.Opcode != "VMOVDQU64" || !slices.ContainsFunc(move.Operands, operand.IsMem) {
			continue
		}
		direction, moved := 1, move.Operands[1]
		if operand.IsMem(moved) {
			direction, moved = -1, move.Operands[0]
		}
		isMoved := func(r reg.Register) bool { return r.ID() == moved.(vector).ID() }
		for i := slices.Index(nodes, node); 0 <= i+direction && i+direction < len(nodes); i += direction {
			next, ok := nodes[i+direction].(*ir.Instruction)
			if !ok || !strings.HasPrefix(next.Opcode, "V") && next.Opcode != "PREFETCHT0" || slices.ContainsFunc(next.Registers(), isMoved) {
				break
			}
			nodes[i], nodes[i+direction] = next, move
		}
	}
}
