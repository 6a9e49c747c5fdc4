package main

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
	"github.com/bigmul/bigmul/internal/algebra/polyint"
	"github.com/bigmul/bigmul/internal/algebra/polymod"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/sequence"
)

// overIntegers is the polyDomain without --mod.
type overIntegers struct{ *job }

// start admits a job with the given need beside its operands, and builds those.
func (d overIntegers) start(phase string, a, b list, need memlimit.Bytes) (x, y []*big.Int, err error) {
	aBits, aLargest := bitsOf(a)
	bBits, bLargest := bitsOf(b)
	building := arithmeticNeed(max(aLargest, bLargest))
	if err := d.admit(memlimit.Bytes((aBits+bBits)/8) + builtNeed(a, b) + max(need, building)); err != nil {
		return nil, nil, err
	}
	x, y, err = d.buildPair(a, b)
	d.progress.Report(phase, 0)
	return x, y, err
}

func arithmeticNeed(bits float64) memlimit.Bytes { return memlimit.Bytes(bits / 8 * arithmeticPerByte) }

func profileOf(coefficients list) (p polyint.Profile) {
	for i := range coefficients.Len() {
		p.Append(coefficients.BitLen(i))
	}
	return p
}

func (d overIntegers) multiply(a, b list) error {
	largest, result := polyint.ProductBits(d.engine.Tuning, profileOf(a), profileOf(b))
	x, y, err := d.start(sequence.Phase, a, b, arithmeticNeed(largest)+listNeed(a.Len()+b.Len(), result))
	if err != nil {
		return err
	}
	return d.printPolynomial(polyint.Mul(d.engine, x, y))
}

func (d overIntegers) evaluate(p, xs list) error {
	length := p.Len()
	for length > 0 && p.BitLen(length-1) == 0 {
		length--
	}
	_, widest := bitsOf(p)
	var all, largest float64
	for i := range xs.Len() {
		bits := widest + math.Log2(float64(length+1)) + float64(max(length-1, 0))*xs.Bits(i)
		all, largest = all+bits, max(largest, bits)
	}
	garbage := memlimit.Bytes((all - largest) / 8) // the collector lets the heap grow by as much again
	atOnce := min(all, largest*float64(d.engine.Team.Threads()))
	coefficients, points, err := d.start(polyint.EvalPhase, p, xs, d.integerNeed(atOnce)+listNeed(xs.Len(), all-atOnce)+garbage)
	if err != nil {
		return err
	}
	return d.printIntegers(polyint.EvalMany(d.engine, coefficients, points, d.progress.Report))
}

// interpolate checks the memory again as the work shows the size of the result.
func (d overIntegers) interpolate(xs, ys list) error {
	all, widest := bitsOf(ys)
	working := memlimit.Bytes(all/8) + d.integerNeed(widest)
	points, values, err := d.start(polymod.InterpolatePhase, xs, ys, working)
	if err != nil {
		return err
	}
	if i, k, found := polyint.Repeated(points); found {
		return repeatedPoint(i, k, radix.Brief(points[i]))
	}
	p, err := polyint.Interpolate(d.engine, points, values, func(bits float64) error {
		return d.guard.check("this job needs about", d.estimate+2*listNeed(len(points), bits))
	})
	if errors.Is(err, polyint.ErrFractions) {
		return fmt.Errorf("%w: some would be fractions; --mod with a prime finds one modulo that", err)
	} else if err != nil {
		return err
	}
	return d.printPolynomial(p)
}

func (d overIntegers) printPolynomial(p []*big.Int) error {
	if len(p) == 0 {
		p = []*big.Int{new(big.Int)}
	}
	return d.printIntegers(p)
}
