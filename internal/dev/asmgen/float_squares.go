package main

// The square of a leaf x modulo X^8 - w needs 36 products where a product of two leaves needs
// 64, since all but eight come in equal pairs. Let e[j] be x[j], and w·x[j+8] for j < 0. Then
//
//	coefficient 2h     = x[h]·e[h] + 2x[h+1]·e[h-1] + 2x[h+2]·e[h-2] + 2x[h+3]·e[h-3] + x[h+4]·e[h-4]
//	coefficient 2h + 1 = 2x[h+1]·e[h] + 2x[h+2]·e[h-1] + 2x[h+3]·e[h-2] + 2x[h+4]·e[h-3]
//
// Neighbouring coefficients do different sums, so the kernel transposes some leaves, which gives
// each a lane of its own. It takes every second leaf, since those have consecutive twiddles.

// A squareSlot is stack memory for one such batch of leaves, with a vector for each of
// e[-4] to e[7], and then for each of 2x[0] to 2x[7].
type squareSlot struct {
	floatField
	start mem
}

const (
	squareSlotVectors = halfLeaf + 2*leaf
)

func (s squareSlot) e(j int) mem       { return s.start.Offset((halfLeaf + j) * s.vectorBytes()) }
func (s squareSlot) doubled(i int) mem { return s.e(leaf + i) }

// squareLeaves needs n to be a multiple of two groups. It fills the slots of the even and of the
// odd leaves before it uses either, so that the CPU need not wait for the first.
func (b floatBackend) squareLeaves() {
	b.fieldKernel("SquareLeaves", "x *uint64, n int, w *uint64", func(f floatField) {
		size := squareSlotVectors * b.vectorBytes()
		xs, table, frame := b.param("x"), b.param("w"), b.frame(2*size)
		b.countDown(b.param("n"), 2*b.lanes*leaf, func() {
			for parity := range 2 {
				squareSlot{f, at(frame, parity*size)}.fill(at(xs, parity*leafBytes), table, parity == 1)
			}
			slot, leaves := b.word(frame), b.word(xs)
			b.repeat(2, func() {
				squareSlot{f, at(slot, 0)}.square(at(leaves, 0))
				b.advance(imm(size), slot)
				b.advance(imm(leafBytes), leaves)
			})
			b.advance(imm(2*b.lanes*leafBytes), xs)
			b.advance(imm(b.vectorBytes()), table)
		})
	})
}

// inBatch returns the address of coefficient c in leaf i of the batch that starts at leaves.
func inBatch(leaves mem, i, c int) mem { return leaves.Offset(2*i*leafBytes + c*laneBytes) }

// fill reads a batch. Odd leaves are modulo X^8 + w, so their twiddles are negated.
func (s squareSlot) fill(leaves mem, table scalar, odd bool) {
	var x bundle
	for c := 0; c < leaf; c += s.lanes {
		x = append(x, s.transpose(bundleOf(s.lanes, func(i int) op { return s.load(inBatch(leaves, i, c)) }))...)
	}
	// The upper coefficients go first, because they have further to go.
	for c := leaf - s.together; c >= 0; c -= s.together {
		some := s.reduce(x[c:][:s.together])
		s.storeRun(some, s.e(c))
		s.storeRun(s.add(some, some), s.doubled(c))
		if c < leaf-halfLeaf {
			continue
		}
		w := multipliers{s.loadRun(member(table, "Table_W"), 1), s.loadRun(member(table, "Table_Q"), 1)}
		rough, excess := s.timesInParts(some, w)
		if odd {
			rough, excess = excess, rough
		}
		s.storeRun(s.sub(rough, excess), s.e(c-leaf))
	}
}

// square replaces the batch by its squares.
func (s squareSlot) square(leaves mem) {
	var results bundle
	for first := 0; first < leaf; first += s.dotProducts {
		sums := s.newExactSums(s.dotProducts)
		for t := range halfLeaf + 1 {
			for i := range s.dotProducts {
				k := first + i
				switch j := k/2 + t; {
				case k%2 == 0 && t%halfLeaf == 0:
					sums.addTerm(i, s.addProduct, s.load(s.e(j)), s.load(s.e(k-j)))
				case t > 0:
					sums.addTerm(i, s.addProduct, s.load(s.doubled(j)), s.load(s.e(k-j)))
				}
			}
		}
		results = append(results, sums.residues()...)
		for ; len(results) >= s.lanes; results = results[s.lanes:] {
			c := first + s.dotProducts - len(results)
			for i, v := range s.transpose(results[:s.lanes]) {
				s.store(v, inBatch(leaves, i, c))
			}
		}
	}
}
