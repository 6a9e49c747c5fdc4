package modexp

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// widestWindow limits the table to 32 residues.
const widestWindow = 6

// windowWidth minimises the products besides squarings: 2^(w-1) for the table,
// and one for each w+1 bits of the exponent.
func windowWidth(exponentBits int) int {
	w := 1
	for w < widestWindow && exponentBits/((w+1)*(w+2)) >= max(2, 1<<(w-1)) {
		w++
	}
	return w
}

// power returns x^y under r, whose modulus has n limbs. It needs x reduced and
// y > 0. Residues are kept trimmed, so the powers of a short x stay cheap.
func power(e *mul.Engine, r reducer, x []big.Word, y *big.Int, n int) *big.Int {
	width := windowWidth(y.BitLen())
	oddPowers := make([][]big.Word, 1<<(width-1))
	block := scratch.Get((len(oddPowers) + 2) * n)
	defer block.Release()
	room, wide := block.Words(n), block.Words(2*n)

	// times returns a·b, stored in the n limbs of z, which may hold a or b.
	times := func(z, a, b []big.Word) []big.Word {
		e.Team.Check()
		product := wide[:len(a)+len(b)]
		e.Mul(product, a, b)
		if product = limb.Trim(product); len(product) < n {
			z = z[:len(product)]
			limb.Set(z, product)
			return z
		}
		r.reduce(z, product)
		return limb.Trim(z)
	}

	oddPowers[0] = x
	if width > 1 {
		square := times(room, x, x)
		for i := 1; i < len(oddPowers); i++ {
			oddPowers[i] = times(block.Words(n), oddPowers[i-1], square)
		}
	}

	window, done := nextWindow(y, y.BitLen(), width)
	z := oddPowers[window/2]
	for done > 0 {
		window, end := nextWindow(y, done, width)
		for ; done > end; done-- {
			z = times(room, z, z)
		}
		if window != 0 {
			z = times(room, z, oddPowers[window/2])
		}
	}
	result := scratch.Lasting[big.Word](len(z))
	limb.Set(result, z)
	return new(big.Int).SetBits(result)
}

// nextWindow returns the bits of y from end up to, but without, top: a single
// zero, or the longest odd run of at most width bits.
func nextWindow(y *big.Int, top, width int) (window uint, end int) {
	if y.Bit(top-1) == 0 {
		return 0, top - 1
	}
	end = max(top-width, 0)
	for y.Bit(end) == 0 {
		end++
	}
	for i := top - 1; i >= end; i-- {
		window = window<<1 | y.Bit(i)
	}
	return window, end
}
