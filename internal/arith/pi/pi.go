// Package pi computes π from Chudnovsky's series.
//
// B is the limb base throughout.
package pi

import (
	"github.com/bigmul/bigmul/internal/arith/constant"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/series"
	"github.com/bigmul/bigmul/internal/limb/spread"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// The phases of Approximate, in order.
const (
	SeriesPhase   = "summing"
	QuotientPhase = "dividing"
)

// Constant is π, from which package constant writes digits.
var Constant constant.Constant = func(e *mul.Engine, z *scratch.Nat, places int, p work.Progress) (exact bool) {
	Approximate(e, z, places, p)
	return false
}

// besideLimbs is the precision up to which the root is taken beside the series, since its first
// steps have work for one thread only. Beyond it they take no time worth the memory.
const besideLimbs = 1 << 19

// Approximate sets z, of places+1 limbs, to π·B^places to within 2^10.
//
// π = (426880·√10005)·q/d, where d/q is the sum of the series. In units of B^-places,
// that sum is off by under 2 in more than 10^7. The root comes from 1/√10005, which is
// off by under 2 in about 1/100, and so moves π by under 630. Cutting the numerator
// and dividing lose under 3 more.
func Approximate(e *mul.Engine, z *scratch.Nat, places int, p work.Progress) {
	var d, q series.Float
	var root halfRoot
	defer d.Release()
	defer q.Release()
	defer root.release()
	meter := p.Start(SeriesPhase)
	sum := func() { sumSeries(e, &d, &q, places, meter) }
	beside := places <= besideLimbs
	if beside {
		e.Team.For(places).Fork(func() { root.set(e, places) }, sum)
	} else {
		sum()
	}
	meter.Finish()

	meter = p.Start(QuotientPhase)
	if !beside {
		root.set(e, places)
	}
	meter.Add(0.2)
	root.multiply(e, &q, places)
	meter.Add(0.3)
	q.Quo(e, &d, -places)
	z.Take(&q.Nat)
	meter.Finish()
}

// sumSeries sets d/q to the sum of Chudnovsky's series, to within 2·B^-places.
func sumSeries(e *mul.Engine, d, q *series.Float, places int, meter *work.Meter) {
	var t series.Float
	defer t.Release()
	laterTerms.Sum(e, &t, q, places, meter)
	// d = a(0)·q - t. The limbs of t that are left out come to less than q·B^-places.
	d.Exponent = min(q.End()-1-places, q.Exponent)
	shift := q.Exponent - d.Exponent
	limbs := d.Reserve(shift + len(q.Limbs) + 1)
	spread.Set(e.Team, limbs[:shift], nil)
	limbs[len(limbs)-1] = spread.MulWord(e.Team, limbs[shift:len(limbs)-1], q.Limbs, constantA)
	taken, offset := t.From(d.Exponent)
	spread.Sub(e.Team, limbs[offset:], limbs[offset:], taken)
	d.Trim()
}
