package main

import "github.com/mmcloughlin/avo/operand"

func init() {
	outputs["internal/kernel/avx2"] = func() {
		restrictTo(haswell)
		avx2Backend.writeKernels()
		avx{ymmLanes}.pack("avx2Pack", avx2Backend.together)
		mulxPack()
	}
	outputs["internal/kernel/avx512"] = func() {
		restrictTo(skylake)
		avx512Backend.writeKernels()
		avx{zmmLanes}.pack("avx512Pack", avx512Backend.together)
	}
}

const ymmLanes, zmmLanes = 4, 8

// AVX2 has 16 registers, and AVX-512 has 32.
var (
	avx2Backend = floatBackend{
		instructionSet: avx{ymmLanes}, name: "avx2", lanes: ymmLanes,
		maxLevels: 2, together: 2, heldLevels: 0, dotProducts: 4, looksAhead: true, pastCache: avx{ymmLanes},
	}
	avx512Backend = floatBackend{
		instructionSet: avx{zmmLanes}, name: "avx512", lanes: zmmLanes,
		maxLevels: 3, together: 4, heldLevels: 2, dotProducts: 4, looksAhead: true,
	}
)

// avx is the instructionSet of AVX2 at four lanes, and of AVX-512 at eight.
type avx struct{ lanes int }

func (s avx) register() vector {
	if s.lanes == ymmLanes {
		return a.YMM()
	}
	return a.ZMM()
}

// result writes an instruction with the operands in Intel's order, into a new register.
func (s avx) result(instruction func(...op), x, y op) op {
	z := s.register()
	instruction(y, x, z)
	return z
}

func (avx) kernel(name, signature string, body func()) {
	function(name, signature)
	saved := enterDefaultMode()
	body()
	endFloatKernel(saved)
}

func (avx) frame(bytes int) scalar                          { return alignedFrame(bytes) }
func (avx) countDown(counter scalar, step int, body func()) { countDown(counter, step, body) }
func (avx) word(from op) scalar                             { return copyOf(from) }
func (avx) move(from, to scalar)                            { a.MOVQ(from, to) }
func (avx) shiftLeft(x scalar, bits int)                    { a.SHLQ(imm(bits), x) }
func (avx) advance(bytes op, pointers ...scalar)            { advance(bytes, pointers...) }

func (avx) fetchAhead(line mem) { a.PREFETCHT0(line) }

func (avx) unlessZero(x scalar, body func()) {
	skip := newLabel("zero")
	a.TESTQ(x, x)
	a.JEQ(skip)
	body()
	place(skip)
}

// legs needs only one cursor, since an address can add a scaled index.
func (avx) legs(base, stride scalar, n int) ([]mem, []scalar) {
	cursors := []scalar{base}
	return legAddresses(cursors, stride, n), cursors
}

func (s avx) load(from op) op {
	z := s.register()
	a.VMOVUPD(from, z)
	return z
}

// copyConstant copies the register, which the CPU does by renaming it.
func (s avx) copyConstant(held op, _ mem) op { return s.load(held) }

func (avx) assign(from, to op) { a.VMOVUPD(from, to) }
func (avx) store(v op, to mem) { a.VMOVUPD(v, to) }

func (avx) storeUncached(v op, to mem) { a.VMOVNTPD(v, to) }
func (avx) endUncached()               { a.SFENCE() }

func (s avx) broadcast(from mem) op {
	z := s.register()
	a.VBROADCASTSD(from, z)
	return z
}

func (s avx) multiplier(from mem) op { return s.broadcast(from) }

func (s avx) apply(o operation, x, y op) op {
	return s.result([]func(...op){
		addFloats: a.VADDPD, subFloats: a.VSUBPD, mulFloats: a.VMULPD, divFloats: a.VDIVPD,
		andBits: a.VANDPD, xorBits: a.VXORPD,
	}[o], x, y)
}

func (s avx) roundToInteger(x op) op {
	const toNearestQuietly = operand.U8(8)
	return s.round(toNearestQuietly, x)
}

