//go:build gmp

#include <stdlib.h>
#include "job.h"

_Static_assert(sizeof(mp_limb_t) == sizeof(void *) && GMP_NAIL_BITS == 0, "a GMP limb must be a big.Word");

const char *bigmul_gmp_version(void) { return gmp_version; }

bigmul_outputs *bigmul_outputs_new(void) {
	bigmul_outputs *out = calloc(1, sizeof *out);
	mpz_inits(out->ints[0], out->ints[1], out->ints[2], NULL);
	return out;
}

void bigmul_outputs_free(bigmul_outputs *out) {
	mpz_clears(out->ints[0], out->ints[1], out->ints[2], NULL);
	free(out->text);
	free(out);
}

// view makes a read-only integer of borrowed limbs. GMP may read the first
// limb even of zero.
static mpz_srcptr view(mpz_ptr header, const mp_limb_t *limbs, mp_size_t size) {
	static const mp_limb_t zero = 0;
	return mpz_roinit_n(header, size ? limbs : &zero, size);
}

static void set_text(bigmul_outputs *out, char *text) {
	free(out->text);
	out->text = text;
}

// GMP counts its Baillie-PSW test as this many rounds of Miller-Rabin.
#define BAILLIE_PSW_REPS 24

// The loop is inside each case, so that a repeat costs no dispatch.
#define REPEAT(statement) for (; times > 0; times--) { statement; } break

void bigmul_run(bigmul_outputs *out, int op, long times,
	const mp_limb_t *a, mp_size_t a_size,
	const mp_limb_t *b, mp_size_t b_size,
	const mp_limb_t *c, mp_size_t c_size,
	const char *digits, int base, unsigned long n, unsigned long k) {
	mpz_t headers[3];
	mpz_srcptr x = view(headers[0], a, a_size), y = view(headers[1], b, b_size), m = view(headers[2], c, c_size);
	mpz_ptr z = out->ints[0], second = out->ints[1], third = out->ints[2];
	out->answered = 1;
	switch (op) {
	case OP_MUL: REPEAT(mpz_mul(z, x, y));
	case OP_QUO_REM: REPEAT(mpz_tdiv_qr(z, second, x, y));
	case OP_SQRT: REPEAT(mpz_sqrt(z, x));
	case OP_TEXT: REPEAT(set_text(out, mpz_get_str(NULL, base, x)));
	case OP_PARSE: REPEAT(out->answered = mpz_set_str(z, digits, base) == 0);
	case OP_GCD: REPEAT(mpz_gcd(z, x, y));
	case OP_EXTENDED_GCD: REPEAT(mpz_gcdext(z, second, third, x, y));
	case OP_MOD_INVERSE: REPEAT(out->answered = mpz_invert(z, x, y) != 0);
	case OP_EXP_MOD: REPEAT(mpz_powm(z, x, y, m));
	case OP_POW: REPEAT(mpz_pow_ui(z, x, n));
	case OP_FACTORIAL: REPEAT(mpz_fac_ui(z, n));
	case OP_FACTORIAL_TEXT: REPEAT(mpz_fac_ui(z, n); set_text(out, mpz_get_str(NULL, base, z)));
	case OP_FIBONACCI: REPEAT(mpz_fib_ui(z, n));
	case OP_BINOMIAL: REPEAT(mpz_bin_uiui(z, n, k));
	case OP_PI: REPEAT(set_text(out, bigmul_pi(n)));
	case OP_ADD: REPEAT(mpz_add(z, x, y));
	case OP_SUB: REPEAT(mpz_sub(z, x, y));
	case OP_LSH: REPEAT(mpz_mul_2exp(z, x, n));
	case OP_RSH: REPEAT(mpz_fdiv_q_2exp(z, x, n));
	case OP_JACOBI: REPEAT(mpz_set_si(z, mpz_jacobi(x, y)));
	case OP_PROBABLY_PRIME: REPEAT(mpz_set_ui(z, mpz_probab_prime_p(x, BAILLIE_PSW_REPS + n) != 0));
	case OP_NEXT_PRIME: REPEAT(mpz_nextprime(z, x));
	case OP_ROOT: REPEAT(mpz_root(z, x, n));
	default: abort();
	}
}
