package main

import "github.com/mmcloughlin/avo/operand"

func init() { outputs["internal/dev/floatmode/mxcsr"] = mxcsrAccess }

// MXCSR is the register that says how x86-64 rounds and which exceptions trap. Go
// assumes its default value, but C code in the process may have left another.
const (
	defaultMXCSR = 0x1f80 // round to nearest, trap nothing, flush nothing
	mxcsrFlags   = 0x3f   // these bits only record past exceptions
)

// enterDefaultMode starts a kernel that rounds, and returns where the thread's own
// MXCSR is saved. Writing the register is slow, so that is done only if it must be.
func enterDefaultMode() (saved mem) {
	saved = a.AllocLocal(8)
	a.VSTMXCSR(saved)
	unlessDefaultMode(saved, func() {
		a.MOVL(operand.U32(defaultMXCSR), saved.Offset(4))
		a.VLDMXCSR(saved.Offset(4))
	})
	return saved
}

// endFloatKernel gives the thread its own MXCSR back, and returns.
func endFloatKernel(saved mem) {
	unlessDefaultMode(saved, func() { a.VLDMXCSR(saved) })
	endVectorKernel()
}

func unlessDefaultMode(saved mem, body func()) {
	control, done := a.GP32(), newLabel("defaultMode")
	a.MOVL(saved, control)
	a.ORL(imm(mxcsrFlags), control)
	a.CMPL(control, operand.U32(defaultMXCSR|mxcsrFlags))
	a.JEQ(done)
	body()
	place(done)
}

// mxcsrAccess lets tests do what such C code does.
func mxcsrAccess() {
	function("control", "() (word uint64)")
	slot, word := a.AllocLocal(8), a.GP64()
	a.STMXCSR(slot)
	a.MOVL(slot, word.As32())
	a.ANDQ(imm(^mxcsrFlags), word)
	a.Store(word, a.Return("word"))
	a.RET()

	function("setControl", "(word uint64)")
	a.LDMXCSR(paramAt("word"))
	a.RET()
}
