package main

// The files float*.go write the kernels of every back end on float64 lanes, once,
// against the interface instructionSet. They say only what to compute. Why that is
// exact is proved in internal/kernel/float.go and float_columns.go.

// An instructionSet writes the few steps that the float64 kernels are made of.
// Addresses are a register and an offset, apart from those that legs returns.
type instructionSet interface {
	// kernel writes a function that runs body with rounding to nearest.
	kernel(name, signature string, body func())
	// frame reserves stack memory that starts on a cache line.
	frame(bytes int) scalar
	// countDown runs body, at least once, while counter - step stays positive.
	countDown(counter scalar, step int, body func())

	// unlessZero runs body unless x is zero.
	unlessZero(x scalar, body func())
	// fetchAhead asks for the cache line at an address, which need not be valid.
	fetchAhead(line mem)

	// word copies a register, a word of memory or a constant to a new register.
	word(from op) scalar
	// move and assign copy a word and a vector to a register that exists already.
	move(from, to scalar)
	assign(from, to op)
	shiftLeft(x scalar, bits int)
	advance(bytes op, pointers ...scalar)
	// legs returns n addresses that start at base and lie stride bytes apart, and the
	// registers to advance in order to move them all.
	legs(base, stride scalar, n int) (addresses []mem, cursors []scalar)

	// load copies a register, or a vector in memory, to a new register.
	load(from op) op
	// copyConstant copies a register of equal lanes, two of which are also in memory.
	copyConstant(held op, pair mem) op
	store(v op, to mem)
	broadcast(from mem) op
	// multiplier is a broadcast that serves only as the last operand of a product.
	multiplier(from mem) op
	apply(o operation, x, y op) op
	roundToInteger(x op) op
	// transpose takes as many registers as one has lanes.
	transpose(rows bundle) bundle
	// The fused operations round once. addProduct and subProduct change sum in place.
	addProduct(sum, x, y op)
	subProduct(sum, x, y op)
	// excess returns z - x·y. It keeps z, but may overwrite x.
	excess(z, x, y op) op

	// cutter returns a function that reads one register of the coefficients at limbs,
	// from number k on. Each lane of low is unit, with a coefficient's first lowBits bits in
	// its mantissa. Each lane of high starts with the rest, and junk may follow.
	cutter(limbs, layout scalar, unit op) func(k int) (low, high op)
}

// uncachedStores write whole cache lines to memory without first reading them.
type uncachedStores interface {
	storeUncached(v op, to mem) // to an aligned address
	// endUncached must follow, so that other threads see those stores in order.
	endUncached()
}

// An operation takes two vectors, lane by lane.
type operation int

const (
	addFloats operation = iota
	subFloats
	mulFloats
	divFloats
	andBits
	xorBits
)

// A floatBackend is an instruction set with the choices that suit its registers.
type floatBackend struct {
	instructionSet
	name      string
	lanes     int // in a register
	maxLevels int // of butterflies in one pass
	// One product is a long chain of dependent steps, so `together` of them are
	// written in step with each other.
	together int
	// A pass keeps the twiddles of its first heldLevels in registers, and fetches the
	// others at each use.
	heldLevels int
	// dotProducts is how many registers of sums the leaves work on at once.
	dotProducts int
	// looksAhead selects the loops of float_ahead.go. They copy registers, which is free on x86-64,
	// and they need legs to use a single cursor.
	looksAhead bool
	// pastCache is nil unless the back end takes the hint PastCache of kernel.Columns.
	pastCache uncachedStores

	wideRounder bool // is set by withWideRounder
}

func (b floatBackend) writeKernels() {
	for levels := 1; levels <= b.maxLevels; levels++ {
		b.forward(levels)
		b.inverse(levels)
	}
	b.cross()
	b.mean()
	b.scale()
	b.loadLimbs()
	b.leaves()
	b.squareLeaves()
	b.loadColumns(halfRows)
	b.loadColumns(columnRows)
	for rows := halfRows + 1; rows <= columnRows; rows++ {
		b.joinColumns(rows)
	}
	b.evaluate()
	for terms := 1; terms <= 3; terms++ {
		b.digit(terms)
	}
}

func (b floatBackend) param(name string) scalar { return b.word(paramAt(name)) }

func (b floatBackend) vectorBytes() int { return b.lanes * laneBytes }

// A bundle is several registers that go through the same steps. As a second operand,
// a bundle of one register stands for that register in every place.
type bundle []op

func (x bundle) at(i int) op { return x[i%len(x)] }

func bundleOf(n int, element func(i int) op) bundle {
	x := make(bundle, n)
	for i := range x {
		x[i] = element(i)
	}
	return x
}

// loadRun reads n consecutive vectors, and storeRun writes them.
func (b floatBackend) loadRun(from mem, n int) bundle {
	return bundleOf(n, func(i int) op { return b.load(from.Offset(i * b.vectorBytes())) })
}

func (b floatBackend) storeRun(x bundle, to mem) {
	for i, v := range x {
		b.store(v, to.Offset(i*b.vectorBytes()))
	}
}

func (b floatBackend) each(o operation, x, y bundle) bundle {
	return bundleOf(len(x), func(i int) op { return b.apply(o, x[i], y.at(i)) })
}

func (b floatBackend) add(x, y bundle) bundle { return b.each(addFloats, x, y) }
func (b floatBackend) sub(x, y bundle) bundle { return b.each(subFloats, x, y) }
func (b floatBackend) mul(x, y bundle) bundle { return b.each(mulFloats, x, y) }

// groupLanes is kernel.Group.
const groupLanes = 64

// overRuns runs body for the lanes of the parameter n, which is a multiple of unit, a
// run of registers at a time. It advances the pointers.
func (b floatBackend) overRuns(unit int, pointers []scalar, body func(registers int)) {
	registers := min(b.together, unit/b.lanes)
	b.countDown(b.param("n"), registers*b.lanes, func() {
		body(registers)
		b.advance(imm(registers*b.vectorBytes()), pointers...)
	})
}

// repeat runs body a fixed number of times.
func (b floatBackend) repeat(times int, body func()) {
	if times == 1 {
		body()
	} else {
		b.countDown(b.word(imm32(times)), 1, body)
	}
}
