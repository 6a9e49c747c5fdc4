package main

import (
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// spreadMoves moves each vector load of the current function down to the first use
// of its register, and each store up to the last. The arithmetic units would stand
// idle during a run of sixteen loads or stores, which costs a pass 2 to 5%.
//
// Only vector instructions and prefetches are passed, so no address changes on the way. The function
// must not load what it has stored in the same turn of its loop.
func spreadMoves() {
	file, _ := a.Result() // write reports any error
	functions := file.Functions()
	nodes := functions[len(functions)-1].Nodes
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
		for i := slices.Index(nodes, node); ; i += direction {
			next, ok := nodes[i+direction].(*ir.Instruction)
			if !ok || !strings.HasPrefix(next.Opcode, "V") && next.Opcode != "PREFETCHT0" || slices.ContainsFunc(next.Registers(), isMoved) {
				break
			}
			nodes[i], nodes[i+direction] = next, move
		}
	}
}
