package main

// umulh is the limbSet of arm64, where MUL gives the low half of a product and UMULH the high
// half. There is one carry flag, so a row adds all its low halves and then all its high ones. The
// CPU renames that flag, and so overlaps the two chains by itself. The instructions that count and
// move are the same as in the NEON kernels.
type umulh struct{ neon }

// These registers are outside those that avo allocates. Go lets assembly overwrite them all.
var heldRegisters = [widestWindow]verbatim{"R17", "R19", "R20", "R21", "R22", "R23", "R24", "R25"}

const (
	rowRegister  = verbatim("R16") // the limb by which a row multiplies the strip
	zeroRegister = verbatim("ZR")
)

// computed writes an instruction into a new register.
func computed(opcode string, operands ...op) scalar {
	r := a.GP64()
	armWrite(opcode, append(operands, r)...)
	return r
}

// A carryChain is a run of additions, each of which takes the carry of the one before.
type carryChain struct{ started bool }

func (c *carryChain) add(x, y, sum op) {
	if c.started {
		armWrite("ADCS", x, y, sum)
	} else {
		armWrite("ADDS", x, y, sum)
	}
	c.started = true
}

// finish is the last add, from which no carry can come.
func (c *carryChain) finish(x, y, sum op) {
	if c.started {
		armWrite("ADC", x, y, sum)
	} else {
		armWrite("ADD", x, y, sum)
	}
}

// carryUnlessZero starts a chain whose first carry is 1 unless x is zero.
func carryUnlessZero(x op) carryChain {
	armRead("CMP", imm(1), x)
	return carryChain{started: true}
}

func (umulh) storeWord(x scalar, to mem)        { armRead("MOVD", x, to) }
func (s umulh) mask(x scalar, parameter string) { armUpdate("AND", wordParam(s, parameter), x) }
func (umulh) ret()                              { armReturn() }

func (s umulh) repeat(counter op, body func()) {
	left, inRegister := counter.(scalar)
	if !inRegister {
		left = s.word(counter)
	}
	s.countDown(left, 1, body)
}

func (s umulh) walk(_ scalar, spared int) func(body func()) {
	left := wordParam(s, "n")
	if spared > 0 {
		armUpdate("SUB", imm(spared), left)
	}
	return func(body func()) { s.countDown(left, 1, body) }
}

func (umulh) jumpIfAbove(x scalar, limit int, to verbatim) {
	armRead("CMP", imm(limit), x)
	armBranchIf("GT", to)
}

func (s umulh) zeros(n int) window {
	w := make(window, n)
	for i := range w {
		w[i] = s.word(zeroRegister)
	}
	return w
}

// loadInto fills registers from consecutive limbs, two to an instruction.
func loadInto[R op](registers []R, from mem) {
	for i := 0; i < len(registers); i += 2 {
		if i+1 < len(registers) {
			armLoadPair(limbAt(from, i), registers[i], registers[i+1])
		} else {
			armWrite("MOVD", limbAt(from, i), registers[i])
		}
	}
}

func (umulh) load(from mem, n int) window {
	w := make(window, n)
	for i := range w {
		w[i] = a.GP64()
	}
	loadInto(w, from)
	return w
}

func (s umulh) store(w window, to mem) {
	for i := 0; i < len(w); i += 2 {
		if i+1 < len(w) {
			armRead("STP", w[i], w[i+1], limbAt(to, i))
		} else {
			s.storeWord(w[i], limbAt(to, i))
		}
	}
}

func (umulh) hold(y mem, n int) strip {
	held := make(strip, n)
	for i := range held {
		held[i] = heldRegisters[i]
	}
	loadInto(held, y)
	return held
}

// rowLimb returns x in a register.
func rowLimb(x op) op {
	if _, inMemory := x.(mem); !inMemory {
		return x
	}
	armWrite("MOVD", x, rowRegister)
	return rowRegister
}

func (s umulh) firstRow(z, x mem, y strip) window {
	by, w := rowLimb(x), make(window, len(y))
	s.storeWord(computed("MUL", by, y[0]), z)
	var chain carryChain
	for j := range w {
		if w[j] = computed("UMULH", by, y[j]); j+1 < len(w) {
			chain.add(computed("MUL", by, y[j+1]), w[j], w[j])
		} else {
			chain.finish(zeroRegister, w[j], w[j])
		}
	}
	return w
}

