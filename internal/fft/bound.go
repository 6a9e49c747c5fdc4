package fft

import "math/bits"

// Why the products are exact
//
// Claim. Let x and y be the operands' digits, and ‖x‖ and ‖y‖ their Euclidean norms. Each
// coefficient of the product, just before it is rounded to an integer, is off by at most
// K·u·‖x‖·‖y‖, where K is what errorWeight returns. So rounding gives the true coefficient
// whenever that is below 1/2, and provesExact checks this for every product.
//
// The machine. A sum, a product or a fused a·b + c is off by at most u times its true value.
// The assembly sets rounding to nearest, so u = 2^-53 there. Go code cannot set the mode, and
// the compiler may fuse or not, so for it u = 2^-52 and both choices are allowed for. Digits
// are exact, and so are negation, conjugation and products by i. We count errors to first
// order in u, and step 6 pays for the rest.
//
// 1. Two complex operations. A sum rounds each part, so it is off by u times its modulus.
// A product a·w, where |w| = 1, is off by at most T·u·|a|, in three shares:
//
//   - Each part of w is correctly rounded and at most 1, so it is off by at most 2^-54, which is
//     at most u/2. The two parts give 1/√2.
//   - The last rounding of each part gives 1, as for a sum.
//   - The assembly rounds only the two inner products by Re w, and fuses the others, which gives
//     1. Go may round all four of (a + bi)(c + di), for errors of u·(|ac| + |bd|) and
//     u·(|ad| + |bc|), which gives √2.
//
// So T = 2.71 in assembly, and 3.13 in Go.
//
// 2. One level, forwards. A level of radix r is a chain of stages, each a multiple of a unitary
// map, and their product multiplies norms by √r. Such a stage leaves the relative error of its
// input as it was, in the norm of the whole array, and adds its own. Radix 4 is a stage of
// twiddles and two of sums, so it adds T + 2. Radix 2 adds T + 1, and radix 8 is those two
// one after the other.
//
// An odd radix r = 2h + 1 has four stages: the sums and differences of opposite legs (1), two
// real matrices of cosines and sines, the sums C ± iD of their outputs (1), and the twist (T).
// An output of a matrix has at most h + 1 terms. Each term meets a rounded constant, a product
// and at most h sums, so the error is at most (h + 2)·u times what the matrix would give if
// every entry and input were replaced by its modulus. Divide the sums and differences by √2,
// and multiply C and D by √2. The outer stages are then unitary, and each matrix is √r times an
// orthogonal one, of order h + 1 or h. The moduli of an orthogonal matrix's entries make one of
// norm at most √(h + 1), which is the Frobenius norm. So the level adds T + 2 + (h + 2)·√(h + 1),
// which is below T + 7 for r = 3, and T + 9 for r = 5.
//
// Let F be the sum of these over the levels, and P the number of leaves, which is the product
// of the radices. The true leaves X have the norm √P·‖x‖, and the computed ones are off by at
// most F·u·√P·‖x‖. The same holds for Y.
//
// 3. The leaves. A coefficient of Z_l = X_l·Y_l modulo t^L - w is a sum of L products, which
// pair each coefficient of X_l with one of Y_l, some of them times w. By Cauchy and Schwarz
// it is at most ‖X_l‖·‖Y_l‖, and so is each partial sum. The products by w add T.
//
// The assembly sums the products by Y's real and imaginary parts apart, in L roundings each.
// Those partial sums are at most ‖X_l‖·‖Re Y_l‖ and ‖X_l‖·‖Im Y_l‖, together √2·‖X_l‖·‖Y_l‖, and
// joining them adds 1. That makes √2·L + 1. Go's products add 1 + √2 in all, and its sums L - 1.
// Both are below 2L, as L >= 2. So a leaf adds (T + 2L)·u·‖X_l‖·‖Y_l‖.
//
// 4. All the leaves together. Fix a place j within a leaf. Cauchy and Schwarz, this time over
// the leaves, give Σ|Z_l[j]| <= P·‖x‖·‖y‖. In the same way, the errors of step 2 and step 3 in
// the Z_l[j] have moduli that add up to at most (2F + T + 2L)·u·P·‖x‖·‖y‖.
//
// 5. The levels, backwards. Each output is the sum of the Z_l[j] for one j, each times a
// number of modulus 1, and is then divided by P. So the errors of step 4 arrive no larger.
// On a level of radix 2 or 4, every value is such a sum over some of the leaves, and is at most
// their Σ|Z_l[j]|. The values of one stage that feed one output cover each leaf once, so a stage
// of sums adds u·P·‖x‖·‖y‖ to that output, and a stage of twiddles T times that. These levels thus
// add what they did forwards.
//
// In an odd level, a pair of opposite legs a and b reaches an output as cos·(a + b) ± i·sin·(a - b),
// through h + 3 roundings: the sum or difference, the constant, the product and h sums. The moduli
// of those two terms add up to at most √2·(|a| + |b|). With the last sum and the twist, the level
// adds T + 1 + (h + 3)·√2, which is again below T + 7 or T + 9. So the way back adds F.
//
// 6. The total. Dividing by P adds 2, for the rounded 1/P and the product. That makes
// K = 3F + T + 2L + 2, and we add 1/100. K is below 200, so the terms of higher order add less
// than K²·u < 2^-36 to it, and the 2^-98 by which a twiddle may be off before it is rounded adds
// less still. So the error stays more than 2^-16 below 1/2. That covers underflow, which adds at
// most 2^-1022 to an operation. Nothing comes near overflow.

// An arithmetic is what the proof needs to know of a back end.
type arithmetic struct {
	precision int // u is 2^-precision
	twiddle   int // T, in hundredths
}

var (
	inAssembly = arithmetic{precision: 53, twiddle: 271}
	inGo       = arithmetic{precision: 52, twiddle: 313}
)

// levelWeight returns what a level adds to F, in hundredths.
func (a arithmetic) levelWeight(radix int) int {
	if radix == 8 {
		return a.levelWeight(2) + a.levelWeight(4)
	}
	return a.twiddle + [...]int{2: 100, 3: 700, 4: 200, 5: 900}[radix]
}

// errorWeight returns K, in hundredths.
func (a arithmetic) errorWeight(levels []level, leaf int) int {
	forward := 0
	for _, l := range levels {
		forward += a.levelWeight(l.radix)
	}
	return 3*forward + a.twiddle + 100*(2*leaf+2) + 1
}

// normLimit returns the greatest ‖x‖·‖y‖ for which K·u·‖x‖·‖y‖ <= 1/2.
func (a arithmetic) normLimit(levels []level, leaf int) uint64 {
	return 100 << (a.precision - 1) / uint64(a.errorWeight(levels, leaf))
}

// provesExact reports whether the claim makes a product at this length exact, given ‖x‖² and ‖y‖².
func (l *length) provesExact(xEnergy, yEnergy uint64) bool {
	high, low := bits.Mul64(xEnergy, yEnergy)
	limitHigh, limitLow := bits.Mul64(l.normLimit, l.normLimit)
	return high < limitHigh || high == limitHigh && low <= limitLow
}
