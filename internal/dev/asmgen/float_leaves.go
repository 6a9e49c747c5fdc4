package main

import "slices"

// The product of two leaves x and y modulo X^8 - w has the coefficients c[k] = Σ x[s]·e[k-s],
// where e[j] is y[j], and w·y[j+8] for j < 0. So a register of them is a sum of single lanes
// of x times windows of e, which are read from a slot on the stack.
//
// If a register holds half a leaf or less, the halves can share a quarter of their terms, as in
// Karatsuba's method. With d[j] = e[j+4] - e[j], and for k and s from 0 to 3,
//
//	shared[k] = Σ (x[s] + x[s+4])·e[k-s]
//	c[k]      = shared[k] - Σ x[s+4]·d[k-s-4]
//	c[k+4]    = shared[k] + Σ x[s]·d[k-s]
//
// These are the lanes of a slot at which x[0], the first of its sums, e[0] and d[0] lie.
const (
	slotX, slotSums, slotE, slotD = 0, 8, 24, 40

	slotBytes = 48 * laneBytes
	slotCount = groupLanes / leaf
	halfLeaf  = leaf / 2
)

// inSlot returns the address of a lane of the slot of the given leaf.
func inSlot(slots scalar, number, lane int) mem { return at(slots, number*slotBytes+lane*laneBytes) }

func (b floatBackend) multipliesByHalves() bool { return b.lanes <= halfLeaf }

// leaves fills all the slots before it multiplies any, because an unaligned load has
// to wait until the stores that it spans have retired.
func (b floatBackend) leaves() {
	b.fieldKernel("Leaves", "x, y *uint64, n int, w *uint64", func(f floatField) {
		xs, ys, table, frame := b.param("x"), b.param("y"), b.param("w"), b.frame(slotCount*slotBytes)
		overSlots := func(leaves int, body func(slots scalar)) {
			slots := b.word(frame)
			b.repeat(slotCount/leaves, func() {
				body(slots)
				b.advance(imm(leaves*slotBytes), slots)
			})
		}
		b.countDown(b.param("n"), groupLanes, func() {
			// Leaves come in pairs, modulo X^8 - w and X^8 + w.
			from, abreast := b.word(xs), b.together*b.lanes/leaf
			filled := max(abreast, 2)
			overSlots(filled, func(slots scalar) {
				for first := 0; first < filled; first += abreast {
					f.fillSlots(slots, from, ys, table, first)
				}
				b.advance(imm(filled*leafBytes), from, ys)
				b.advance(imm(filled/2*laneBytes), table)
			})
			multiplied := b.dotProducts * b.lanes / leaf
			overSlots(multiplied, func(slots scalar) {
				if b.multipliesByHalves() {
					f.multiplyByHalves(slots, multiplied, xs)
				} else {
					f.multiplyWhole(slots, multiplied, xs)
				}
				b.advance(imm(multiplied*leafBytes), xs)
			})
		})
	})
}

// fillSlots reduces one bundle of x and of y, from the given leaf on, and fills their slots.
func (f floatField) fillSlots(slots, xs, ys, table scalar, first int) {
	perLeaf := leaf / f.lanes
	number := func(register int) int { return first + register/perLeaf }
	fill := func(lane int, values bundle) {
		for i, v := range values {
			f.store(v, inSlot(slots, number(i), lane+i%perLeaf*f.lanes))
		}
	}
	x := f.reduce(f.loadRun(at(xs, first*leafBytes), f.together))
	fill(slotX, x)
	half := perLeaf / 2
	if f.multipliesByHalves() { // the bundle is then one leaf
		fill(slotSums, f.add(x[:half], x[half:]))
	}
	y := f.reduce(f.loadRun(at(ys, first*leafBytes), f.together))
	fill(slotE, y)
	var w multipliers
	for i := range y {
		w.append(twiddleAt(table, number(i)/2))
	}
	spoiled := y // the product overwrites its registers
	if f.multipliesByHalves() {
		spoiled = bundleOf(len(y), func(i int) op { return f.load(y[i]) })
	}
	rough, excess := f.timesInParts(spoiled, w)
	for i := range y {
		if number(i)%2 == 1 {
			rough[i], excess[i] = excess[i], rough[i] // this gives -w·y
		}
	}
	wrapped := f.sub(rough, excess)
	if !f.multipliesByHalves() {
		fill(slotE-leaf, wrapped)
		return
	}
	e := slices.Concat(wrapped, y)
	fill(slotE-halfLeaf, wrapped[half:])
	f.storeRun(f.sub(e[half:], e[:len(e)-half]), inSlot(slots, first, slotD-leaf))
}