func (s avx) round(mode, x op) op {
	z := s.register()
	if s.lanes == ymmLanes {
		a.VROUNDPD(mode, x, z)
	} else {
		a.VRNDSCALEPD(mode, x, z)
	}
	return z
}

func (s avx) transpose(rows bundle) bundle {
	if s.lanes == zmmLanes {
		v := make([]vector, len(rows))
		for i, row := range rows {
			v[i] = row.(vector)
		}
		zTranspose(v)
		return bundleOf(len(v), func(i int) op { return v[i] })
	}
	halves := func(pick uint8) func(...op) {
		return func(o ...op) { a.VPERM2F128(imm8(pick), o[0], o[1], o[2]) }
	}
	// Single lanes are exchanged first, and then halves.
	for level, pair := range [][2]func(...op){{a.VUNPCKLPD, a.VUNPCKHPD}, {halves(0x20), halves(0x31)}} {
		eachButterfly(ymmLanes, 1-level, func(x, y, _ int) {
			rows[x], rows[y] = s.result(pair[0], rows[x], rows[y]), s.result(pair[1], rows[x], rows[y])
		})
	}
	return rows
}

func (avx) addProduct(sum, x, y op) { a.VFMADD231PD(y, x, sum) }
func (avx) subProduct(sum, x, y op) { a.VFNMADD231PD(y, x, sum) }

func (avx) excess(z, x, y op) op {
	a.VFNMADD213PD(z, y, x)
	return x
}

func (s avx) cutter(limbs, layout scalar, unit op) func(k int) (low, high op) {
	if s.lanes == ymmLanes {
		return s.byteCutter(limbs, layout, unit)
	}
	return s.wordCutter(limbs, layout, unit)
}

// byteCutter reads 16 bytes for each two coefficients, as AVX2 shuffles only within those.
func (s avx) byteCutter(limbs, layout scalar, unit op) func(k int) (low, high op) {
	table := func(name string, k int) mem { return member(layout, "floatLayout_"+name).Offset(k * laneBytes) }
	held := func(name string) bundle { return bundle{s.load(table(name, 0)), s.load(table(name, ymmLanes))} }
	pairBytes, shifts := held("pairBytes"), held("bitInByte")
	return func(k int) (low, high op) {
		first, third := copyOf(table("byteOffset", k)), copyOf(table("byteOffset", k+2))
		part := func(offset int) op {
			pairs := a.YMM()
			a.VBROADCASTI128(indexed(limbs, first, 1, offset), pairs)
			a.VINSERTI128(imm(1), indexed(limbs, third, 1, offset), pairs, pairs)
			return s.result(a.VPSRLVQ, s.result(a.VPSHUFB, pairs, pairBytes[k/ymmLanes]), shifts[k/ymmLanes])
		}
		const topWords = 0b1000_1000 // the 16 bits of each lane above its lowBits
		low = part(0)
		a.VPBLENDW(imm8(topWords), unit, low, low)
		return low, part(lowBits / 8)
	}
}

// wordCutter gathers 16-bit words from the 80 bytes at limbs. Skylake cannot gather bytes.
func (s avx) wordCutter(limbs, layout scalar, unit op) func(k int) (low, high op) {
	table := func(name string) op { return s.load(member(layout, "floatLayout_"+name)) }
	lowWords, highWords, shift := table("lowWords"), table("highWords"), table("bitInWord")
	lowMask := s.broadcast(member(layout, "floatLayout_lowMask"))
	return func(int) (low, high op) {
		head, tail := s.load(at(limbs, 0)), a.ZMM()
		a.VMOVDQU64(at(limbs, zmmLanes*laneBytes), tail.AsX())
		gather := func(words op) op {
			z := s.load(words)
			a.VPERMI2W(tail, head, z)
			return s.result(a.VPSRLVQ, z, shift)
		}
		const andThenOr = 0b1111_1000 // the truth table of a | b&c
		low = s.load(unit)
		a.VPTERNLOGQ(imm8(andThenOr), lowMask, gather(lowWords), low)
		return low, gather(highWords)
	}
}
