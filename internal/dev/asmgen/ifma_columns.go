package main

import (
	"fmt"
	"math/bits"
)

// The kernels in this file keep a column of sixteen rows in registers.
const (
	columnRows = 16
	halfRows   = columnRows / 2
)

// tableFactor addresses twiddle factor j of a kernel.Table.
func tableFactor(table scalar, j int) factor {
	return factor{member(table, "Table_W").Offset(j * laneBytes), member(table, "Table_Q").Offset(j * laneBytes)}
}

// columnLoader is the state of ifmaLoadColumns.
type columnLoader struct {
	forwardButterflies
	unpacker
	upper         [halfRows]vector // the next column's upper half
	column        scalar           // the address of the coefficients of the column after that
	width         mem
	least         int // of the parameter end
	table, stride scalar
	first, end    int            // the rows that it computes
	minusBias     map[int]vector // what to start a quotient from, modulo 2^52, for a bias of ±1
	next          scalar         // the address of the next row's coefficients
	safe          scalar         // up to this address, a row's reach stays within the operand
	rare          []func()       // code to place after the loop
}

const (
	// A row's reads cover a leaf of the widest coefficients: a register and a quarter.
	readBytes = 64 + 16
	// Its prefetch goes further. Past the operand that would be harmless, but slow if
	// it met a page that is not mapped.
	reachBytes = prefetchBytes + 1
)

// read returns the next row's residues plus bias·p, and moves on a row. Without the
// bias they lie in [0, 2p), as ifmaField.columns has checked.
func (k *columnLoader) read(bias int) vector {
	head, tail := a.ZMM(), a.ZMM()
	short, done := newLabel("short"), newLabel("read")
	a.CMPQ(k.next, k.safe)
	a.JG(short)
	fetch := func(from scalar) {
		a.VMOVDQU64(at(from, 0), head)
		a.VBROADCASTI32X4(at(from, 64), tail)
	}
	fetch(k.next)
	prefetchLine(at(k.next, 0))
	place(done)
	k.rare = append(k.rare, func() {
		// The parameter tail is a copy of the operand's last readBytes, and as many
		// zeros. A read that starts within those bytes, or past them, goes there.
		place(short)
		offset, from := copyOf(k.next), copyOf(imm32(readBytes))
		a.SUBQ(k.safe, offset)
		a.SUBQ(imm(reachBytes-readBytes), offset)
		a.CMPQ(offset, from)
		a.CMOVQLT(offset, from)
		a.ADDQ(paramAt("tail"), from)
		a.TESTQ(offset, offset)
		a.CMOVQLT(k.next, from)
		fetch(from)
		a.JMP(done)
	})
	a.ADDQ(paramAt("pitch"), k.next)
	if bias == 0 {
		return k.residues(head, tail, zZero())
	}
	return k.residues(head, tail, zCopy(k.minusBias[bias]))
}

// wanted reports whether any of the rows from top to top+size is computed.
func (k *columnLoader) wanted(top, size int) bool { return top < k.end && top+size > k.first }

// readUpper reads a row of the upper half into k.upper. Rows 0 to 3 will be an x.
func (k *columnLoader) readUpper(row int) {
	if row == 0 {
		a.MOVQ(k.column, k.next)
		a.ADDQ(k.width, k.column)
	}
	a.VMOVDQA64(k.read(1-row/4), k.upper[row])
}

// finish does the levels from the given one on, and stores the rows that are kept.
// Going a level at a time gives the CPU the most independent butterflies. As the last
// level frees registers, it reads the next column, whose latency is then hidden.
func (k *columnLoader) finish(v []vector, level int, to scalar) {
	cursor, read := copyOf(to), 0
	store := func(row int) {
		skip := newLabel("stored")
		if row >= k.least && k.least < k.end {
			a.CMPQ(paramAt("end"), imm(row))
			a.JLE(skip)
		}
		zStore(v[row], at(cursor, 0))
		prefetchLine(at(cursor, 0))
		advance(k.stride, cursor)
		place(skip)
		for ; read < halfRows*(row+1-k.first)/(k.end-k.first); read++ {
			k.readUpper(read)
		}
	}
	for size := columnRows >> level; size > 1; size, level = size/2, level+1 {
		w := levelFactors(columnRows, level, func(node int) factor { return tableFactor(k.table, node) })
		eachButterfly(columnRows, level, func(x, y, node int) {
			if k.wanted(node*size, size) {
				v[x], v[y] = k.butterfly(v[x], v[y], w(node))
				if size == 2 {
					store(x)
					store(y)
				}
			}
		})
	}
	advance(imm(leafBytes), to)
}

