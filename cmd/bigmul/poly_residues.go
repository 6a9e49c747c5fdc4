package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
	"github.com/bigmul/bigmul/internal/algebra/polymod"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/sequence"
	"github.com/bigmul/bigmul/internal/limb/field"
)

// overResidues is the polyDomain of --mod.
type overResidues struct {
	polyJob
	ring *polymod.Ring
}

func newOverResidues(j polyJob) overResidues {
	return overResidues{j, polymod.NewBigRing(j.engine, j.modulus)}
}

// start admits a job that needs room for so many coefficients beside its operands, and reduces those.
func (d overResidues) start(phase string, coefficients float64, operands ...list) ([][]uint64, error) {
	need := d.bytesOf(coefficients)
	for _, l := range operands {
		need += d.reductionNeed(l)
	}
	if err := d.admit(need); err != nil {
		return nil, err
	}
	reduced := make([][]uint64, len(operands))
	for i, l := range operands {
		if d.modulus.IsUint64() {
			reduced[i] = l.IntoResidues(new(field.NewModulus(d.modulus.Uint64())))
			continue
		}
		integers, err := d.buildList(l)
		if err != nil {
			return nil, err
		}
		reduced[i] = d.ring.FromInts(d.engine, integers...)
	}
	d.progress.Report(phase, 0)
	return reduced, nil
}

func (d overResidues) bytesOf(coefficients float64) memlimit.Bytes {
	return memlimit.Bytes(8 * float64(d.ring.Width()) * coefficients)
}

// reductionNeed is the memory to reduce a list. Modulo a word that is done in place, and a large
// number never becomes an integer. Modulo a wider number, all are built.
func (d overResidues) reductionNeed(l list) memlimit.Bytes {
	if d.modulus.IsUint64() {
		const unbuilt = 60 // bytes of numberNeed
		return -unbuilt * memlimit.Bytes(len(l.Large()))
	}
	bits, largest := bitsOf(l)
	return memlimit.Bytes(bits/8) + builtNeed(l) + arithmeticNeed(largest) + d.bytesOf(float64(l.Len()))
}

// productRoom is the memory of a product of n coefficients, in coefficients.
func (d overResidues) productRoom(n int) float64 {
	bits := 2*float64(d.modulus.BitLen()) + math.Log2(float64(n+1)) // of a sum of n products
	if !d.modulus.IsUint64() {
		// Beside itself, it is an integer with that many bits for each coefficient, as its operands are.
		return (1 + bits/8*productFactor/float64(d.bytesOf(1))) * float64(n)
	}
	// Beside itself, it has a transform for each prime of 50 bits, and one more.
	return (2 + min(math.Ceil(bits/50), 3)) * float64(n)
}

// treeRoom is that of the tree of n points, with the work at its root.
func (d overResidues) treeRoom(n int) float64 {
	return float64(n)*(math.Log2(float64(n+1))+6) + d.productRoom(2*n)
}

// gcdRoom is that of Euclid's algorithm on n coefficients in all. Its remainders and matrices are
// left to the collector.
func (d overResidues) gcdRoom(n int) float64 { return 4*float64(n) + d.productRoom(n/2) }

func (d overResidues) multiply(a, b list) error {
	both, err := d.start(sequence.Phase, d.productRoom(a.Len()+b.Len()), a, b)
	if err != nil {
		return err
	}
	return d.printCoefficients(d.ring.Mul(d.engine, both[0], both[1]))
}

func (d overResidues) evaluate(p, xs list) error {
	trees := d.treeRoom(min(xs.Len(), 2*p.Len()*d.engine.Team.Threads()))
	both, err := d.start(polymod.EvalPhase, trees+float64(p.Len()+xs.Len()), p, xs)
	if err != nil {
		return err
	}
	stop := d.follow()
	values := d.ring.EvalMany(d.engine, both[0], both[1])
	stop()
	return d.printResidues(values)
}

func (d overResidues) interpolate(xs, ys list) error {
	both, err := d.start(polymod.InterpolatePhase, d.treeRoom(xs.Len()), xs, ys)
	if err != nil {
		return err
	}
	stop := d.follow()
	p, conflict := d.ring.Interpolate(d.engine, both[0], both[1])
	stop()
	if conflict == nil {
		return d.printCoefficients(p)
	}
	i, k, m := conflict.I, conflict.J, polymod.Show(d.modulus)
	x, y := d.ring.At(both[0], i), d.ring.At(both[0], k)
	if slices.Equal(x, y) {
		return fmt.Errorf("%w modulo %s", repeatedPoint(i, k, d.show(x)), m)
	}
	return fmt.Errorf("items %d and %d of the points are %s and %s, whose difference has no inverse modulo %s",
		i+1, k+1, d.show(x), d.show(y), m)
}

func repeatedPoint(i, k int, value string) error {
	return fmt.Errorf("repeated point: items %d and %d are both %s", i+1, k+1, value)
}

func (d overResidues) gcd(a, b list) error {
	both, err := d.start(polymod.GCDPhase, d.gcdRoom(a.Len()+b.Len()), a, b)
	if err != nil {
		return err
	}
	stop := d.follow()
	g, obstacle := d.ring.GCD(d.engine, d.ring.Trim(both[0]), d.ring.Trim(both[1]))
	stop()
	if obstacle != nil {
		return fmt.Errorf("in Euclid's algorithm, the leading coefficient %s has no inverse modulo %s", d.show(obstacle), polymod.Show(d.modulus))
	}
	return d.printCoefficients(g)
}

func (d overResidues) roots(p list) error {
	// A power modulo p holds a few polynomials of its length, and is followed by GCDs with it.
	const ofPower = 6
	one, err := d.start(polymod.SearchPhase, ofPower*float64(p.Len())+d.gcdRoom(2*p.Len()), p)
	if err != nil {
		return err
	}
	f := d.ring.Trim(one[0])
	switch {
	case !d.ring.IsPrime(d.engine):
		return usageErrorf("roots needs a prime modulus, and %s is not prime", polymod.Show(d.modulus))
	case f == nil:
		return errors.New("the polynomial is zero, so every number is a root")
	}
	stop := d.follow()
	roots := d.ring.Roots(d.engine, f)
	stop()
	return d.printResidues(roots)
}

func (d overResidues) show(x []uint64) string { return polymod.Show(d.ring.Int(x)) }

func (d overResidues) printCoefficients(p []uint64) error {
	return d.printPolynomial(d.ring.Len(p), d.residueText(p))
}

func (d overResidues) printResidues(list []uint64) error {
	return d.printList(d.ring.Len(list), d.residueText(list))
}

func (d overResidues) residueText(list []uint64) itemText {
	const strconvBases = 36
	if d.modulus.IsUint64() && d.base <= strconvBases {
		return func(text []byte, i int) []byte { return strconv.AppendUint(text, list[i], d.base) }
	}
	return func(text []byte, i int) []byte {
		return radix.Append(d.engine, text, d.ring.Int(d.ring.At(list, i)), d.base, nil)
	}
}
