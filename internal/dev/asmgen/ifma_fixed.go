package main

import "fmt"

// The fixed IFMA kernels multiply operands of one length without a loop. The shortest
// fills a register. Past the longest, the two groups of digits are full, and the
// kernels with loops waste nothing.
const (
	leastFixed = leaf
	mostFixed  = 2*groupBytes/laneBytes - 1
)

// fixed writes a kernel for each of those lengths. Operands and product move in whole
// registers that may overlap, since a masked access would stall the next one.
func (t digitTables) fixed() {
	declarations = append(declarations, fmt.Sprintf(
		"\n// ifmaFixed takes operands of leastFixed to mostFixed limbs.\nconst leastFixed, mostFixed = %d, %d\n", leastFixed, mostFixed))
	function("ifmaFixed", "(z, x, y *big.Word, n int)")
	z, x, y, frame := param("z"), param("x"), param("y"), alignedFrame(2*leafBytes)
	eachWidth(mulx{}, param("n"), leastFixed, mostFixed, func(n int) {
		read := t.fixedReader(n)
		for i, group := range read(x) {
			zStore(group, at(frame, i*leafBytes))
		}
		groups := fixedColumns(frame, read(y), digitsFor(n), (digitsFor(2*n)+leaf-1)/leaf)
		carries := carrier{digit: zConstant(1<<digitBits - 1), below: zZero()}
		for i, columns := range groups {
			groups[i] = carries.settle(columns)
		}
		t.storeFixed(z, 2*n, groups)
		endVectorKernel()
	})
}

func digitsFor(limbs int) int { return (64*limbs + digitBits - 1) / digitBits }

// fixedReader cuts n limbs into two groups of digits, with junk above their 52 bits. The
// second group comes from the last eight limbs, and is padded with zeros.
func (t digitTables) fixedReader(n int) func(limbs scalar) [2]vector {
	start := n*laneBytes - leafBytes
	source := func(i int) int { return groupBytes + spreadByte(i) - start }
	spread, inside := byteTable(fmt.Sprint("spreadTop", n), 64, source), uint64(0)
	for i := range 64 {
		if source(i) < leafBytes {
			inside |= 1 << i
		}
	}
	keep := quadwords(fmt.Sprint("insideTop", n), inside)
	return func(limbs scalar) [2]vector {
		top, k := a.ZMM(), a.K()
		a.KMOVQ(keep, k)
		a.VPERMB_Z(at(limbs, start), zCopy(spread), k, top)
		return [2]vector{zShrBy(zPermuteB(zCopy(t.spread), at(limbs, 0)), t.spreadShift), zShrBy(top, t.spreadShift)}
	}
}

// fixedColumns returns the given groups of columns of a product, whose operands have the
// given digits and lie at x and in y. Each digit of x multiplies y moved up by as many
// lanes. With at most 16 digits, a column sums 32 halves of products and stays below 2^57.
func fixedColumns(x scalar, y [2]vector, digits, groups int) []vector {
	zero := zZero()
	padded := []vector{zero, y[0], y[1], zero}
	// Even and odd digits have sums of their own, which halves the chain of latencies.
	low, high := make([][2]vector, groups), make([][2]vector, groups)
	for g := range groups {
		low[g], high[g] = [2]vector{zZero(), zZero()}, [2]vector{zZero(), zZero()}
	}
	for s := range leaf {
		var windows []vector
		for g := 0; g*leaf-s < digits; g++ {
			windows = append(windows, padded[g+1])
			if s > 0 {
				windows[g] = zRaise(padded[g+1], padded[g], s)
			}
		}
		for i := s; i < digits; i += leaf {
			digit := zBroadcast(at(x, i*laneBytes))
			for g, window := range windows[:min(len(windows), groups-i/leaf)] {
				mulLow(low[g+i/leaf][s%2], digit, window)
				mulHigh(high[g+i/leaf][s%2], digit, window)
			}
		}
	}
	columns, below := make([]vector, groups), zero
	for g := range columns {
		highs := zAdd(high[g][0], high[g][1])
		columns[g], below = zAdd(zAdd(low[g][0], low[g][1]), zRaise(highs, below, 1)), highs
	}
	return columns
}

// storeFixed stores groups of digits as an even number of limbs.
func (t digitTables) storeFixed(z scalar, limbs int, groups []vector) {
	for i, digits := range groups {
		groups[i] = t.paired(digits)
	}
	for next := 0; next < limbs*laneBytes; next += leafBytes {
		start, bytes := next, limbs*laneBytes-next
		if bytes > leafBytes/2 {
			start, bytes = min(next, limbs*laneBytes-leafBytes), leafBytes
		}
		if start%groupBytes+bytes > 2*groupBytes {
			panic("a piece of the product lies in three groups")
		}
		order := byteTable(fmt.Sprintf("join%dAt%d", limbs, start), 64, func(i int) int {
			from := start%groupBytes + i
			return from/groupBytes%2*leafBytes + joinByte(from%groupBytes)
		})
		v := zPermute2(a.VPERMI2B, order, groups[start/groupBytes], groups[(start+bytes-1)/groupBytes])
		a.VMOVDQU64(map[int]op{16: v.AsX(), 32: v.AsY(), 64: v}[bytes], at(z, start))
	}
}
