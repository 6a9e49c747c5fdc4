//go:build gmp

// Pi as a careful user of GMP would write it: Chudnovsky's series by plain
// binary splitting, with no removal of common factors.
//
//	pi = 426880 sqrt(10005) Q / T

#include <stdlib.h>
#include "job.h"

// The value is off by a few units of the last guard digit, so truncation could
// err only before a run of nearly that many nines or zeros. The longest known
// in pi, over trillions of digits, is less than half as long.
enum { GUARD_DIGITS = 40, DIGITS_PER_TERM_X100 = 1418, GUARD_BITS = 64 };

// split sums the terms from a to b-1. The rightmost branch needs no p.
static void split(mpz_t p, mpz_t q, mpz_t t, unsigned long a, unsigned long b, int want_p) {
	if (b - a == 1) {
		mpz_set_ui(p, 1);
		mpz_set_ui(q, 1);
		if (a > 0) {
			mpz_set_ui(p, 6 * a - 5);
			mpz_mul_ui(p, p, 2 * a - 1);
			mpz_mul_ui(p, p, 6 * a - 1);
			mpz_neg(p, p);
			mpz_set_ui(q, a);
			mpz_mul_ui(q, q, a);
			mpz_mul_ui(q, q, a);
			mpz_mul_ui(q, q, 640320ul * 320); // with the next factor, 640320^3 / 24
			mpz_mul_ui(q, q, 2001ul * 26680);
		}
		mpz_set_ui(t, a);
		mpz_mul_ui(t, t, 545140134);
		mpz_add_ui(t, t, 13591409);
		mpz_mul(t, t, p);
		return;
	}
	mpz_t right_p, right_q, right_t;
	mpz_inits(right_p, right_q, right_t, NULL);
	unsigned long middle = a + (b - a) / 2;
	split(p, q, t, a, middle, 1);
	split(right_p, right_q, right_t, middle, b, want_p);
	mpz_mul(t, t, right_q);
	mpz_addmul(t, p, right_t);
	mpz_mul(q, q, right_q);
	if (want_p)
		mpz_mul(p, p, right_p);
	mpz_clears(right_p, right_q, right_t, NULL);
}

char *bigmul_pi(unsigned long decimals) {
	unsigned long digits = decimals + GUARD_DIGITS;
	mpz_t p, q, t, scaled;
	mpz_inits(p, q, t, scaled, NULL);
	split(p, q, t, 0, digits * 100ull / DIGITS_PER_TERM_X100 + 2, 0);

	mpz_ui_pow_ui(scaled, 100, digits);
	mpz_mul_ui(scaled, scaled, 10005);
	mpz_sqrt(scaled, scaled);

	// Only the ratio of q to t matters, and only to the precision of the result.
	size_t have = mpz_sizeinbase(q, 2), want = mpz_sizeinbase(scaled, 2) + GUARD_BITS;
	if (have > want) {
		mpz_tdiv_q_2exp(q, q, have - want);
		mpz_tdiv_q_2exp(t, t, have - want);
	}
	mpz_mul_ui(q, q, 426880);
	mpz_mul(scaled, scaled, q);
	mpz_tdiv_q(scaled, scaled, t);

	char *text = malloc(mpz_sizeinbase(scaled, 10) + 3);
	mpz_get_str(text + 1, 10, scaled);
	text[0] = text[1];
	text[1] = '.';
	text[decimals > 0 ? decimals + 2 : 1] = 0;
	mpz_clears(p, q, t, scaled, NULL);
	return text;
}
