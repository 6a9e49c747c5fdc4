package sequence

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/spread"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// F(k) fits a word, even one of 32 bits, for every k below wordFibonacci.
const wordFibonacci = 32

// Fibonacci returns F(n), where F(0) = 0 and F(1) = 1.
func Fibonacci(e *mul.Engine, n uint64, p work.Progress) *big.Int {
	meter := p.Start(Phase)
	var pair fibonacciPair
	defer pair.current.Release()
	defer pair.previous.Release()
	steps := max(bits.Len64(n/wordFibonacci), 1)
	pair.start(n >> steps)
	for i := steps - 1; i > 0; i-- {
		e.Team.Check()
		pair.double(e, n>>i&1)
		// Only the display of progress rests on this. The last step is one product where these
		// are two squarings, so it has about 43% of the work instead of half.
		meter.Add(1.15 * doublingShare(i))
	}
	z := pair.finish(e, n&1)
	meter.Finish()
	return z
}

// A fibonacciPair is F(k) and F(k-1), in equally many limbs, of which the top
// one is zero to leave room for small multiples.
type fibonacciPair struct {
	current, previous scratch.Nat
	k                 uint64
}

func (f *fibonacciPair) start(k uint64) {
	current, previous := big.Word(0), big.Word(1)
	for range k {
		current, previous = current+previous, current
	}
	f.current.Set([]big.Word{current, 0})
	f.previous.Set([]big.Word{previous, 0})
	f.k = k
}

// double moves from k >= 1 to 2k + bit with two squarings:
//
//	F(2k-1) = F(k)² + F(k-1)²
//	F(2k+1) = 4·F(k)² - F(k-1)² + 2·(-1)^k
func (f *fibonacciPair) double(e *mul.Engine, bit uint64) {
	var above, below scratch.Nat
	defer above.Release()
	defer below.Release()
	n := len(f.current.Limbs) - 1
	a, b := above.Reserve(2*n+2), below.Reserve(2*n+2)
	x, y := f.current.Limbs[:n], f.previous.Limbs[:n]
	e.Mul(a[:2*n], x, x)
	e.Mul(b[:2*n], y, y)
	clear(a[2*n:])
	clear(b[2*n:])

	spread.Add(e.Team, b, b, a)
	spread.MulWord(e.Team, a, a, 5)
	spread.Sub(e.Team, a, a, b)
	f.addTwiceSign(a)
	if bit == 1 {
		spread.Sub(e.Team, b, a, b)
	} else {
		spread.Sub(e.Team, a, a, b)
	}
	n = len(limb.Trim(a)) + 1
	above.Limbs, below.Limbs = a[:n], b[:n]
	f.current.Take(&above)
	f.previous.Take(&below)
	f.k = 2*f.k + bit
}

// finish returns F(2k + bit) with one product, and spoils the pair:
//
//	F(2k)   = (F(k) + 2·F(k-1))·F(k)
//	F(2k+1) = (2·F(k) + F(k-1))·(2·F(k) - F(k-1)) + 2·(-1)^k
func (f *fibonacciPair) finish(e *mul.Engine, bit uint64) *big.Int {
	if f.k == 0 {
		return big.NewInt(int64(bit))
	}
	x, y := f.current.Limbs, f.previous.Limbs
	if bit == 1 {
		spread.Add(e.Team, x, x, x)
		spread.Sub(e.Team, x, x, y)
	}
	spread.Add(e.Team, y, y, y)
	spread.Add(e.Team, y, y, x)
	x, y = limb.Trim(x), limb.Trim(y)
	z := scratch.Lasting[big.Word](len(x) + len(y) + 1)
	e.Mul(z[:len(z)-1], x, y)
	if bit == 1 {
		f.addTwiceSign(z)
	}
	return new(big.Int).SetBits(z)
}

// addTwiceSign adds 2·(-1)^k to z.
func (f *fibonacciPair) addTwiceSign(z []big.Word) {
	if f.k%2 == 0 {
		limb.AddWord(z, z, 2)
	} else {
		limb.SubWord(z, z, 2)
	}
}
