package main

// A multiplier is a constant residue w and its ratio q to the prime, in registers or memory.
type multiplier struct{ w, q op }

// passShape is what differs between the kinds of IFMA butterfly pass.
type passShape struct {
	abreast int // registers to take from each leg at a time
	// twiddle fetches w and q once for a node, given their addresses.
	twiddle func(w, q mem, level int) multiplier
	load    func(from mem) vector
}

// emitPass writes the loops of a kernel.Pass. butterflies transforms one
// register from each leg; twiddles[l][i] belongs to node i of level l.
func emitPass(s passShape, levels int, butterflies func(legs []vector, twiddles [][]multiplier)) {
	base, stride, nodes, table, node := param("v"), param("stride"), param("nodes"), param("t"), param("node")
	a.SHLQ(imm(3), stride)
	a.SHLQ(imm(3), node)
	// An address scales its index by 8 at most, so every eight legs have a cursor.
	perCursor := min(1<<levels, 8)
	var cursors []scalar
	for range 1 << levels / perCursor {
		cursors = append(cursors, a.GP64())
	}
	var legs []mem
	for _, leg := range legAddresses(cursors, stride, perCursor) {
		for i := range s.abreast {
			legs = append(legs, leg.Offset(i*leafBytes))
		}
	}
	countDown(nodes, 1, func() {
		twiddles := make([][]multiplier, levels)
		for l := range twiddles {
			for i := range 1 << l {
				w, q := member(table, "Table_W").Idx(node, 1<<l), member(table, "Table_Q").Idx(node, 1<<l)
				twiddles[l] = append(twiddles[l], s.twiddle(w.Offset(i*laneBytes), q.Offset(i*laneBytes), l))
			}
		}
		for _, cursor := range cursors {
			a.MOVQ(base, cursor)
			a.LEAQ(indexed(base, stride, perCursor, 0), base)
		}
		countDown(param("count"), s.abreast*leaf, func() {
			values := make([]vector, len(legs))
			for i, leg := range legs {
				values[i] = s.load(leg)
			}
			butterflies(values, twiddles)
			for i, leg := range legs {
				zStore(values[i], leg)
			}
			advance(imm(s.abreast*leafBytes), cursors...)
		})
		a.ADDQ(imm(laneBytes), node)
	})
	endVectorKernel()
}

// legAddresses returns cursor + i·stride for each cursor and i < n, keeping one register
// for each odd multiple of the stride.
func legAddresses(cursors []scalar, stride scalar, n int) []mem {
	legs := make([]mem, n*len(cursors))
	multiple := stride
	for odd := 1; odd < n; odd += 2 {
		if odd > 1 {
			next := a.GP64()
			a.LEAQ(indexed(multiple, stride, 2, 0), next)
			multiple = next
		}
		for scale := 1; odd*scale < n; scale *= 2 {
			legs[odd*scale] = indexed(nil, multiple, scale, 0)
		}
	}
	for i := range legs {
		legs[i] = legs[i%n]
		legs[i].Base = cursors[i/n]
	}
	return legs
}

// eachButterfly visits the pairs of legs of one level, with the node of each.
func eachButterfly(legs, level int, visit func(x, y, node int)) {
	distance := legs >> (level + 1)
	for x := range legs {
		if x&distance == 0 {
			visit(x, x+distance, x/(2*distance))
		}
	}
}
