package main

import (
	"fmt"
	"regexp"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

type (
	op     = operand.Op
	mem    = operand.Mem
	vector = reg.VecVirtual
	scalar = reg.GPVirtual
)

const (
	laneBytes = 8
	leaf      = 8 // lanes in a leaf
	leafBytes = leaf * laneBytes
)

// projectType matches the types that avo cannot look up, which are limbs and
// whatever a pointer points to. It needs only their size.
var projectType = regexp.MustCompile(`(\*)[\w.\[\]]+|big\.Word`)

func imm(n int) op {
	if 0 <= n && n < 128 {
		return operand.U8(n)
	}
	return operand.I32(n)
}

func param(name string) scalar {
	r := a.GP64()
	a.Load(a.Param(name), r)
	return r
}

// paramAt is the address of a parameter, for instructions that take it from memory.
func paramAt(name string) mem { return addressOf(a.Param(name)) }

func resultAt(name string) mem { return addressOf(a.Return(name)) }

func addressOf(c gotypes.Component) mem {
	basic, err := c.Resolve()
	if err != nil {
		panic(err)
	}
	return basic.Addr
}

func at(base reg.Register, offset int) mem { return mem{Base: base, Disp: offset} }

func indexed(base, index reg.Register, scale, offset int) mem {
	return mem{Base: base, Index: index, Scale: uint8(scale), Disp: offset}
}

// member addresses a struct field by its name in go_asm.h, such as "Table_Q".
func member(base reg.Register, name string) mem {
	return mem{Base: base, Symbol: operand.Symbol{Name: name}}
}

func copyOf(x op) scalar {
	r := a.GP64()
	a.MOVQ(x, r)
	return r
}

func zeroScalar() scalar {
	r := a.GP64()
	a.XORL(r.As32(), r.As32())
	return r
}

// alignedFrame reserves stack memory that starts on a cache line. The frame is
// too large to do without the check for stack space.
func alignedFrame(bytes int) scalar {
	a.Attributes(0)
	r := a.GP64()
	a.LEAQ(a.AllocLocal(bytes+64).Offset(63), r)
	a.ANDQ(imm(-64), r)
	return r
}

var labels int

func newLabel(name string) operand.LabelRef {
	labels++
	return operand.LabelRef(fmt.Sprintf("%s%d", name, labels))
}

func place(l operand.LabelRef) { a.Label(string(l)) }

// countDown runs body, at least once, while counter - step stays positive.
func countDown(counter op, step int, body func()) {
	loop := newLabel("loop")
	place(loop)
	body()
	a.SUBQ(imm(step), counter)
	a.JG(loop)
}

// overLanes runs body for every `step` lanes of the parameter n, with the index
// of the first.
func overLanes(step int, body func(i scalar)) {
	i, n := zeroScalar(), param("n")
	countDown(n, step, func() {
		body(i)
		a.ADDQ(imm(step), i)
	})
}

func advance(bytes op, pointers ...scalar) {
	for _, p := range pointers {
		a.ADDQ(bytes, p)
	}
}

func endVectorKernel() {
	a.VZEROUPPER()
	a.RET()
}

// tables are the constant tables of the file being written.
var tables map[string]mem

// quadwords declares a constant table, unless the file already has one of that name.
func quadwords(name string, values ...uint64) mem {
	if table, declared := tables[name]; declared {
		return table
	}
	table := a.StaticGlobal(name)
	tables[name] = table
	a.DataAttributes(attr.RODATA | attr.NOPTR)
	for _, v := range values {
		a.AppendDatum(operand.U64(v))
	}
	return table
}

// byteTable declares the constant table of n bytes f(0), f(1), ...
func byteTable(name string, n int, f func(i int) int) mem {
	values := make([]uint64, n/8)
	for i := range n {
		values[i/8] |= uint64(f(i)) << (i % 8 * 8)
	}
	return quadwords(name, values...)
}

// laneTable declares the constant vector of lanes f(0) to f(7).
func laneTable(name string, f func(lane int) int) mem {
	values := make([]uint64, leaf)
	for i := range values {
		values[i] = uint64(f(i))
	}
	return quadwords(name, values...)
}

func imm8(n uint8) op { return operand.U8(n) }

func imm32(n int) op { return operand.I32(n) }

// prefetch asks for the next page of a stream, where the CPU's own prefetcher stops.
func prefetch(stream scalar) { a.PREFETCHT1(at(stream, 4096)) }
