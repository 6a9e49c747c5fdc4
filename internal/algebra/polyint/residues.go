package polyint

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/bigmul/bigmul/internal/algebra/polymod"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/remtree"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/field"
)

// primeBits is less than the binary logarithm of every prime in use.
const primeBits = 63.9

// primes counts down the primes below 2^64. The zero value is at the start.
type primes struct{ last uint64 }

func (p *primes) next() uint64 {
	for p.last = (p.last - 2) | 1; !field.IsPrime(p.last); {
		p.last -= 2
	}
	return p.last
}

// An image is the polynomial modulo one prime, trimmed.
type image struct {
	prime        uint64
	coefficients []uint64
}

// modulo interpolates modulo a prime. It fails if two points are congruent, which happens only for
// the few primes that divide their difference.
func (s samples) modulo(e *mul.Engine, prime uint64) (image, bool) {
	ring := polymod.NewRing(e.Backend, prime)
	coefficients, conflict := ring.Interpolate(e, ring.FromInts(e, s.xs...), ring.FromInts(e, s.ys...))
	return image{prime, coefficients}, conflict == nil
}

// moreImages appends the images for the next count primes, apart from those that fail.
func (s samples) moreImages(e *mul.Engine, images []image, source *primes, count int, admit Admit) ([]image, error) {
	if err := admit.check(64 * float64(len(s.xs)) * float64(len(images)+count)); err != nil {
		return nil, err
	}
	batch, usable := make([]image, count), make([]bool, count)
	for i := range batch {
		batch[i].prime = source.next()
	}
	e.Team.Each(count, func(i int) { batch[i], usable[i] = s.modulo(e, batch[i].prime) })
	for i, im := range batch {
		if usable[i] {
			images = append(images, im)
		}
	}
	return images, nil
}

// likelyLength guesses how many coefficients the polynomial has. It interpolates modulo one prime
// on more and more of the points, until the result has clearly fewer coefficients than there were
// points.
func (s samples) likelyLength(e *mul.Engine) int {
	const (
		first = 16
		idle  = 4 // points to spare; a single one may fit merely by symmetry
	)
	n, prime := len(s.xs), new(primes).next()
	for count := min(first, n); ; count = min(4*count, n) {
		im, ok := s.slice(0, count).modulo(e, prime)
		switch length := len(im.coefficients); {
		case ok && (count == n || length+idle <= count):
			return length
		case count == n:
			return n
		}
	}
}

var errOverBudget = errors.New("the coefficients need more primes than they are worth")

// byResidues interpolates modulo more and more primes, until it has either proved the coefficients
// or proved that some are fractions. It returns errOverBudget if that takes more primes than the
// budget.
func (s samples) byResidues(e *mul.Engine, budget int, admit Admit) ([]*big.Int, error) {
	// With `enough` primes, whole coefficients of either sign are determined.
	enough := int(math.Ceil((s.mostBits() + 1) / primeBits))
	expected := int(s.leastBits()/primeBits) + fewestPrimes + 1
	var images []image
	var source primes
	watch, nextTry, screened := newWitness(), 0, false
	for len(images) < budget {
		more, err := s.moreImages(e, images, &source, e.Team.Threads(), admit)
		if err != nil {
			return nil, err
		}
		stable := false
		for _, im := range more[len(images):] {
			stable = watch.add(im)
		}
		images = more
		settled := len(images) >= max(enough, 1)
		if settled || stable && len(images) >= nextTry {
			if p, _ := combine(e, images); s.lieOn(e, p, nil) {
				return p, nil
			}
			if settled {
				return nil, ErrFractions
			}
			nextTry = 2 * len(images) // so that failed proofs stay few
		}
		if !screened && len(images) >= expected {
			if screened = true; s.plainlyNeedFractions(e) {
				return nil, ErrFractions
			}
		}
	}
	return nil, errOverBudget
}

// A witness shows cheaply when the coefficients have stopped changing. It is one number, a sum of
// random multiples of all the coefficients, which is rebuilt by Chinese remaindering as each prime
// comes in. Once a new prime leaves it as it was, the coefficients are very likely complete.
type witness struct {
	value, product *big.Int // the value is the least in magnitude, modulo the product of the primes
}

func newWitness() witness { return witness{new(big.Int), big.NewInt(1)} }

// add takes in one more image, and reports whether the value stayed as it was.
func (w witness) add(im image) (stable bool) {
	m := field.NewModulus(im.prime)
	weights := rand.NewPCG(1, 1) // the same for every prime
	sum := uint64(0)
	for _, c := range im.coefficients {
		sum = m.Add(sum, m.Mul(c, weights.Uint64()>>48+1))
	}
	prime := new(big.Int).SetUint64(im.prime)
	residue := func(x *big.Int) uint64 { return new(big.Int).Mod(x, prime).Uint64() }
	inverse, _ := m.Inverse(residue(w.product))
	digit := m.Mul(m.Sub(sum, residue(w.value)), inverse)
	step := remtree.Centre(new(big.Int).SetUint64(digit), prime)
	w.value.Add(w.value, step.Mul(step, w.product))
	w.product.Mul(w.product, prime)
	return digit == 0
}

// combine returns the polynomial with the least coefficients that has these images, and the product
// of their primes.
func combine(e *mul.Engine, images []image) (p []*big.Int, product *big.Int) {
	moduli, length := limb.Ints(len(images)), 0
	for i, im := range images {
		moduli[i].SetUint64(im.prime)
		length = max(length, len(im.coefficients))
	}
	basis, _ := remtree.NewBasis(e, moduli) // distinct primes never conflict
	p = make([]*big.Int, length)
	inRuns(e, length, len(images), func(start, end int) {
		residues := limb.Ints(len(images))
		for k := start; k < end; k++ {
			for i, im := range images {
				residues[i].SetUint64(0)
				if k < len(im.coefficients) {
					residues[i].SetUint64(im.coefficients[k])
				}
			}
			p[k] = basis.Centre(basis.Combine(e, residues))
		}
	})
	return Trim(p), basis.Product()
}
