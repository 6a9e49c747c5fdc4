package main

import "fmt"

// The kernels here and in ifma_join.go keep a column of sixteen rows in registers.
const (
	columnRows = 16
	halfRows   = columnRows / 2
)

// tableTwiddle addresses twiddle j of a kernel.Table.
func tableTwiddle(table scalar, j int) multiplier {
	return multiplier{member(table, "Table_W").Offset(j * laneBytes), member(table, "Table_Q").Offset(j * laneBytes)}
}

// columnLoader is the state of ifmaLoadColumns.
type columnLoader struct {
	forwardButterflies
	unpacker
	table, stride scalar
	// It computes the rows from first to end, and stores at least those before least.
	first, least, end int
	minusBias         map[int]vector   // what to start a quotient from, modulo 2^52, for a bias of ±1
	upper             [halfRows]vector // the upper half of the next column, already reduced
	rare              []func()         // code to place after the loop

	// These are addresses in the operand.
	next   scalar // of the row to read next
	column scalar // of the column to read after this one
	limit  scalar // of the operand's end
	safe   scalar // up to here, a row's reach stays within the operand
	width  mem    // bytes from one column to the next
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
		// The parameter tail follows a copy of the operand's last readBytes, and points
		// to as many zeros. A read that starts within those last bytes goes there.
		place(short)
		a.VPXORQ(head, head, head)
		a.VPXORQ(tail, tail, tail)
		a.CMPQ(k.next, k.limit)
		a.JGE(done)
		from := copyOf(k.next)
		a.SUBQ(k.limit, from)
		offset := copyOf(from)
		a.ADDQ(paramAt("tail"), from)
		a.CMPQ(offset, imm(-readBytes))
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
		w := levelTwiddles(columnRows, level, func(node int) multiplier { return tableTwiddle(k.table, node) })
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
// the twiddle is 1, y - p in [-p, p) serves as the product. Sums and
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
	k.limit = param("bytes")
	a.ADDQ(k.column, k.limit)
	a.LEAQ(at(k.limit, -reachBytes), k.safe)
	a.ADDQ(paramAt("first"), k.column)
	a.SHLQ(imm(3), k.stride)
	for row := range k.upper {
		k.upper[row] = a.ZMM()
		k.readUpper(row)
	}
	countDown(paramAt("count"), leaf, func() {
		v := k.upper
		paired, done := newLabel("paired"), newLabel("column")
		a.CMPQ(k.next, k.limit)
		a.JL(paired)
		rows := make([]vector, columnRows)
		for x := range 4 {
			if k.wanted(halfRows, halfRows) {
				t := shoup(zCopy(minusP), v[x+4], tableTwiddle(k.table, 1), minusP)
				rows[halfRows+x], rows[halfRows+x+4] = zAdd(v[x], t), zSub(v[x], t)
			}
			if k.wanted(0, halfRows) {
				t := zAdd(v[x+4], minusP)
				rows[x], rows[x+4] = zAdd(v[x], t), zSub(v[x], t)
			}
		}
		k.finish(rows, 2, to)
		a.JMP(done)

		// Where the operand has no more rows, the first level copies.
		place(paired)
		filled := newLabel("filled")
		for row, x := range v {
			rows[row], rows[halfRows+row] = x, x
			if k.wanted(0, halfRows) && k.wanted(halfRows, halfRows) {
				rows[halfRows+row] = zCopy(x)
			}
		}
		for row := range halfRows {
			if row > 0 {
				a.CMPQ(k.next, k.limit)
				a.JGE(filled)
			}
			x, t := v[row], k.read(-1)
			if row >= 4 {
				x = zSub(x, minusP)
			}
			if k.wanted(halfRows, halfRows) {
				a.VPSUBQ(t, x, rows[halfRows+row])
			}
			if k.wanted(0, halfRows) {
				a.VPADDQ(t, x, rows[row])
			}
		}
		place(filled)
		k.finish(rows, 1, to)
		place(done)
	})
	endVectorKernel()
	for _, code := range k.rare {
		code()
	}
}