func (s umulh) slide(w window, x op, y strip, addend op) scalar {
	by, out := rowLimb(x), a.GP64()
	var lows, highs carryChain
	lows.add(computed("MUL", by, y[0]), w[0], out)
	top := addLowHalves(lows, w, by, y)
	if addend != nil {
		highs.add(s.word(addend), out, out) // Its carry belongs where the high halves begin.
	}
	addHighHalves(highs, w, top, by, y)
	return out
}

// addLowHalves adds the low half of x·y[j] to each w[j] but the first, and returns the carry.
func addLowHalves(chain carryChain, w window, x op, y strip) scalar {
	for j := 1; j < len(w); j++ {
		chain.add(computed("MUL", x, y[j]), w[j], w[j])
	}
	return computed("ADC", zeroRegister, zeroRegister)
}

// addHighHalves sets each w[j] to the high half of x·y[j] plus the limb above it, where top is
// above them all.
func addHighHalves(chain carryChain, w window, top scalar, x op, y strip) {
	last := len(w) - 1
	for j := range last {
		chain.add(computed("UMULH", x, y[j]), w[j+1], w[j])
	}
	chain.finish(computed("UMULH", x, y[last]), top, w[last])
}

// twice returns a limb of a doubled number, from that limb and the one below it. It leaves the
// flags alone.
func twice(limb, below op) scalar { return computed("EXTR", imm(63), below, limb) }

func (s umulh) addSquares(t mem, x strip) (lowHalf window) {
	var chain carryChain
	below := op(zeroRegister)
	for j := range 2 * len(x) {
		limb := computed([]string{"MUL", "UMULH"}[j%2], x[j/2], x[j/2])
		if j > 0 {
			cross := op(zeroRegister)
			if j < 2*len(x)-1 {
				cross = s.word(limbAt(t, j))
			}
			chain.add(twice(cross, below), limb, limb)
			below = cross
		}
		if j < len(x) {
			lowHalf = append(lowHalf, limb)
		} else {
			s.storeWord(limb, limbAt(t, j))
		}
	}
	return lowHalf
}

func (s umulh) doubleAdd(z, x, pairs scalar) {
	below, loop := s.word(zeroRegister), newLabel("loop")
	chain := carryUnlessZero(below)
	place(loop)
	limbs, sums := s.load(at(z, 0), 2), s.load(at(x, 0), 2)
	chain.add(twice(limbs[0], below), sums[0], sums[0])
	chain.add(twice(limbs[1], limbs[0]), sums[1], sums[1])
	s.move(limbs[1], below)
	s.store(sums, at(z, 0))
	s.advance(imm(2*laneBytes), z, x)
	armUpdate("SUB", imm(1), pairs)
	armBranchUnlessZero(pairs, loop)
}

// cancel never makes a row's lowest product. That brings w[0] to a multiple of B, so it carries
// unless w[0] was zero.
func (s umulh) cancel(w window, m strip, quotient mem) {
	k0 := wordParam(s, "k0")
	for i := range w {
		armWrite("MUL", k0, w[0], rowRegister)
		armRead("MOVD", rowRegister, limbAt(quotient, i))
		top := addLowHalves(carryUnlessZero(w[0]), w, rowRegister, m)
		addHighHalves(carryChain{}, w, top, rowRegister, m)
	}
}

// add adds x to w, and sets carry to what comes out.
func (s umulh) add(chain carryChain, w window, x mem, carry scalar) {
	for i := 0; i < len(w); i += 2 {
		for j, limb := range s.load(limbAt(x, i), min(2, len(w)-i)) {
			chain.add(limb, w[i+j], w[i+j])
		}
	}
	chain.finish(zeroRegister, zeroRegister, carry)
}

// addModulo puts the sum less m in the place of m, and takes that unless there was a borrow.
func (s umulh) addModulo(w window, x mem, m strip) {
	carry := a.GP64()
	s.add(carryChain{}, w, x, carry)
	armWrite("SUBS", m[0], w[0], m[0])
	for i := 1; i < len(w); i++ {
		armWrite("SBCS", m[i], w[i], m[i])
	}
	armWrite("SBCS", zeroRegister, carry, zeroRegister)
	for i, limb := range w {
		armWrite("CSEL", verbatim("LO"), limb, m[i], limb)
	}
}

func (s umulh) addCarrying(w window, x mem, carry scalar) { s.add(carryUnlessZero(carry), w, x, carry) }