// multiplyWhole writes the products of some leaves, of one register each, to the array at `to`.
func (f floatField) multiplyWhole(slots scalar, leaves int, to scalar) {
	sums := f.newExactSums(leaves)
	for s := range leaf {
		for i := range leaves {
			sums.addTerm(i, f.addProduct, f.load(inSlot(slots, i, slotE-s)), f.multiplier(inSlot(slots, i, slotX+s)))
		}
	}
	f.storeRun(sums.residues(), at(to, 0))
}

// multiplyByHalves does the same for leaves of several registers.
func (f floatField) multiplyByHalves(slots scalar, leaves int, to scalar) {
	half := halfLeaf / f.lanes
	// addTerms gives the half leaf from sum `first` on a lane of a slot times a window of it.
	addTerms := func(sums exactSums, first int, accumulate func(sum, x, y op), number, lane, window int) {
		x := f.multiplier(inSlot(slots, number, lane))
		for i := range half {
			sums.addTerm(first+i, accumulate, f.load(inSlot(slots, number, window+i*f.lanes)), x)
		}
	}
	shared := f.newExactSums(leaves * half)
	for s := range halfLeaf {
		for n := range leaves {
			addTerms(shared, n*half, f.addProduct, n, slotSums+s, slotE-s)
		}
	}
	sums := exactSums{floatField: f}
	for n := range 2 * leaves {
		sums.rounded = append(sums.rounded, shared.rounded[n/2*half:][:half]...)
		sums.lost = append(sums.lost, shared.lost[n/2*half:][:half]...)
	}
	for s := range halfLeaf {
		for n := range leaves {
			addTerms(sums, 2*n*half, f.subProduct, n, slotX+halfLeaf+s, slotD-halfLeaf-s)
			addTerms(sums, (2*n+1)*half, f.addProduct, n, slotX+s, slotD-s)
		}
	}
	f.storeRun(sums.residues(), at(to, 0))
}

// exactSums are some registers of sums of products. Each is kept in two parts: a sum on top
// of a large multiple of p, which rounds, and the total of what that rounding lost.
type exactSums struct {
	floatField
	rounded, lost bundle
}

func (f floatField) newExactSums(registers int) exactSums {
	return exactSums{f, bundleOf(registers, f.constant("leafOffset").at), make(bundle, registers)}
}

// addTerm adds x·y to sum i, or subtracts it, as accumulate does. It overwrites no register.
func (s exactSums) addTerm(i int, accumulate func(sum, x, y op), x, y op) {
	next := s.load(s.rounded[i])
	accumulate(next, x, y)
	loss := s.apply(subFloats, s.rounded[i], next)
	accumulate(loss, x, y)
	if s.lost[i] != nil {
		loss = s.apply(addFloats, loss, s.lost[i])
	}
	s.rounded[i], s.lost[i] = next, loss
}

// residues returns the sums, reduced. Each must have at least one term of its own.
func (s exactSums) residues() (reduced bundle) {
	for i := 0; i < len(s.rounded); i += s.together {
		some := s.rounded[i:][:s.together]
		// This quotient is too large for nearest.
		q := s.mul(some, bundle{s.reciprocal})
		s.removeMultiple(some, bundleOf(len(q), func(i int) op { return s.roundToInteger(q[i]) }))
		reduced = append(reduced, s.reduce(s.add(some, s.lost[i:][:s.together]))...)
	}
	return reduced
}
