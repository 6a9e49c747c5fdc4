package main

import (
	"errors"
	"math"
	"math/big"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
	"github.com/bigmul/bigmul/internal/algebra/polyint"
	"github.com/bigmul/bigmul/internal/arith/radix"
)

// overIntegers is the polyDomain without --mod.
type overIntegers struct{ *job }

// start admits a job with the given need beside its operands, and builds those.
func (d overIntegers) start(phase string, a, b list, need memlimit.Bytes) (x, y []*big.Int, err error) {
	aBits, aLargest := bitsOf(a)
	bBits, bLargest := bitsOf(b)
	building := arithmeticNeed(max(aLargest, bLargest))
	if err := d.admit(memlimit.Bytes((aBits+bBits)/8) + max(need, building)); err != nil {
		return nil, nil, err
	}
	x, y, err = d.buildPair(a, b)
	d.progress.Report(phase, 0)
	return x, y, err
}

func arithmeticNeed(bits float64) memlimit.Bytes { return memlimit.Bytes(bits / 8 * arithmeticPerByte) }

// lengthOf returns about the bit length of n, which is 0 only for zero.
func lengthOf(n input.Number) float64 {
	if n.IsZero() {
		return 0
	}
	return math.Floor(n.Bits()) + 1
}

func profileOf(coefficients list) (p polyint.Profile) {
	for _, c := range coefficients {
		p.Append(lengthOf(c))
	}
	return p
}

func (d overIntegers) multiply(a, b list) error {
	largest, result := polyint.ProductBits(d.engine.Tuning, profileOf(a), profileOf(b))
	x, y, err := d.start(multiplyPhase, a, b, arithmeticNeed(largest)+d.listNeed(len(a)+len(b), result))
	if err != nil {
		return err
	}
	return d.printPolynomial(polyint.Mul(d.engine, x, y))
}

func (d overIntegers) evaluate(p, xs list) error {
	for len(p) > 0 && lengthOf(p[len(p)-1]) == 0 {
		p = p[:len(p)-1]
	}
	_, widest := bitsOf(p)
	var all, largest float64
	for _, x := range xs {
		bits := widest + math.Log2(float64(len(p)+1)) + float64(max(len(p)-1, 0))*x.Bits()
		all, largest = all+bits, max(largest, bits)
	}
	garbage := memlimit.Bytes((all - largest) / 8) // the collector lets the heap grow by as much again
	coefficients, values, err := d.start(evaluatePhase, p, xs, d.integerNeed(largest)+d.listNeed(len(xs), all-largest)+garbage)
	if err != nil {
		return err
	}
	for i, x := range values {
		d.engine.Team.Check()
		d.progress.Report(evaluatePhase, float64(i)/float64(len(values)))
		values[i] = polyint.Eval(d.engine, coefficients, x)
	}
	return d.printIntegers(values)
}

// interpolate checks the memory twice, because the size of the result depends on
// its degree, which the differences show.
func (d overIntegers) interpolate(xs, ys list) error {
	_, widest := bitsOf(ys)
	held := memlimit.Bytes(float64(len(ys)) * widest / 8) // a difference can be as wide as any value
	points, values, err := d.start(interpolatePhase, xs, ys, held+d.integerNeed(widest))
	if err != nil {
		return err
	}
	if i, k, found := polyint.Repeated(points); found {
		return repeatedPoint(i, k, radix.Brief(points[i]))
	}
	differences, ok := polyint.Differences(d.engine, points, values)
	if !ok {
		return errors.New("no polynomial with integer coefficients has these values; --mod with a prime finds one modulo that")
	}
	need := d.estimate + d.listNeed(len(differences), polyint.ExpandedBits(points, differences))
	if err := d.guard.check("this job needs about", need); err != nil {
		return err
	}
	return d.printPolynomial(polyint.Expand(d.engine, points, differences))
}

func (d overIntegers) printPolynomial(p []*big.Int) error {
	if len(p) == 0 {
		p = []*big.Int{new(big.Int)}
	}
	return d.printIntegers(p)
}
