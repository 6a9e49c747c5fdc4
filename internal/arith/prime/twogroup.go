package prime

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/residue"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A twoGroup takes logarithms in a cyclic group of order 2^twos, in about
// twos·log(twos) products where Tonelli and Shanks take twos².
//
// The logarithm is written in digits of `width` bits, lowest first. If width does not divide twos,
// it is first shifted up by `pad` bits, so that the short digit is the lowest one.
//
// The digits are found by splitting. Squaring an element many times shifts the high digits of its
// logarithm out, so the low digits are a logarithm in a smaller group. Once they are known and
// divided out, the high digits are a logarithm in a smaller group too. A logarithm of one digit is
// looked up in a table.
type twoGroup struct {
	width, pad, places int

	block *scratch.Block
	size  int
	// units[i] is the generator to the power that a 1 in place i stands for. The last
	// n of them serve in the same way for the subgroup with n places.
	units []big.Word
	// roots are all the powers of the last unit, each normal.
	roots    []big.Word
	sum, run residue.Element
}

// newTwoGroup makes room for the tables, which setGenerator fills.
func newTwoGroup(ring *residue.Ring, twos int) twoGroup {
	// The table of roots costs no more than a quarter of twos products.
	const widest = 8
	g := twoGroup{width: min(max(bits.Len(uint(twos))-3, 1), widest), size: ring.ElementLimbs()}
	g.places = limb.CeilDiv(twos, g.width)
	g.pad = g.places*g.width - twos
	g.block = scratch.Get((g.places + 1<<g.width + 2) * g.size)
	g.units, g.roots = g.block.Words(g.places*g.size), g.block.Words(g.size<<g.width)
	g.sum, g.run = g.block.Words(g.size), g.block.Words(g.size)
	return g
}

func (g *twoGroup) release() { g.block.Release() }

func (g *twoGroup) at(table []big.Word, i int) residue.Element { return table[i*g.size:][:g.size] }

func (g *twoGroup) setGenerator(ring *residue.Ring, generator residue.Element) {
	copy(g.units, generator)
	for i, squarings := 1, g.width-g.pad; i < g.places; i, squarings = i+1, g.width {
		copy(g.at(g.units, i), g.at(g.units, i-1))
		ring.Square(g.at(g.units, i), squarings)
	}
	ring.SetSmall(g.at(g.roots, 0), 1)
	for j := 1; j < 1<<g.width; j++ {
		ring.Mul(g.at(g.roots, j), g.at(g.roots, j-1), g.at(g.units, g.places-1))
		ring.Normalize(g.at(g.roots, j))
	}
}

// mulByInverseRoot multiplies y by generator^(k/2), for the least k with
// b·generator^k = 1. It destroys b, and reports false if it finds no such k.
func (g *twoGroup) mulByInverseRoot(ring *residue.Ring, y, b residue.Element) bool {
	digits := make([]uint8, g.places+1)
	if !g.cancel(ring, b, digits[:g.places]) {
		return false
	}
	for i := range g.places {
		digits[i] = digits[i]>>1 | digits[i+1]&1<<(g.width-1)
	}
	g.mulByPower(ring, y, 0, digits[:g.places])
	return true
}

// cancel finds the digits of the exponent that takes b to 1, in the subgroup with
// that many places. It destroys b, and reports false if b is not in the subgroup.
func (g *twoGroup) cancel(ring *residue.Ring, b residue.Element, digits []uint8) bool {
	if len(digits) > 1 {
		block := scratch.Get(g.size)
		defer block.Release()
		for power := block.Words(g.size); len(digits) > 1; {
			// A high place costs width squarings, and a low one only two or three
			// products, so the split is uneven.
			low := digits[:len(digits)*2/3]
			copy(power, b)
			ring.Square(power, (len(digits)-len(low))*g.width)
			if !g.cancel(ring, power, low) {
				return false
			}
			g.mulByPower(ring, b, g.places-len(digits), low)
			digits = digits[len(low):]
		}
	}
	ring.Normalize(b)
	for j := range 1 << g.width {
		if slices.Equal(b, g.at(g.roots, j)) {
			digits[0] = uint8(-j & (1<<g.width - 1))
			return true
		}
	}
	return false
}

// mulByPower multiplies z by units[first+i]^digits[i], for every i.
//
// It uses Yao's method, on a few bits of all the digits at a time. As j counts down, g.run is the
// product of the units whose bits have a value of at least j, and g.sum is multiplied by it once
// for each j. So a unit whose bits have the value v goes into g.sum v times.
func (g *twoGroup) mulByPower(ring *residue.Ring, z residue.Element, first int, digits []uint8) {
	// A pass takes a product for each digit and for each j, so balance the two.
	const mostBits = 4
	step := min(max(bits.Len(uint(len(digits)))-2, 1), mostBits)
	hasSum := false
	for shift := (g.width - 1) / step * step; shift >= 0; shift -= step {
		if hasSum {
			ring.Square(g.sum, step)
		}
		hasRun := false
		for j := uint8(1<<step - 1); j > 0; j-- {
			for i, digit := range digits {
				if first+i == 0 {
					digit >>= g.pad
				}
				if digit>>shift&(1<<step-1) == j {
					gather(ring, g.run, g.at(g.units, first+i), &hasRun)
				}
			}
			if hasRun {
				gather(ring, g.sum, g.run, &hasSum)
			}
		}
	}
	if hasSum {
		ring.Mul(z, z, g.sum)
	}
}

// gather multiplies product by factor. Until it is started, product stands for 1.
func gather(ring *residue.Ring, product, factor residue.Element, started *bool) {
	if *started {
		ring.Mul(product, product, factor)
	} else {
		copy(product, factor)
	}
	*started = true
}