// ifmaLoadColumns saves most of the first level that has any arithmetic. Loading
// can add a multiple of p for nothing, so it puts each x in [p, 3p) at once. Where
// the twiddle factor is 1, y - p in [-p, p) serves as the product. Sums and
// differences then lie in [0, 4p), within 52 bits.
//
// That level is the first if the operand reaches the lower half. Otherwise the first
// level only copies, and it is the second.
//
// The kernel computes the rows from first to end, and stores them as far as its
// parameter end says, which is no less than least.
func ifmaLoadColumns(first, least, end int) {
	function(fmt.Sprintf("ifmaLoadRows%dTo%d", first, end), "(v *uint64, end, stride, count int, limbs *uint64, bytes int, tail *uint64, first, pitch int, "+
		"l *layout, mu uint64, t *Table, f *ifmaField)")
	k := &columnLoader{forwardButterflies: newForwardButterflies(param("f")), table: param("t"), stride: param("stride"), first: first, least: least, end: end}
	layout := param("l")
	k.unpacker = newUnpacker(layout, k.forwardButterflies.minusP)
	k.minusBias = map[int]vector{1: zConstant(1<<digitBits - 1), -1: zConstant(1)}
	minusP := k.forwardButterflies.minusP
	to := param("v")
	k.column, k.width = param("limbs"), member(layout, "layout_width")
	k.next, k.safe = a.GP64(), a.GP64()
	a.LEAQ(indexed(k.column, param("bytes"), 1, -reachBytes), k.safe)
	a.ADDQ(paramAt("first"), k.column)
	a.SHLQ(imm(3), k.stride)
	for row := range k.upper {
		k.upper[row] = a.ZMM()
		k.readUpper(row)
	}
	countDown(paramAt("count"), leaf, func() {
		v := k.upper
		paired, done := newLabel("paired"), newLabel("column")
		limit := copyOf(k.safe)
		a.ADDQ(imm(reachBytes), limit)
		a.CMPQ(k.next, limit)
		a.JL(paired)
		rows := make([]vector, columnRows)
		for x := range 4 {
			if k.wanted(halfRows, halfRows) {
				t := shoup(zCopy(minusP), v[x+4], tableFactor(k.table, 1), minusP)
				rows[halfRows+x], rows[halfRows+x+4] = zAdd(v[x], t), zSub(v[x], t)
			}
			if k.wanted(0, halfRows) {
				t := zAdd(v[x+4], minusP)
				rows[x], rows[x+4] = zAdd(v[x], t), zSub(v[x], t)
			}
		}
		k.finish(rows, 2, to)
		a.JMP(done)

		place(paired)
		for row := range halfRows {
			x, t := v[row], k.read(-1)
			if row >= 4 {
				x = zSub(x, minusP)
			}
			if k.wanted(0, halfRows) {
				rows[row] = zAdd(x, t)
			}
			if k.wanted(halfRows, halfRows) {
				rows[halfRows+row] = zSub(x, t)
			}
		}
		k.finish(rows, 1, to)
		place(done)
	})
	endVectorKernel()
	for _, code := range k.rare {
		code()
	}
}

// columnJoiner writes out, for one number of rows, the steps that grid.joinBand in
// package ntt takes. Every value stays in [0, 2p), and nil stands for zero.
type columnJoiner struct {
	inverseButterflies
	forward, inverse scalar
	half             factor
}

func (k columnJoiner) joinBand(v []vector, node, known int) {
	half := len(v) / 2
	low, high, w := v[:half], v[half:], tableFactor(k.forward, node)
	switch {
	case known == 0:
	case known == len(v):
		k.joinWhole(v, bits.TrailingZeros(uint(len(v))), func(level, i int) factor { return tableFactor(k.inverse, node<<level+i) })
	case known >= half:
		k.joinBand(low, 2*node, half)
		for i := known - half; i < half; i++ {
			low[i], high[i] = k.cross(low[i], high[i], w)
		}
		k.joinBand(high, 2*node+1, known-half)
		for i := range known - half {
			pair := []vector{low[i], high[i]}
			k.joinWhole(pair, 1, func(_, _ int) factor { return tableFactor(k.inverse, node) })
			low[i], high[i] = pair[0], pair[1]
		}
	default:
		for i := known; i < half; i++ {
			low[i] = k.mean(low[i], high[i], w, k.half)
		}
		k.joinBand(low, 2*node, known)
		for i := range known {
			low[i], _ = k.cross(low[i], high[i], w)
		}
	}
}

func ifmaJoinColumns(rows int) {
	function(fmt.Sprint("ifmaJoin", rows), "(v *uint64, stride, count int, forward, inverse *Table, f *ifmaField)")
	f, stride := param("f"), param("stride")
	k := columnJoiner{newInverseButterflies(f), param("forward"), param("inverse"), ifmaHalf(f)}
	a.SHLQ(imm(3), stride)
	cursors := []scalar{param("v"), a.GP64()}
	a.LEAQ(indexed(cursors[0], stride, halfRows, 0), cursors[1])
	addresses := legAddresses(cursors, stride, halfRows)[:rows]
	countDown(param("count"), leaf, func() {
		v := make([]vector, columnRows)
		for row, address := range addresses {
			v[row] = zCopy(address)
			prefetchLine(address)
		}
		k.joinBand(v, 0, rows)
		for row, address := range addresses {
			zStore(v[row], address)
		}
		advance(imm(leafBytes), cursors...)
	})
	endVectorKernel()
	spreadMoves()
}
