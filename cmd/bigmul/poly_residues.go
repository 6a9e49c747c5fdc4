package main

import (
	"fmt"
	"math"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
	"github.com/bigmul/bigmul/internal/algebra/polymod"
	"github.com/bigmul/bigmul/internal/field"
	"github.com/bigmul/bigmul/internal/scratch"
)

// overResidues is the polyDomain of --mod.
type overResidues struct {
	*job
	m    field.Modulus
	ring *polymod.Ring
}

func newOverResidues(j *job, m uint64) overResidues {
	return overResidues{j, field.NewModulus(m), polymod.NewRing(j.engine.Backend, m)}
}

// start admits a job that prints `results` numbers and needs the given words
// beside its operands, and reduces those.
func (d overResidues) start(phase string, a, b list, results int, words float64) (x, y []uint64, err error) {
	digits := math.Log(float64(d.m.M))/math.Log(float64(d.base)) + 2
	const saved = 60 - 8 // bytes of numberNeed, since an operand becomes a word and no integer
	if err := d.admit(memlimit.Bytes(8*words + digits*float64(results) - saved*float64(len(a)+len(b)))); err != nil {
		return nil, nil, err
	}
	x, y = d.reduce(a), d.reduce(b)
	d.progress.Report(phase, 0)
	return x, y, nil
}

func (d overResidues) reduce(numbers list) []uint64 {
	residues := scratch.Lasting[uint64](len(numbers))
	for i, n := range numbers {
		d.engine.Team.Check()
		residues[i] = n.Residue(&d.m)
	}
	return residues
}

// productWords is the memory of a product of n coefficients: itself and four transforms.
func productWords(n int) float64 { return 5 * float64(n) }

// treeWords is that of the tree of n points, with the work at its root.
func treeWords(n int) float64 { return float64(n)*(math.Log2(float64(n+1))+6) + productWords(2*n) }

func (d overResidues) multiply(a, b list) error {
	x, y, err := d.start(multiplyPhase, a, b, len(a)+len(b), productWords(len(a)+len(b)))
	if err != nil {
		return err
	}
	return d.printPolynomial(d.ring.Mul(d.engine, x, y))
}

func (d overResidues) evaluate(p, xs list) error {
	trees := treeWords(min(len(xs), 2*len(p)*d.engine.Team.Threads()))
	coefficients, points, err := d.start(evaluatePhase, p, xs, len(xs), trees+float64(len(p)+len(xs)))
	if err != nil {
		return err
	}
	return d.printResidues(d.ring.EvalMany(d.engine, coefficients, points), d.m.M)
}

func (d overResidues) interpolate(xs, ys list) error {
	points, values, err := d.start(interpolatePhase, xs, ys, len(xs), treeWords(len(xs)))
	if err != nil {
		return err
	}
	p, conflict := d.ring.Interpolate(d.engine, points, values)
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
	return d.printResidues(p, d.m.M)
}
