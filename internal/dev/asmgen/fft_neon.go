package main

// These are the fftSteps of arm64.

func (s neon) negate(x op) op  { return s.result("fneg", x) }
func (s neon) ceiling(x op) op { return s.result("frintp", x) }

func (s neon) windows(low, high op) func(int) op {
	return func(int) op { return s.result("ext", low, high) }
}

func (s neon) sumLanes(x op, to mem) { armRead("FMOVD", s.result("faddp", x, x), to) }

func (neon) addInto(total, x op)       { armWrite("fadd", total, x, total) }
func (s neon) pick(from, picks mem) op { return s.result("tbl", s.load(from), s.load(picks)) }

func (s neon) addLanes(x, y op) op           { return s.result("add", x, y) }
func (s neon) shiftLanesLeft(x, count op) op { return s.result("ushl", x, count) }

// NEON shifts right by shifting left a negative distance.
func (s neon) shiftLanesRight(x, count op) op { return s.result("ushl", x, count) }
func (s neon) rightCount(count op) op         { return s.result("neg", count) }

func (s neon) deal(from mem) bundle {
	four := bundleOf(4, func(i int) op { return s.load(from.Offset(i * neonLanes * pointBytes)) })
	return append(s.transpose(bundle{four[0], four[2]}), s.transpose(bundle{four[1], four[3]})...)
}

func (s neon) pairUp(x, y op) (even, odd op) { return s.result("zip1", x, y), s.result("zip2", x, y) }

func (s neon) storePair(pairs op, _ int, to mem) { s.store(pairs, to) }
