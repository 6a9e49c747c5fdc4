package main

import (
	"fmt"
	"math/bits"
)

// columnJoiner writes out, for one number of rows, the steps that plainStrip.joinBand in
// package ntt takes. Every value stays in [0, 2p), and nil stands for zero.
type columnJoiner struct {
	inverseButterflies
	forward, inverse scalar
	half             multiplier
}

// joinNode joins a band that is known whole.
func (k columnJoiner) joinNode(v []vector, node int) {
	k.joinWhole(v, 0, bits.TrailingZeros(uint(len(v))), func(level, i int) multiplier { return tableTwiddle(k.inverse, node<<level+i) })
}

// joinBand takes the bands that are known whole as joined already.
func (k columnJoiner) joinBand(v []vector, node, known int) {
	half := len(v) / 2
	low, high, w := v[:half], v[half:], tableTwiddle(k.forward, node)
	switch {
	case known == 0 || known == len(v):
	case known >= half:
		for i := known - half; i < half; i++ {
			low[i], high[i] = k.cross(low[i], high[i], w)
		}
		k.joinBand(high, 2*node+1, known-half)
		for i := range known - half {
			pair := []vector{low[i], high[i]}
			k.joinNode(pair, node)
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

// ifmaJoinColumns first joins the bands that are known whole, which follow the binary
// digits of the rows. What remains is one long chain of latencies, so it goes side by
// side with the whole bands of the next column.
func ifmaJoinColumns(rows int) {
	function(fmt.Sprint("ifmaJoin", rows), "(v *uint64, stride, count int, forward, inverse *Table, f *ifmaField)")
	f, stride, count := param("f"), param("stride"), param("count")
	k := columnJoiner{newInverseButterflies(f), param("forward"), param("inverse"), ifmaHalf(f)}
	a.SHLQ(imm(3), stride)
	cursors := []scalar{param("v"), a.GP64()}
	a.LEAQ(indexed(cursors[0], stride, halfRows, 0), cursors[1])
	addresses := legAddresses(cursors, stride, halfRows)
	// update loads some rows, from the column at the given offset, and stores them again.
	update := func(top, end, offset int, change func(v []vector)) {
		v := make([]vector, columnRows)
		for row := top; row < end; row++ {
			v[row] = zCopy(addresses[row].Offset(offset))
		}
		change(v)
		for row := top; row < end; row++ {
			zStore(v[row], addresses[row].Offset(offset))
		}
	}
	wholeBands := func() {
		for _, address := range addresses[:rows] {
			prefetchLine(address)
		}
		for top, size := 0, columnRows; size > 1; size /= 2 {
			if rows&size != 0 {
				update(top, top+size, 0, func(v []vector) { k.joinNode(v[top:][:size], top/size) })
				top += size
			}
		}
	}
	rest := func() { update(0, rows, -leafBytes, func(v []vector) { k.joinBand(v, 0, rows) }) }
	next := func() { advance(imm(leafBytes), cursors...) }
	if rows == columnRows {
		countDown(count, leaf, func() { spreadMoves(wholeBands); next() })
		endVectorKernel()
		return
	}
	wholeBands()
	next()
	a.SUBQ(imm(leaf), count)
	countDown(count, leaf, func() {
		interleave(func() { spreadMoves(rest) }, func() { spreadMoves(wholeBands) })
		next()
	})
	rest()
	endVectorKernel()
}
