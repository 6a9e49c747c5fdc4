package residue

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

const (
	// widestWindow limits the table to 64 elements. One bit more would save under 2% of the products.
	widestWindow = 7
	// Beyond longestWithWidest limbs, the table is halved: its memory then matters more
	// than the one product in a hundred that it saves.
	longestWithWidest = 256
)

// windowWidth minimises the products besides squarings: 2^(w-1) for the table,
// and one for each w+1 bits of the exponent. An exponent of one limb is often
// sparse, as 65537 is, and then gets no table.
func windowWidth(y []big.Word) int {
	const sparseOnes = 4 // as many products as the smallest table that pays
	if len(y) == 1 && bits.OnesCount(uint(y[0])) <= sparseOnes {
		return 1
	}
	w, length := 1, limb.BitLen(y)
	for w < widestWindow && length >= (w+1)*(w+2)*max(2, 1<<(w-1)) {
		w++
	}
	return w
}

// PowSteps returns how many steps a power modulo m counts on its team: one for each bit
// of the exponent and limb of the modulus.
func PowSteps(y, m []big.Word) int64 { return int64(limb.BitLen(y)) * int64(len(m)) }

// Pow sets z = x^y, for a trimmed y. A short power is quicker if z is not x.
func (r *Ring) Pow(z, x Element, y []big.Word) {
	switch {
	case len(y) == 0:
		r.SetSmall(z, 1)
	case r.form == inWord:
		z[0] = r.word.pow(r.e.Team, x[0], y)
	case r.form == byDivision && r.leavesToMathBig(y):
		r.powByMathBig(z, x, y)
	case r.isPlain() && len(y) == 1 && 2*len(limb.Trim(x)) <= len(x) && !limb.Same(z, x):
		r.powOfShort(z, x, y[0])
	default:
		r.slideWindow(z, x, y)
	}
}

// PowValue returns x^y modulo m as Value does, for any trimmed x and y > 0. It calls New twice.
func (r *Ring) PowValue(x, y []big.Word) []big.Word {
	z, base := r.New(), r.New()
	r.Set(base, x)
	if len(y) > 1 || y[0]&1 == 0 || y[0] == 1 || !r.takesPlainFactor(x) {
		r.Pow(z, base, y)
		return r.Value(z)
	}
	// The last product is by x as it was given, which also leads out of Montgomery's form.
	r.Pow(z, base, []big.Word{y[0] - 1})
	return r.valueTimes(z, base, x)
}

// leavesToMathBig reports whether math/big's Montgomery products beat our divisions,
// and end so soon that it does not matter that they cannot be cancelled.
func (r *Ring) leavesToMathBig(y []big.Word) bool {
	const (
		briefWork = 1 << 27 // So many products of limbs take a fraction of a second.
		callLimbs = 4       // math/big's calls cost as much as a modulus longer by so many limbs.
	)
	n := int64(len(r.m)) + callLimbs
	return len(y) > 1 && len(r.m) < r.e.Tuning.Modular.Exp && int64(limb.BitLen(y)) <= briefWork/(n*n)
}

func (r *Ring) powByMathBig(z, x Element, y []big.Word) {
	block := scratch.Get(len(y))
	defer block.Release()
	copied := block.Words(len(y)) // SetBits would move y itself to the heap.
	limb.Set(copied, y)
	var power, base, exponent, m big.Int
	limb.Set(z, power.Exp(base.SetBits(x), exponent.SetBits(copied), m.SetBits(r.m)).Bits())
}

func (r *Ring) slideWindow(z, x Element, y []big.Word) {
	width, size := windowWidth(y), r.size
	if len(r.m) > longestWithWidest {
		width = min(width, widestWindow-1)
	}
	table := x // holds the odd powers of x below 2^width
	if width > 1 || limb.Same(z, x) {
		block := scratch.Get(size << (width - 1))
		defer block.Release()
		table = block.Words(size << (width - 1))
		limb.Set(table[:size], x)
	}
	oddPower := func(exponent uint) Element { return table[int(exponent/2)*size:][:size] }
	if width > 1 {
		r.Mul(z, x, x)
		if r.hasVanished(z) { // A table is made only for exponents above 1.
			r.e.Team.Advance(PowSteps(y, r.m))
			return
		}
		for i := uint(3); i < 1<<width; i += 2 {
			r.Mul(oddPower(i), oddPower(i-2), z)
		}
	}

	window, done := nextWindow(y, limb.BitLen(y), width)
	limb.Set(z, oddPower(window))
	for done > 0 && !r.hasVanished(z) {
		window, end := nextWindow(y, done, width)
		r.Square(z, done-end)
		if window != 0 {
			r.Mul(z, z, oddPower(window))
		}
		r.e.Team.Advance(int64(done-end) * int64(len(r.m)))
		done = end
	}
	r.e.Team.Advance(int64(done) * int64(len(r.m)))
}

// hasVanished reports whether a power under way has come to zero, where it will stay. The lowest
// limb nearly always rules that out. A zero is held as 0, or in the form on digits possibly as m,
// whose low 32 bits are the same in digits as in limbs.
func (r *Ring) hasVanished(z Element) bool {
	return (z[0] == 0 || r.form == inDigits && uint32(z[0]) == uint32(r.m[0])) && r.IsZero(z)
}

// nextWindow takes the next bits of the exponent y, going down from just below bit top. It skips
// zeros, and then takes the longest run of at most width bits that ends in a one. It returns the
// value of that run, and its lowest bit as end. After many zeros it may take no run, and the
// window is then 0.
func nextWindow(y []big.Word, top, width int) (window uint, end int) {
	const span = limb.Bits / 2 // bits looked at, which must exceed widestWindow
	end = max(top-span, 0)
	window = bitsAt(y, end) & (1<<(top-end) - 1)
	length := bits.Len(window)
	if length == 0 || length < width && end > 0 {
		return 0, end + length
	}
	drop := max(length-width, 0)
	drop += bits.TrailingZeros(window >> drop)
	return window >> drop, end + drop
}

// bitsAt returns the low limb of y >> start, for a start within y.
func bitsAt(y []big.Word, start int) uint {
	i, shift := uint(start)/limb.Bits, uint(start)%limb.Bits
	low := uint(y[i]) >> shift
	if i+1 < uint(len(y)) {
		low |= uint(y[i+1]) << (limb.Bits - shift)
	}
	return low
}

// PowOfTwo doubles for each one in the exponent, or at about every second bit, where Pow
// multiplies at about every sixth. From doublingLimbs, the doublings cost less.
const doublingLimbs = 9

// PowOfTwo sets z = 2^y, for a trimmed y > 0. Products by the base are additions.
func (r *Ring) PowOfTwo(z Element, y []big.Word) {
	r.SetSmall(z, 2)
	if r.size < doublingLimbs || r.form == byDivision && r.leavesToMathBig(y) {
		r.Pow(z, z, y)
		return
	}
	for i := limb.BitLen(y) - 2; i >= 0; i-- {
		r.e.Team.Advance(int64(len(r.m)))
		r.e.Team.Check()
		if bitsAt(y, i)&1 == 1 {
			r.mulAdd(z, z, z, z)
		} else {
			r.Mul(z, z, z)
		}
	}
}
