//go:build (amd64 || arm64) && !purego

package fft

import (
	"math"
	"math/big"
	"unsafe"

	"github.com/bigmul/bigmul/internal/limb"
)

// A digitPlace holds the constants that cut one register of digits. Eight digits fill `width`
// bytes, so the places repeat after that many.
//
// A digit's field is its own bits and the one below. Each lane picks eight bytes that hold its
// field, and masks that out. An XOR flips the field's sign bit, and sets an exponent at which its
// lowest bit is worth 1/2. Subtracting the offset leaves half the signed field, whose ceiling is
// the digit. No step rounds.
type digitPlace struct {
	picks      [8 * maxLeaf]uint8
	mask, flip [maxLeaf]uint64
	offset     [maxLeaf]float64
	// These are steps in bytes, through the operand and through the places.
	toNextDigits, toNextPlace int
	_                         [6]int // fills a cache line
}

// newPlaces counts from the byte below the first digit.
func (a *assembly) newPlaces(width int) []digitPlace {
	const placeBytes = int(unsafe.Sizeof(digitPlace{}))
	places := make([]digitPlace, columnUnit/a.leaf)
	fieldStart := func(digit int) int { return 7 + digit*width }
	for i := range places {
		p, firstByte := &places[i], fieldStart(i*a.leaf)/8
		for lane := range a.leaf {
			// A field starts by bit 31 of its lane and has at most 21 bits, so it lies in the mantissa.
			start := fieldStart(i*a.leaf+lane) - 8*firstByte
			unit, bit := start/(8*a.pickBytes), start%(8*a.pickBytes)
			for k := range 8 / a.pickBytes {
				p.picks[8*lane+k*a.pickBytes] = uint8(unit + k)
			}
			exponent := 51 - bit
			p.mask[lane] = (2<<width - 1) << bit
			p.flip[lane] = uint64(1023+exponent)<<52 | 1<<(bit+width)
			p.offset[lane] = float64(int64(1)<<exponent + 1<<(width-1))
		}
		p.toNextDigits, p.toNextPlace = fieldStart((i+1)*a.leaf)/8-firstByte, ((i+1)%len(places)-i)*placeBytes
	}
	return places
}

func bytesOf(x []big.Word) []byte { return unsafe.Slice((*byte)(unsafe.Pointer(&x[0])), 8*len(x)) }

func (v *vector) load(l *level, x []complex128, p pass, from source) (energy uint64) {
	var root *node
	if l.odd == nil {
		root = &l.nodes[0]
	}
	run := func(kernel loadKernel, column, end int) {
		if column < end {
			first := &bytesOf(from.padded)[7+column/8*from.width]
			energy += uint64(int64(kernel(&x[column], l.stride, end-column, root, l.odd, column%l.radix,
				first, l.stride/8*from.width, &v.places[from.width][0])))
		}
	}
	end := p.column + p.columns
	run(v.loadBoth[l.radix], p.column, min(from.realFrom, end))
	run(v.loadLow[l.radix], max(from.realFrom, p.column), end)
	return energy
}

// A quadLayout holds the constants that pack coefficients of one width. A quad is four
// coefficients, summed at their places, in two words.
type quadLayout struct {
	// The low word is shifted left by its phase, to start on a byte. The high word is the fourth
	// coefficient with the carries from below, shifted right by toHigh.
	phase, toHigh [maxLeaf]uint64
	width         uint64
	// Adding magic rounds to an integer c, and leaves c + bias·(2^width - 1) as the bits of the
	// sum. That is positive, and n such coefficients add up to bias·(2^(n·width) - 1) too much.
	magic [2]uint64 // twice, which fills one of NEON's registers
	bias  int64
}

func newQuadLayout(width int) quadLayout {
	l := quadLayout{width: uint64(width)}
	for j := range l.phase {
		l.phase[j] = uint64(j * 4 * width % 8)
		l.toHigh[j] = 64 - uint64(3*width) - l.phase[j]
	}
	// Every float64 within 2^51 of this one is an integer, and its bits count in ones. The
	// coefficients are at most normLimit, which is below 2^48.
	centre := math.Float64bits(3 << 51)
	l.bias = int64(centre / (1<<width - 1))
	magic := uint64(l.bias) * (1<<width - 1)
	l.magic = [2]uint64{magic, magic}
	return l
}

// pack runs no carry through its kernel. The kernel writes the even quads into one number and the
// odd quads into another, and a single sum of the two then finishes the job:
//
//	even  |quad 0      |  |quad 2      |  |quad 4 ...
//	odd           |quad 1      |  |quad 3      |
//
// A biased coefficient is below 2^63·(1 - 2^-width), so a quad with its phase is below
// 2^(3·width + 63 + phase). For widths of 14 to 20, that fits both in two words and in the
// `width` bytes before the next quad of the same number. What passes the last coefficient is
// below 2^(63 - width), which fits one limb.
func (v *vector) pack(z []big.Word, points []complex128, h half, width int, carry int64, spare []big.Word) int64 {
	l, n := &v.quadLayouts[width], len(points)*width/limb.Bits
	// The last store ends at most 9 bytes past limb n.
	even, odd := spare[:n+2], spare[n+2:][:n+2]
	if width > 16 { // The stores leave gaps.
		clear(spare[:2*(n+2)])
	}
	even[n], odd[0], odd[n] = 0, 0, 0
	parts := (*[2 * maxLeaf]float64)(unsafe.Pointer(&points[0]))[:]
	if h.high {
		parts = parts[v.leaf:]
	}
	v.quads(&bytesOf(even)[0], &bytesOf(odd)[width/2], &parts[0], len(points), l, h.scale)
	top := even[n] + odd[n] + limb.Add(z, even[:len(z)], odd[:len(z)])
	return int64(top) - l.bias + limb.AddSigned(z, carry+l.bias)
}
