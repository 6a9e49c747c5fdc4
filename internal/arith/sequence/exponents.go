package sequence

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/sieve"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// FromExponents returns the product of p^exponent(p) over the primes up to
// limit. Several threads may call exponent at once. It reports to meter, which may
// be nil.
//
// Layer L(i) is the product of the odd primes whose exponent has bit i set. The
// result is L(0)·(L(1)·(L(2)···)²)² times a power of two, so most of the work is a
// few squarings.
func FromExponents(e *mul.Engine, limit uint64, exponent func(p uint64) uint64, meter *work.Meter) *big.Int {
	return fromExponents(e, nil, limit, exponent, meter)
}

// fromExponents is FromExponents with memory for the result. It uses room, which must be all
// zeros, if that is long enough.
func fromExponents(e *mul.Engine, room []big.Word, limit uint64, exponent func(p uint64) uint64, meter *work.Meter) *big.Int {
	layers := gatherLayers(e.Team, limit, exponent)
	defer func() {
		for i := range layers {
			layers[i].memory.Release()
		}
	}()
	if limit < sievePart {
		for i := range layers {
			layers[i].multiply(e, meter, stepShare(i))
		}
	} else {
		e.Team.Each(len(layers), func(i int) { layers[i].multiply(e, meter, stepShare(i)) })
	}

	var z scratch.Nat
	defer z.Release()
	z.Reserve(1)[0] = 1
	for i := len(layers) - 1; i >= 0; i-- {
		e.Team.Check()
		e.MulNat(&z, z.Limbs, z.Limbs)
		meter.Add(stepShare(i))
		e.MulNat(&z, z.Limbs, layers[i].product)
		layers[i].memory.Release()
		meter.Add(stepShare(i))
	}
	return scratch.ShiftedInto(e.Team, room, z.Limbs, exponent(2))
}

// stepShare is the part of the work in each of a layer's three steps: its own
// product, a squaring, and a product by it.
func stepShare(layer int) float64 { return doublingShare(layer) / 3 }

// A layer is a list of primes, and later their product.
type layer struct {
	factorList
	product []big.Word // in memory, or in a leaf
	memory  scratch.Nat
}

func (l *layer) multiply(e *mul.Engine, meter *work.Meter, share float64) {
	l.product = l.withoutTwos(e, &l.memory, meter, share)
	l.factorList = factorList{} // The collector may have the leaves.
}

// sievePart is the least range of numbers that a thread is given to sieve. It takes
// about a millisecond, beside which finding the primes to sieve with costs little.
const sievePart = 1 << 19

// gatherLayers sorts the odd primes up to limit into layers, on the team's threads.
func gatherLayers(team *work.Team, limit uint64, exponent func(p uint64) uint64) []layer {
	// A few parts for each thread even out the greater cost of the small primes.
	const partsPerThread = 4
	count := min(limit/sievePart, partsPerThread*uint64(team.Threads()))
	if count < 2 || team.Threads() == 1 {
		return layersAbove(team, 0, limit, exponent)
	}
	parts, length := make([][]layer, count), limit/count+1
	team.Each(len(parts), func(i int) {
		floor := uint64(i) * length
		parts[i] = layersAbove(team, floor, min(floor+length, limit), exponent)
	})
	var layers []layer
	for _, part := range parts {
		layers = withRoom(layers, len(part))
	}
	team.Each(len(layers), func(i int) {
		for _, part := range parts {
			if i < len(part) {
				layers[i].absorb(&part[i].factorList)
			}
		}
	})
	return layers
}

// layersAbove sorts the odd primes above floor and up to limit into layers.
func layersAbove(team *work.Team, floor, limit uint64, exponent func(p uint64) uint64) (layers []layer) {
	for p := range sieve.OddPrimesAbove(team, floor, limit) {
		rest := exponent(p)
		for layers = withRoom(layers, bits.Len64(rest)); rest != 0; rest &= rest - 1 {
			layers[bits.TrailingZeros64(rest)].add(p)
		}
	}
	return layers
}

// withRoom adds empty layers until there are at least count.
func withRoom(layers []layer, count int) []layer {
	if len(layers) >= count {
		return layers
	}
	return append(layers, make([]layer, count-len(layers))...)
}
