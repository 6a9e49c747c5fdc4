package ntt

import (
	"github.com/bigmul/bigmul/internal/kernel"
)

// A plan is all that is settled before a product starts: the primes, the way to do the
// columns, the shape of the grids, and the bits in a coefficient. Two transforms can be
// multiplied only if they were made under the same plan.
type plan struct {
	*basis
	method columnMethod
	shape
	width int
}

// makePlan fills in a zero plan, for a product of the given number of coefficients.
func (p *plan) makePlan(b *basis, coefficients, width, threads int) {
	p.basis, p.width, p.method = b, width, b.methodFor(coefficients)
	p.workers = max(min(threads, coefficients/lanesPerThread), 1)
	p.method.layOut(&p.shape, coefficients)
	p.thrifty = p.lanes() >= thriftyLanes
}

// segment returns the most coefficients that a sink gets at once.
func (p *plan) segment() int {
	const most = 1024 // so many for each of three primes fit the first-level cache
	if p.stride == p.columns {
		return most
	}
	return min(p.stripWidth, most)
}

// supply tells a sink what it will get.
func (p *plan) supply() kernel.Supply {
	return kernel.Supply{Coefficients: p.rows * p.columns, Segment: p.segment(), Levels: levelsOf(p.lanes())}
}
