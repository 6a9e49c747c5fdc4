package main

import "fmt"

func init() {
	arm64Outputs["internal/kernel/neon"] = neonBackend.writeKernels
	arm64Outputs["internal/dev/floatmode/fpcr"] = fpcrAccess
}

const neonLanes = 2

var neonBackend = floatBackend{
	instructionSet: neon{}, name: "neon", lanes: neonLanes,
	maxLevels: 3, together: 4, heldLevels: 2, dotProducts: 8,
}

// neon is the instructionSet of arm64. It uses nothing newer than ARMv8.0.
type neon struct{}

// A firstLane is a register that holds a multiplier in lane 0 alone. NEON can multiply
// by one lane, and loading that takes none of the vector units' time.
type firstLane struct{ op }

// FPCR is the register that says how arm64 rounds and which exceptions trap. Go assumes
// that it is zero, but C code in the process may have left another value.
const fpcr = verbatim("FPCR")

// kernel writes FPCR only if it must, since that stalls the pipeline.
func (neon) kernel(name, signature string, body func()) {
	const saved = verbatim("R19") // outside the registers that avo allocates
	unlessDefault := func(value op) {
		done := newLabel("defaultMode")
		armRead("CMP", imm(0), saved)
		armBranchIf("EQ", done)
		armRead("MSR", value, fpcr)
		place(done)
	}
	function(name, signature)
	armRead("MRS", fpcr, saved)
	unlessDefault(verbatim("ZR"))
	body()
	unlessDefault(saved)
	armReturn()
}

// fpcrAccess lets tests do what such C code does.
func fpcrAccess() {
	function("control", "() (word uint64)")
	word := a.GP64()
	armWrite("MRS", fpcr, word)
	armRead("MOVD", word, verbatim("word+0(FP)"))
	armReturn()

	function("setControl", "(word uint64)")
	armRead("MSR", neon{}.word(paramAt("word")), fpcr)
	armReturn()
}

// frame is too large to do without the check for stack space.
func (s neon) frame(bytes int) scalar {
	const line = 64
	a.Attributes(0)
	a.AllocLocal(bytes + line)
	// The name SP stands for the top of the frame. Rounding down uses up the spare line.
	r := s.word(verbatim(fmt.Sprintf("$frame-%d(SP)", bytes)))
	armUpdate("AND", imm(-line), r)
	return r
}

func (neon) countDown(counter scalar, step int, body func()) {
	loop := newLabel("loop")
	place(loop)
	body()
	armUpdate("SUBS", imm(step), counter)
	armBranchIf("GT", loop)
}

func (neon) unlessZero(x scalar, body func()) {
	skip := newLabel("zero")
	armRead("CMP", imm(0), x)
	armBranchIf("EQ", skip)
	body()
	place(skip)
}

func (neon) fetchAhead(line mem) { armRead("PRFM", line, verbatim("PLDL1KEEP")) }

func (neon) word(from op) scalar {
	r := a.GP64()
	armWrite("MOVD", from, r)
	return r
}

func (neon) move(from, to scalar)         { armWrite("MOVD", from, to) }
func (neon) shiftLeft(x scalar, bits int) { armUpdate("LSL", imm(bits), x) }

func (neon) advance(bytes op, pointers ...scalar) {
	for _, p := range pointers {
		armUpdate("ADD", bytes, p)
	}
}

// legs gives each leg a cursor, since an address has an index or an offset but not both.
func (neon) legs(base, stride scalar, n int) ([]mem, []scalar) {
	addresses, cursors := []mem{at(base, 0)}, []scalar{base}
	for i := 1; i < n; i++ {
		next := a.GP64()
		armWrite("ADD", stride, cursors[i-1], next)
		addresses, cursors = append(addresses, at(next, 0)), append(cursors, next)
	}
	return addresses, cursors
}

// result writes an instruction into a new register. Only ZMM reaches all 32 in avo.
func (neon) result(opcode string, operands ...op) op {
	z := a.ZMM()
	armWrite(opcode, append(operands, z)...)
	return z
}

func (s neon) load(from op) op {
	if _, ok := from.(mem); ok {
		return s.result("FMOVQ", from)
	}
	return s.result("mov", from, from)
}

// copyConstant loads, because on Neoverse a copy takes a turn of the vector units.
func (s neon) copyConstant(_ op, pair mem) op { return s.load(pair) }

func (neon) assign(from, to op)       { armWrite("mov", from, from, to) }
func (neon) store(v op, to mem)       { armRead("FMOVQ", v, to) }
func (s neon) broadcast(from mem) op  { return s.result("dup", s.result("FMOVD", from)) }
func (s neon) multiplier(from mem) op { return firstLane{s.result("FMOVD", from)} }
func (s neon) roundToInteger(x op) op { return s.result("frintn", x) }

func (s neon) transpose(rows bundle) bundle {
	return bundle{s.result("zip1", rows[0], rows[1]), s.result("zip2", rows[0], rows[1])}
}

// byLane picks the form of an instruction that suits its last operand.
func byLane(opcode string, y op) (string, op) {
	if lane, ok := y.(firstLane); ok {
		return opcode + " by lane", lane.op
	}
	return opcode, y
}

func (s neon) apply(o operation, x, y op) op {
	opcodes := []string{addFloats: "fadd", subFloats: "fsub", mulFloats: "fmul", divFloats: "fdiv", andBits: "and", xorBits: "eor"}
	opcode, y := byLane(opcodes[o], y)
	return s.result(opcode, x, y)
}

func (neon) addProduct(sum, x, y op) {
	opcode, y := byLane("fmla", y)
	armUpdate(opcode, x, y, sum)
}

func (neon) subProduct(sum, x, y op) {
	opcode, y := byLane("fmls", y)
	armUpdate(opcode, x, y, sum)
}

// excess needs a copy, as NEON's fused operations always overwrite their addend.
func (s neon) excess(z, x, y op) op {
	difference := s.load(z)
	s.subProduct(difference, x, y)
	return difference
}

// cutter loads eight bytes for each part of each coefficient.
func (s neon) cutter(limbs, layout scalar, unit op) func(k int) (low, high op) {
	// NEON shifts right by shifting left a negative distance.
	shifts := bundleOf(leaf/neonLanes, func(i int) op {
		return s.result("neg", s.load(member(layout, "floatLayout_bitInByte").Offset(i*neonLanes*laneBytes)))
	})
	lowMask := s.broadcast(member(layout, "floatLayout_lowMask"))
	return func(k int) (low, high op) {
		var starts [neonLanes]scalar
		for i := range starts {
			starts[i] = s.word(member(layout, "floatLayout_byteOffset").Offset((k + i) * laneBytes))
			s.advance(limbs, starts[i])
		}
		part := func(offset int) op {
			both := s.result("zip1", s.result("FMOVD", at(starts[0], offset)), s.result("FMOVD", at(starts[1], offset)))
			return s.result("ushl", both, shifts[k/neonLanes])
		}
		return s.apply(xorBits, s.apply(andBits, part(0), lowMask), unit), part(lowBits / 8)
	}
}
