package main

func init() { outputs["internal/kernel/avx2"] = avx2Kernels }

func avx2Kernels() {
	avx2Constants.rounder = splatFloat("rounder", 0x1.8p52)
	avx2Constants.integer = splatFloat("integer", 0x1p52)
	for levels := 1; levels <= 2; levels++ {
		avx2Forward(levels)
		avx2Inverse(levels)
	}
	avx2Cross()
	avx2Mean()
	avx2Scale()
	avx2Load()
	avx2Leaves()
	for terms := 1; terms <= 3; terms++ {
		avx2Digit(terms)
	}
	avx2Pack()
}

// floatPass writes the loops of a kernel.Pass. Sixteen registers cannot hold its
// twiddles, so butterflies gets their addresses.
func floatPass(levels int, butterflies func(legs []vector, twiddles [][]factor)) {
	base, stride, nodes, table, node := param("v"), param("stride"), param("nodes"), param("t"), param("node")
	a.SHLQ(imm(3), stride)
	a.SHLQ(imm(3), node)
	cursor := a.GP64()
	legs := legAddresses([]scalar{cursor}, stride, 1<<levels)
	twiddles := make([][]factor, levels)
	for l := range twiddles {
		for i := range 1 << l {
			w, q := member(table, "Table_W").Idx(node, 1<<l), member(table, "Table_Q").Idx(node, 1<<l)
			twiddles[l] = append(twiddles[l], factor{w.Offset(i * laneBytes), q.Offset(i * laneBytes)})
		}
	}
	countDown(nodes, 1, func() {
		a.MOVQ(base, cursor)
		a.LEAQ(indexed(base, stride, len(legs), 0), base)
		countDown(param("count"), ymmLanes, func() {
			values := make([]vector, len(legs))
			for i, leg := range legs {
				values[i] = yCopy(leg)
			}
			butterflies(values, twiddles)
			for i, leg := range legs {
				yStore(values[i], leg)
			}
			advance(imm(ymmBytes), cursor)
		})
		a.ADDQ(imm(laneBytes), node)
	})
}

func fetch(w factor) factor { return yFactor(w.w.(mem), w.q.(mem)) }

// avx2Forward reduces leg 0 alone. Every output is that leg plus one product a
// level: at most p/2 + 1 + 2·5p/8. A multiplicand is an input plus at most one
// product, below 2^51 + 5p/8 < 2^52.
func avx2Forward(levels int) {
	passFunction("avx2", "Forward", levels)
	defer endFloatKernel(enterDefaultMode())
	f := newFloatField(param("f"))
	floatPass(levels, func(v []vector, twiddles [][]factor) {
		f.reduce(v[0])
		for level := range levels {
			eachButterfly(len(v), level, func(x, y, node int) {
				t := f.times(v[y], fetch(twiddles[level][node]))
				v[x], v[y] = yAdd(v[x], t), ySub(v[x], t)
			})
		}
	})
}

// avx2Inverse reduces the sums of its last level alone. Inputs are below 2^50,
// so any sum or difference of four is below 2^52, and outputs are at most 5p/8.
func avx2Inverse(levels int) {
	passFunction("avx2", "Inverse", levels)
	defer endFloatKernel(enterDefaultMode())
	f := newFloatField(param("f"))
	floatPass(levels, func(v []vector, twiddles [][]factor) {
		for level := levels - 1; level >= 0; level-- {
			eachButterfly(len(v), level, func(x, y, node int) {
				v[y], v[x] = f.times(ySub(v[x], v[y]), fetch(twiddles[level][node])), yAdd(v[x], v[y])
				if level == 0 {
					f.reduce(v[x])
				}
			})
		}
	})
}

func avx2Cross() {
	function("avx2Cross", "(x, y *uint64, n int, w, q uint64, f *avx2Field)")
	defer endFloatKernel(enterDefaultMode())
	xs, ys, f, w := param("x"), param("y"), newFloatField(param("f")), yFactor(paramAt("w"), paramAt("q"))
	overLanes(ymmLanes, func(i scalar) {
		xAt, yAt := indexed(xs, i, laneBytes, 0), indexed(ys, i, laneBytes, 0)
		x := yCopy(xAt)
		y := ySub(x, f.times(yCopy(yAt), w))
		yStore(f.reduce(yAdd(x, y)), xAt)
		yStore(f.reduce(y), yAt)
	})
}

func avx2Mean() {
	function("avx2Mean", "(x, y *uint64, n int, w, q uint64, f *avx2Field)")
	defer endFloatKernel(enterDefaultMode())
	xs, ys, constants := param("x"), param("y"), param("f")
	f, w := newFloatField(constants), yFactor(paramAt("w"), paramAt("q"))
	half := yFactor(member(constants, "avx2Field_half"), member(constants, "avx2Field_half").Offset(laneBytes))
	overLanes(ymmLanes, func(i scalar) {
		xAt := indexed(xs, i, laneBytes, 0)
		yStore(f.times(yAdd(f.times(yCopy(indexed(ys, i, laneBytes, 0)), w), xAt), half), xAt)
	})
}

// avx2Scale reduces a product below 2^50 to at most p/2 + 1/8 in size, and so,
// p being odd, to less than p/2.
func avx2Scale() {
	function("avx2Scale", "(to, from *uint64, n int, w, q uint64, f *avx2Field)")
	defer endFloatKernel(enterDefaultMode())
	to, from, f, c := param("to"), param("from"), newFloatField(param("f")), yFactor(paramAt("w"), paramAt("q"))
	overLanes(ymmLanes, func(i scalar) {
		w := f.reduce(f.times(yCopy(indexed(from, i, laneBytes, 0)), c))
		yStore(w, indexed(to, i, laneBytes, 0))
		yStore(ymm2(a.VDIVPD, w, f.p), member(to, "Table_Q").Idx(i, laneBytes))
	})
}
