package main

import "slices"

// evaluate is kernel.Evaluation.Run, which explains the method. All its offsets are in
// bytes: sources has those of the eight leaves that go together, legs those of their
// eight vectors of values, and places one more for each turn of the loop.
func (b floatBackend) evaluate() {
	const parameters = "values, leaves, sources, legs, places *uint64, count int, t *Table, node int, e *Evaluation"
	b.fieldKernel("Evaluate", parameters, func(f floatField) {
		leaves, sources, legs, places := b.param("leaves"), b.param("sources"), b.param("legs"), b.param("places")
		e, tables := b.param("e"), b.tablesOfNode(leafLevels)
		b.countDown(b.param("count"), 1, func() {
			values := b.offsetBy(b.param("values"), places, 0)
			// Lanes do not mix after the transposition, so a register's worth goes at a time.
			for lane := 0; lane < leaf; lane += b.lanes {
				s := floatPass{floatField: f}
				for v := range slices.Chunk(f.twisted(leaves, sources, e, lane), 1) {
					s.legs = append(s.legs, v)
				}
				s.twiddles = f.twiddlesAt(tables)
				s.split(0)
				for first := 0; first < leaf; first += b.together {
					scaled := f.times(slices.Concat(s.legs[first:][:b.together]...), constantAt(member(e, "Evaluation_scale")))
					for i, v := range f.sparingRegisters().toInteger(scaled) {
						b.store(v, at(b.offsetBy(values, legs, first+i), lane*laneBytes))
					}
				}
			}
			b.advance(imm(leafBytes), leaves)
			b.advance(imm(laneBytes), places)
			b.nextNode(tables)
		})
	})
}

// leafLevels of butterflies take a leaf to single values.
const leafLevels = 3

// offsetBy returns base plus entry i of a list of offsets.
func (b floatBackend) offsetBy(base, offsets scalar, i int) scalar {
	address := b.word(at(offsets, i*laneBytes))
	b.advance(base, address)
	return address
}

// twisted returns a register for each coefficient, with a lane for each leaf from
// number `first` on.
func (f floatField) twisted(leaves, sources, e scalar, first int) bundle {
	var v bundle
	for c := 0; c < leaf; c += f.lanes {
		v = append(v, f.transpose(bundleOf(f.lanes, func(i int) op {
			return f.load(at(f.offsetBy(leaves, sources, first+i), c*laneBytes))
		}))...)
	}
	f.sparingRegisters().reduce(v[:1]) // its twist is 1
	for c := 1; c < leaf; c += f.together {
		some := v[c:min(c+f.together, leaf)]
		twists := func(name string) bundle {
			return bundleOf(len(some), func(i int) op { return f.load(member(e, name).Offset((c+i)*leafBytes + first*laneBytes)) })
		}
		copy(some, f.times(some, multipliers{twists("Evaluation_twistW"), twists("Evaluation_twistQ")}))
	}
	return v
}

// sparingRegisters returns f with the reciprocal fetched afresh, so that no register
// holds it in between. AVX2 has none to spare beside eight legs.
func (f floatField) sparingRegisters() floatField {
	f.reciprocal = f.multiplier(f.member("reciprocal"))
	return f
}

// toInteger returns the residues of x as plain integers in [0, p), as digit does.
func (f floatField) toInteger(x bundle) bundle {
	x = f.add(f.reduce(f.sub(x, f.constant("middle"))), f.constant("middle"))
	integer := f.constant("integer")
	return f.each(xorBits, f.add(x, integer), integer)
}
