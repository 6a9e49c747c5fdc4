package main

// The product of two leaves x and y modulo X^8 - w is the sum of x[s] times y·X^s,
// and y·X^s is the window of [w·y | y] that starts s lanes before y. So each leaf
// gets a slot on the stack:
//
//	| x | w·y | y |
const (
	slotX, slotWrapped, slotY = 0, leafBytes, 2 * leafBytes
	slotBytes                 = 3 * leafBytes
	slotCount                 = groupLanes / leaf
)

// leaves fills all the slots before it multiplies any, because an unaligned load has
// to wait until the stores that it spans have retired.
func (b floatBackend) leaves() {
	b.fieldKernel("Leaves", "x, y *uint64, n int, w *uint64", func(f floatField) {
		xs, ys, table, frame := b.param("x"), b.param("y"), b.param("w"), b.frame(slotCount*slotBytes)
		overSlots := func(registers int, body func(slots scalar, leaves int)) {
			slots, leaves := b.word(frame), registers*b.lanes/leaf
			b.countDown(b.word(imm32(slotCount)), leaves, func() {
				body(slots, leaves)
				b.advance(imm(leaves*slotBytes), slots)
			})
		}
		b.countDown(b.param("n"), groupLanes, func() {
			from := b.word(xs)
			// Leaves come in pairs, modulo X^8 - w and X^8 + w.
			registers := max(b.together, 2*leaf/b.lanes)
			overSlots(registers, func(slots scalar, leaves int) {
				for first := 0; first < registers; first += b.together {
					f.fillSlots(slots, from, ys, table, first)
				}
				b.advance(imm(leaves*leafBytes), from, ys)
				b.advance(imm(leaves/2*laneBytes), table)
			})
			overSlots(b.dotProducts, func(slots scalar, leaves int) {
				f.multiplySlots(slots, xs)
				b.advance(imm(leaves*leafBytes), xs)
			})
		})
	})
}

// inSlots returns the leaf of register i of an array, and its place in the slots.
func (b floatBackend) inSlots(slots scalar, i int) (number int, place mem) {
	number = i * b.lanes / leaf
	return number, at(slots, number*slotBytes+i*b.vectorBytes()%leafBytes)
}

// fillSlots reduces one bundle of x and of y, from register `first` on.
func (f floatField) fillSlots(slots, xs, ys, table scalar, first int) {
	fill := func(part int, values bundle) {
		for i, v := range values {
			_, place := f.inSlots(slots, first+i)
			f.store(v, place.Offset(part))
		}
	}
	fill(slotX, f.reduce(f.loadRun(at(xs, first*f.vectorBytes()), f.together)))
	y := f.reduce(f.loadRun(at(ys, first*f.vectorBytes()), f.together))
	fill(slotY, y)
	var w factors
	for i := range y {
		number, _ := f.inSlots(slots, first+i)
		w.append(twiddleAt(table, number/2))
	}
	rough, excess := f.timesInParts(y, w)
	for i := range y {
		if number, _ := f.inSlots(slots, first+i); number%2 == 1 {
			rough[i], excess[i] = excess[i], rough[i] // this gives -w·y
		}
	}
	fill(slotWrapped, f.sub(rough, excess))
}

// multiplySlots keeps each dot product in two parts: a sum on top of a large offset,
// which rounds, and the total of what that rounding lost.
func (f floatField) multiplySlots(slots, to scalar) {
	offset := f.constant("leafOffset")
	sum, lost := bundleOf(f.dotProducts, offset.at), make(bundle, f.dotProducts)
	for s := range leaf {
		var x op
		for i := range sum {
			_, place := f.inSlots(slots, i)
			if i*f.lanes%leaf == 0 {
				x = f.multiplier(place.Offset(slotX + s*laneBytes))
			}
			window := f.load(place.Offset(slotY - s*laneBytes))
			next := f.load(sum[i])
			f.addProduct(next, window, x)
			loss := f.apply(subFloats, sum[i], next)
			f.addProduct(loss, window, x)
			if s > 0 {
				loss = f.apply(addFloats, loss, lost[i])
			}
			sum[i], lost[i] = next, loss
		}
	}
	total := f.sub(sum, f.constant("leafOffset"))
	for i := 0; i < len(total); i += f.together {
		some := total[i:][:f.together]
		// This quotient is too large for nearest.
		q := f.mul(some, bundle{f.reciprocal})
		f.removeMultiple(some, bundleOf(len(q), func(i int) op { return f.roundToInteger(q[i]) }))
		f.storeRun(f.reduce(f.add(some, lost[i:][:f.together])), at(to, i*f.vectorBytes()))
	}
}
