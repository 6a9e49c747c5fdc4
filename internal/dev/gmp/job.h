#include <gmp.h>

// The operations, in the order of the opcodes in job.go.
enum {
	OP_MUL,
	OP_QUO_REM,
	OP_SQRT,
	OP_TEXT,
	OP_PARSE,
	OP_GCD,
	OP_EXTENDED_GCD,
	OP_MOD_INVERSE,
	OP_EXP_MOD,
	OP_POW,
	OP_FACTORIAL,
	OP_FACTORIAL_TEXT,
	OP_FIBONACCI,
	OP_BINOMIAL,
	OP_PI,
	OP_ADD,
	OP_SUB,
	OP_LSH,
	OP_RSH,
	OP_JACOBI,
	OP_PROBABLY_PRIME,
	OP_NEXT_PRIME,
	OP_ROOT,
};

typedef struct {
	mpz_t ints[3];
	char *text;
	int answered;
} bigmul_outputs;

const char *bigmul_gmp_version(void);
bigmul_outputs *bigmul_outputs_new(void);
void bigmul_outputs_free(bigmul_outputs *out);

// bigmul_run repeats one operation. A size is negative for a negative operand.
void bigmul_run(bigmul_outputs *out, int op, long times,
	const mp_limb_t *a, mp_size_t a_size,
	const mp_limb_t *b, mp_size_t b_size,
	const mp_limb_t *c, mp_size_t c_size,
	const char *digits, int base, unsigned long n, unsigned long k);

// bigmul_pi returns pi to that many decimals, in memory from malloc.
char *bigmul_pi(unsigned long decimals);
