package main

// avx2Leaves multiplies eight leaves at a time, in two steps, so that the stores
// of the first have retired before the second reads them unaligned.
//
// The first step reduces x and y to less than p/2, and lays out [w·y | y], with
// w·y at most p/2 + p/64. A dot product is then below 2.1·2^100 in size.
//
// The second keeps each running sum on top of 1.5·2^103, where float64 values
// are 2^51 apart. The change in the sum is exact, and so is what its rounding
// lost, which is at most 2^50. Eight such losses add up exactly. The rounded
// total H then gets a quotient from two roundings, within 1/2 + |H|/(2^52·p) of
// H/p, which leaves less than 2^51: exact again.
func avx2Leaves() {
	const (
		leaves = 8
		slot   = 3 * leafBytes // x, w·y, y
		halves = leaf / ymmLanes
		chains = 2 * halves // of two leaves at once
	)
	offset, sign := splatFloat("leafOffset", 0x1.8p103), splat("sign", 1<<63)

	function("avx2Leaves", "(x, y *uint64, n int, w *uint64, f *avx2Field)")
	defer endFloatKernel(enterDefaultMode())
	xs, ys, twiddles, f := param("x"), param("y"), param("w"), newFloatField(param("f"))
	frame := alignedFrame(leaves * slot)
	countDown(param("n"), leaves*leaf, func() {
		from, slots := copyOf(xs), copyOf(frame)
		countDown(copyOf(imm32(leaves)), 2, func() {
			w := yFactor(at(twiddles, 0), member(twiddles, "Table_Q"))
			for c := range chains {
				to := at(slots, c/halves*slot+c%halves*ymmBytes)
				yStore(f.reduce(yCopy(at(from, c*ymmBytes))), to)
				y := f.reduce(yCopy(at(ys, c*ymmBytes)))
				yStore(y, to.Offset(2*leafBytes))
				wrapped := f.times(y, w)
				if c/halves == 1 {
					wrapped = yXor(wrapped, sign)
				}
				yStore(wrapped, to.Offset(leafBytes))
			}
			advance(imm(2*leafBytes), from, ys)
			advance(imm(2*slot), slots)
			advance(imm(laneBytes), twiddles)
		})
		a.MOVQ(frame, slots)
		countDown(copyOf(imm32(leaves)), 2, func() {
			var sum, lost [chains]vector
			for s := range leaf {
				var x vector
				for c := range chains {
					if c%halves == 0 {
						x = yBroadcast(at(slots, c/halves*slot+s*laneBytes))
					}
					if s == 0 {
						sum[c] = yCopy(offset)
					}
					window := yCopy(at(slots, c/halves*slot+2*leafBytes+c%halves*ymmBytes-s*laneBytes))
					next := fma(x, window, sum[c])
					loss := ySub(sum[c], next)
					a.VFMADD231PD(window, x, loss)
					if s > 0 {
						loss = yAdd(loss, lost[c])
					}
					sum[c], lost[c] = next, loss
				}
			}
			for c := range chains {
				total := ySub(sum[c], offset)
				quotient := yMul(total, f.reciprocal)
				const toNearest = 8
				a.VROUNDPD(imm(toNearest), quotient, quotient)
				a.VFNMADD231PD(f.p, quotient, total)
				yStore(f.reduce(yAdd(total, f.reduce(lost[c]))), at(xs, c*ymmBytes))
			}
			advance(imm(2*leafBytes), xs)
			advance(imm(2*slot), slots)
		})
	})
}
