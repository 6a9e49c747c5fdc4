package main

import (
	"math"
	"math/big"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
	"github.com/bigmul/bigmul/internal/algebra/polyint"
	"github.com/bigmul/bigmul/internal/algebra/polymod"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/sequence"
)

// overIntegers is the polyDomain without --mod.
type overIntegers struct{ polyJob }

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
	p := polyint.Mul(d.engine, x, y)
	return d.printPolynomial(len(p), d.integerText(p))
}

// valuesNeed is the memory for the values at xs of a p whose widest coefficient has so many bits.
func (d overIntegers) valuesNeed(p, xs list, widest float64) memlimit.Bytes {
	length := p.Len()
	for length > 0 && p.BitLen(length-1) == 0 {
		length--
	}
	var all, largest float64
	for i := range xs.Len() {
		bits := widest + math.Log2(float64(length+1)) + float64(max(length-1, 0))*xs.Bits(i)
		all, largest = all+bits, max(largest, bits)
	}
	garbage := memlimit.Bytes((all - largest) / 8) // the collector lets the heap grow by as much again
	atOnce := min(all, largest*float64(d.engine.Team.Threads()))
	return d.integerNeed(atOnce) + listNeed(xs.Len(), all-atOnce) + garbage
}

func (d overIntegers) evaluate(p, xs list) error {
	if p.HasFractions() {
		return d.evaluateFractions(p, xs)
	}
	_, widest := bitsOf(p)
	coefficients, points, err := d.start(polyint.EvalPhase, p, xs, d.valuesNeed(p, xs, widest))
	if err != nil {
		return err
	}
	return d.printIntegers(polyint.EvalMany(d.engine, coefficients, points, d.progress.Report))
}

// evaluateFractions evaluates the numerators over one denominator. It checks the memory again when
// that is known.
func (d overIntegers) evaluateFractions(p, xs list) error {
	pBits, widest := bitsOf(p)
	xBits, farthest := bitsOf(xs)
	if err := d.admit(listNeed(2*p.Len()+xs.Len(), pBits+xBits) + arithmeticNeed(max(pBits, farthest))); err != nil {
		return err
	}
	points, err := d.buildList(xs)
	if err != nil {
		return err
	}
	d.progress.Report(polyint.EvalPhase, 0)
	common, err := polyint.OverOneDenominator(d.engine, p.Rats(d.engine), d.admitCoefficients(p.Len()))
	if err != nil {
		return err
	}
	// Each value is held twice, and the second time with a denominator of its own.
	const copies = 3
	if err := d.admitMore(copies * d.valuesNeed(p, xs, widest+float64(common.Denominator.BitLen()))); err != nil {
		return err
	}
	common.Numerators = polyint.EvalMany(d.engine, common.Numerators, points, d.progress.Report)
	values := common.InLowestTerms(d.engine)
	return d.printList(len(values), d.fractionText(values))
}

// admitMore refuses a job that turns out to need too much beyond its estimate.
func (d overIntegers) admitMore(need memlimit.Bytes) error {
	return d.guard.check("this job needs about", d.estimate+need)
}

// admitCoefficients allows for each coefficient twice: over a common denominator, and in lowest terms
// with its own.
func (d overIntegers) admitCoefficients(count int) polyint.Admit {
	return func(bits float64) error { return d.admitMore(3 * listNeed(count, bits)) }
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
	p, err := polyint.InterpolateRat(d.engine, points, values, d.admitCoefficients(len(points)))
	if err != nil {
		return err
	}
	return d.printPolynomial(len(p), d.fractionText(p))
}
