package compare

import "math/big"

// MathBigPi returns "3." and that many decimals of pi, truncated, or "3" for none,
// with math/big alone. It sums Chudnovsky's series by plain binary splitting, step
// for step as the GMP binding does.
func MathBigPi(decimals int) string {
	const (
		guardDigits   = 40
		guardBits     = 64
		digitsPerTerm = 14.18
	)
	digits := decimals + guardDigits
	_, q, t := splitSeries(0, int64(float64(digits)/digitsPerTerm)+2, false)

	scaled := new(big.Int).Exp(big.NewInt(100), big.NewInt(int64(digits)), nil)
	scaled.Sqrt(scaled.Mul(scaled, big.NewInt(10005)))
	excess := uint(max(q.BitLen()-scaled.BitLen()-guardBits, 0))
	q.Mul(q.Rsh(q, excess), big.NewInt(426880))
	scaled.Quo(scaled.Mul(scaled, q), t.Rsh(t, excess))

	text := scaled.String()
	if decimals == 0 {
		return text[:1]
	}
	return text[:1] + "." + text[1:1+decimals]
}

// split sums the terms from a to b-1. The rightmost branch needs no p.
func splitSeries(a, b int64, wantP bool) (p, q, t *big.Int) {
	if b-a == 1 {
		p, q = big.NewInt(1), big.NewInt(1)
		if a > 0 {
			p, q = productOf(5-6*a, 2*a-1, 6*a-1), productOf(a, a, a, 640320*640320*640320/24)
		}
		t = big.NewInt(545140134*a + 13591409)
		return p, q, t.Mul(t, p)
	}
	p, q, t = splitSeries(a, (a+b)/2, true)
	rightP, rightQ, rightT := splitSeries((a+b)/2, b, wantP)
	t.Add(t.Mul(t, rightQ), rightT.Mul(p, rightT))
	if wantP {
		p.Mul(p, rightP)
	}
	return p, q.Mul(q, rightQ), t
}

func productOf(factors ...int64) *big.Int {
	z := big.NewInt(1)
	for _, f := range factors {
		z.Mul(z, big.NewInt(f))
	}
	return z
}
