package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// avo knows only x86-64, but its register allocator needs no more than what each
// instruction reads and writes. So arm64 instructions go into the same program, on
// x86's 16 general and 32 vector registers, and spellForARM64 then renames those.
// That keeps kernels away from R18, which macOS and Windows reserve, and from R26 to
// R30, which Go does.

// verbatim is an operand that is printed as it is. To avo, a label is just that.
type verbatim = operand.LabelRef

// armRead writes an instruction, in Go's syntax, that changes no allocated register.
func armRead(opcode string, operands ...op) { armInstruction(opcode, operands, operands, nil) }

// armWrite writes an instruction that sets its last operand from the others.
func armWrite(opcode string, operands ...op) {
	last := len(operands) - 1
	armInstruction(opcode, operands, operands[:last], operands[last:])
}

// armUpdate writes an instruction that also reads its last operand.
func armUpdate(opcode string, operands ...op) {
	armInstruction(opcode, operands, operands, operands[len(operands)-1:])
}

func armInstruction(opcode string, operands, inputs, outputs []op) {
	a.Instruction(&ir.Instruction{Opcode: opcode, Operands: operands, Inputs: slices.Clone(inputs), Outputs: slices.Clone(outputs)})
}

func armBranchIf(condition string, to operand.LabelRef) {
	a.Instruction(&ir.Instruction{Opcode: "B" + condition, Operands: []op{to}, IsBranch: true, IsConditional: true})
}

func armBranchUnlessZero(x scalar, to operand.LabelRef) {
	// avo takes a branch's first operand for its target, so spellForARM64 turns these two round.
	a.Instruction(&ir.Instruction{Opcode: "CBNZ", Operands: []op{to, x}, Inputs: []op{x}, IsBranch: true, IsConditional: true})
}

func armLoadPair(from mem, low, high op) {
	armInstruction("LDP", []op{from, low, high}, []op{from}, []op{low, high})
}

func armReturn() { a.Instruction(&ir.Instruction{Opcode: "RET", IsTerminal: true}) }

// Go's assembler lacks most of NEON's arithmetic. An opcode in this table is written
// as a WORD, with ARM's own syntax beside it for readers and for the test that
// assembles it. The operands are n, m and then the destination d; m may be missing.
var neonEncodings = map[string]struct {
	bits   uint32
	syntax string
}{
	"fadd":         {0x4e60d400, "fadd vD.2d, vN.2d, vM.2d"},
	"fsub":         {0x4ee0d400, "fsub vD.2d, vN.2d, vM.2d"},
	"fmul":         {0x6e60dc00, "fmul vD.2d, vN.2d, vM.2d"},
	"fdiv":         {0x6e60fc00, "fdiv vD.2d, vN.2d, vM.2d"},
	"fmla":         {0x4e60cc00, "fmla vD.2d, vN.2d, vM.2d"},
	"fmls":         {0x4ee0cc00, "fmls vD.2d, vN.2d, vM.2d"},
	"fmul by lane": {0x4fc09000, "fmul vD.2d, vN.2d, vM.d[0]"},
	"fmla by lane": {0x4fc01000, "fmla vD.2d, vN.2d, vM.d[0]"},
	"fmls by lane": {0x4fc05000, "fmls vD.2d, vN.2d, vM.d[0]"},
	"frintn":       {0x4e618800, "frintn vD.2d, vN.2d"},
	"frintp":       {0x4ee18800, "frintp vD.2d, vN.2d"},
	"fneg":         {0x6ee0f800, "fneg vD.2d, vN.2d"},
	"faddp":        {0x6e60d400, "faddp vD.2d, vN.2d, vM.2d"},
	"add":          {0x4ee08400, "add vD.2d, vN.2d, vM.2d"},
	"tbl":          {0x4e000000, "tbl vD.16b, {vN.16b}, vM.16b"},
	"ext":          {0x6e004000, "ext vD.16b, vN.16b, vM.16b, #8"},
	"and":          {0x4e201c00, "and vD.16b, vN.16b, vM.16b"},
	"eor":          {0x6e201c00, "eor vD.16b, vN.16b, vM.16b"},
	"mov":          {0x4ea01c00, "mov vD.16b, vN.16b"}, // this is orr, with m = n
	"dup":          {0x4e080400, "dup vD.2d, vN.d[0]"},
	"zip1":         {0x4ec03800, "zip1 vD.2d, vN.2d, vM.2d"},
	"zip2":         {0x4ec07800, "zip2 vD.2d, vN.2d, vM.2d"},
	"ushl":         {0x6ee04400, "ushl vD.2d, vN.2d, vM.2d"},
	"neg":          {0x6ee0b800, "neg vD.2d, vN.2d"},
}

// spellForARM64 rewrites the operands of a file whose registers have been allocated.
func spellForARM64(file *ir.File) {
	for _, f := range file.Functions() {
		for _, i := range f.Instructions() {
			if _, ok := neonEncodings[i.Opcode]; ok {
				i.Opcode, i.Operands = "WORD", []op{encodeNEON(i.Opcode, i.Operands)}
			}
			for k, o := range i.Operands {
				i.Operands[k] = armOperand(o)
			}
			switch o := i.Operands; i.Opcode {
			case "CBNZ":
				slices.Reverse(o)
			case "LDP":
				i.Operands = []op{o[0], registerPair(o[1], o[2])}
			case "STP":
				i.Operands = []op{registerPair(o[0], o[1]), o[2]}
			}
		}
	}
}

func registerPair(low, high op) op { return verbatim("(" + low.Asm() + ", " + high.Asm() + ")") }

func encodeNEON(opcode string, operands []op) verbatim {
	number := func(k int) uint32 { return uint32(operands[k].(reg.Register).ID().Index()) }
	n, m, d := number(0), uint32(0), number(len(operands)-1)
	if len(operands) == 3 {
		m = number(1)
	}
	e := neonEncodings[opcode]
	syntax := strings.NewReplacer("D", fmt.Sprint(d), "N", fmt.Sprint(n), "M", fmt.Sprint(m)).Replace(e.syntax)
	return verbatim(fmt.Sprintf("$0x%08x // %s", e.bits|m<<16|n<<5|d, syntax))
}

func armOperand(o op) op {
	switch o := o.(type) {
	case reg.Register:
		switch o.Kind() {
		case reg.KindGP:
			return verbatim(fmt.Sprint("R", o.ID().Index()))
		case reg.KindVector:
			return verbatim(fmt.Sprint("F", o.ID().Index()))
		}
	case mem:
		if o.Base == reg.StackPointer {
			// A frame's locals begin above the word that is kept for the return address.
			return verbatim(fmt.Sprint(o.Disp+laneBytes, "(RSP)"))
		}
		offset, _, _ := strings.Cut(o.Asm(), "(")
		address := offset + "(" + armOperand(o.Base).Asm() + ")"
		if o.Index != nil {
			address += "(" + armOperand(o.Index).Asm() + ")"
		}
		return verbatim(address)
	}
	return o
}
