package main

import (
	"fmt"
	"math"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
	"github.com/bigmul/bigmul/internal/algebra/polymod"
	"github.com/bigmul/bigmul/internal/arith/sequence"
	"github.com/bigmul/bigmul/internal/field"
)

// overResidues is the polyDomain of --mod.
type overResidues struct {
	*job
	m    field.Modulus
	ring *polymod.WordRing
}

func newOverResidues(j *job, m uint64) overResidues {
	return overResidues{j, field.NewModulus(m), polymod.NewRing(j.engine.Backend, m)}
}

// start admits a job that needs the given words beside its operands, and reduces
// those in place.
func (d overResidues) start(phase string, a, b list, words float64) (x, y []uint64, err error) {
	const unbuilt = 60 // bytes of numberNeed, since a large number becomes no integer
	if err := d.admit(memlimit.Bytes(8*words - unbuilt*float64(len(a.Large())+len(b.Large())))); err != nil {
		return nil, nil, err
	}
	x, y = a.IntoResidues(&d.m), b.IntoResidues(&d.m)
	d.progress.Report(phase, 0)
	return x, y, nil
}

// productWords is the memory of a product of n coefficients: itself, a transform
// for each prime, and one more.
func (d overResidues) productWords(n int) float64 {
	// A prime has 50 bits, and all together hold a sum of n products.
	primes := min(math.Ceil((2*math.Log2(float64(d.m.M))+math.Log2(float64(n+1)))/50), 3)
	return (2 + primes) * float64(n)
}

// treeWords is that of the tree of n points, with the work at its root.
func (d overResidues) treeWords(n int) float64 {
	return float64(n)*(math.Log2(float64(n+1))+6) + d.productWords(2*n)
}

func (d overResidues) multiply(a, b list) error {
	x, y, err := d.start(sequence.Phase, a, b, d.productWords(a.Len()+b.Len()))
	if err != nil {
		return err
	}
	return d.printPolynomial(d.ring.Mul(d.engine, x, y))
}

func (d overResidues) evaluate(p, xs list) error {
	trees := d.treeWords(min(xs.Len(), 2*p.Len()*d.engine.Team.Threads()))
	coefficients, points, err := d.start(polymod.EvalPhase, p, xs, trees+float64(p.Len()+xs.Len()))
	if err != nil {
		return err
	}
	stop := d.follow()
	values := d.ring.EvalMany(d.engine, coefficients, points)
	stop()
	return d.printResidues(values)
}

func (d overResidues) interpolate(xs, ys list) error {
	points, values, err := d.start(polymod.InterpolatePhase, xs, ys, d.treeWords(xs.Len()))
	if err != nil {
		return err
	}
	stop := d.follow()
	p, conflict := d.ring.Interpolate(d.engine, points, values)
	stop()
	if conflict == nil {
		return d.printPolynomial(p)
	}
	i, k := conflict.I, conflict.J
	if points[i] == points[k] {
		return fmt.Errorf("%w modulo %d", repeatedPoint(i, k, fmt.Sprint(points[i])), d.m.M)
	}
	return fmt.Errorf("items %d and %d of the points are %d and %d, whose difference has no inverse modulo %d",
		i+1, k+1, points[i], points[k], d.m.M)
}

func repeatedPoint(i, k int, value string) error {
	return fmt.Errorf("repeated point: items %d and %d are both %s", i+1, k+1, value)
}

func (d overResidues) printPolynomial(p []uint64) error {
	if len(p) == 0 {
		p = []uint64{0}
	}
	return d.printResidues(p)
}
