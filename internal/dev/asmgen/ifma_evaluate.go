package main

import "math/bits"

// zTranspose transposes eight vectors, by exchanging single lanes, then pairs, and
// then halves.
func zTranspose(v []vector) {
	shuffle := func(pick uint8) func(...op) {
		return func(operands ...op) { a.VSHUFI64X2(append([]op{imm8(pick)}, operands...)...) }
	}
	// Each shuffle takes the even or the odd pairs of one vector, and then of another.
	evens, odds := shuffle(0b10_00_10_00), shuffle(0b11_01_11_01)
	for level, pair := range [][2]func(...op){{a.VPUNPCKLQDQ, a.VPUNPCKHQDQ}, {evens, odds}, {evens, odds}} {
		eachButterfly(leaf, 2-level, func(x, y, _ int) { v[x], v[y] = zmm2(pair[0], v[x], v[y]), zmm2(pair[1], v[x], v[y]) })
	}
}

// ifmaEvaluate is kernel.Evaluation.Run, which explains the method. Every product
// is shoup's, which takes any 52 bits and gives less than 2p.
func ifmaEvaluate() {
	function("ifmaEvaluate", "(values *uint64, eighth, place int, leaves *uint64, pitch, j, count int, t *Table, node int, e *Evaluation, f *ifmaField)")
	f, e, table, node := param("f"), param("e"), param("t"), param("node")
	k, p, digit := newForwardButterflies(f), ifmaConstant(f, "p"), zConstant(1<<digitBits-1)
	scale := zFactor(member(e, "Evaluation_scale"), member(e, "Evaluation_scale").Offset(laneBytes))
	leaves, place, j := param("leaves"), param("place"), param("j")
	a.SHLQ(imm(3), node)
	// inEachEighth visits the eighths in the order of their addresses, and names each
	// by its number reversed.
	inEachEighth := func(start scalar, pitch string, visit func(i int, address mem)) {
		lanes := param(pitch)
		for i := range uint8(leaf) {
			visit(int(bits.Reverse8(i)>>5), at(start, 0))
			a.LEAQ(indexed(start, lanes, laneBytes, 0), start)
		}
	}
	countDown(param("count"), 1, func() {
		v := make([]vector, leaf)
		inEachEighth(copyOf(leaves), "pitch", func(i int, address mem) { v[i] = zCopy(address) })
		zTranspose(v)
		for c := 1; c < leaf; c++ {
			twist := func(name string) vector { return zCopy(member(e, name).Offset(c * leafBytes)) }
			v[c] = shoup(zZero(), v[c], multiplier{twist("Evaluation_twistW"), twist("Evaluation_twistQ")}, k.minusP)
		}
		k.splitWhole(v, 0, 3, func(level, i int) multiplier {
			entry := func(name string) mem { return member(table, name).Idx(node, 1<<level).Offset(i * laneBytes) }
			return multiplier{entry("Table_W"), entry("Table_Q")}
		})
		for leg := range v {
			v[leg] = zFold(zAnd(shoup(zZero(), v[leg], scale, k.minusP), digit), p)
		}
		to := param("values")
		a.LEAQ(indexed(to, place, laneBytes, 0), to)
		inEachEighth(to, "eighth", func(leg int, address mem) { zStore(v[leg], address) })

		// Adding 1 to j flips its lowest bits, and so as many of place's highest.
		flipped, eighth, kept := a.GP64(), param("eighth"), a.GP64()
		a.INCQ(j)
		a.BSFQ(j, flipped)
		a.INCQ(flipped)
		a.SHRXQ(flipped, eighth, kept)
		a.SUBQ(kept, eighth)
		a.XORQ(eighth, place)
		advance(imm(laneBytes), node)
		advance(imm(leafBytes), leaves)
	})
	endVectorKernel()
}
