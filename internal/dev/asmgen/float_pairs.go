package main

// pairKernel writes a kernel over two arrays, of a multiple of unit lanes, and a multiplier.
// start runs once, and returns the body of the loop.
func (b floatBackend) pairKernel(name string, unit int, start func(f floatField, xs, ys mem, w multipliers) func(registers int)) {
	b.fieldKernel(name, "x, y *uint64, n int, w, q uint64", func(f floatField) {
		xs, ys := b.param("x"), b.param("y")
		b.overRuns(unit, []scalar{xs, ys}, start(f, at(xs, 0), at(ys, 0), f.hold(multiplierAt(paramAt("w"), paramAt("q")))))
	})
}

// cross applies (x, y) → (2x - wy, x - wy).
func (b floatBackend) cross() {
	b.pairKernel("Cross", groupLanes, func(f floatField, xs, ys mem, w multipliers) func(int) {
		return func(n int) {
			t := f.times(f.loadRun(ys, n), w)
			x := f.loadRun(xs, n)
			y := f.sub(x, t)
			f.storeRun(f.reduce(f.add(x, y)), xs)
			f.storeRun(f.reduce(y), ys)
		}
	})
}

// mean applies x → (x + wy)/2.
func (b floatBackend) mean() {
	b.pairKernel("Mean", groupLanes, func(f floatField, xs, ys mem, w multipliers) func(int) {
		half := f.hold(constantAt(f.member("half")))
		return func(n int) {
			f.storeRun(f.times(f.add(f.times(f.loadRun(ys, n), w), f.loadRun(xs, n)), half), xs)
		}
	})
}

// scale sets the twiddles at x to w times those at y. Both point into a kernel.Table.
func (b floatBackend) scale() {
	b.pairKernel("Scale", leaf, func(f floatField, xs, ys mem, w multipliers) func(int) {
		return func(n int) {
			product := f.reduce(f.times(f.loadRun(ys, n), w))
			f.storeRun(product, xs)
			f.storeRun(f.each(divFloats, product, bundle{f.p}), member(xs.Base, "Table_Q"))
		}
	})
}
