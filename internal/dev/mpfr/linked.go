//go:build gmp

package mpfr

/*
#cgo CFLAGS: -O2
#cgo LDFLAGS: -lmpfr -lgmp
#include <stdlib.h>
#include <mpfr.h>

typedef struct {
	mpfr_t z, x, y;
	int ternary; // the sign of z minus the true value
} job;

// The range of exponents belongs to a thread, and Go may make each call from another.
static void widen_range(void) {
	mpfr_set_emin(mpfr_get_emin_min());
	mpfr_set_emax(mpfr_get_emax_max());
}

static int set_operand(mpfr_ptr x, long prec, const char *text) {
	widen_range();
	mpfr_init2(x, prec);
	return mpfr_set_str(x, text, 0, MPFR_RNDN);
}

static int evaluate(job *j, int function, mpfr_rnd_t mode) {
	switch (function) {
	case 0: return mpfr_exp(j->z, j->x, mode);
	case 1: return mpfr_log(j->z, j->x, mode);
	case 2: return mpfr_pow(j->z, j->x, j->y, mode);
	case 3: return mpfr_sin(j->z, j->x, mode);
	case 4: return mpfr_cos(j->z, j->x, mode);
	case 5: return mpfr_atan(j->z, j->x, mode);
	}
	return mpfr_const_pi(j->z, mode);
}

// MPFR has no mode for ties away from zero. A tie is exact with one more bit, and any
// other result is rounded as for ties to even.
static int evaluate_ties_away(job *j, int function) {
	mpfr_prec_t prec = mpfr_get_prec(j->z);
	mpfr_set_prec(j->z, prec + 1);
	if (evaluate(j, function, MPFR_RNDZ) == 0) {
		return mpfr_prec_round(j->z, prec, MPFR_RNDA);
	}
	mpfr_set_prec(j->z, prec);
	return evaluate(j, function, MPFR_RNDN);
}

static void run(job *j, int function, mpfr_rnd_t mode, long times) {
	widen_range();
	while (times-- > 0) {
		j->ternary = mode == MPFR_RNDNA ? evaluate_ties_away(j, function) : evaluate(j, function, mode);
	}
}

static char *digits(job *j, mpfr_exp_t *exponent) {
	widen_range();
	*exponent = mpfr_regular_p(j->z) ? mpfr_get_exp(j->z) : 0;
	mpfr_mul_2si(j->z, j->z, -*exponent, MPFR_RNDN);
	char *text;
	mpfr_asprintf(&text, "%Ra", j->z);
	return text;
}
*/
import "C"

import (
	"cmp"
	"math/big"
	"unsafe"
)

// Available reports whether this build links MPFR.
const Available = true

var modes = map[big.RoundingMode]C.mpfr_rnd_t{
	big.ToNearestEven: C.MPFR_RNDN,
	big.ToNearestAway: C.MPFR_RNDNA,
	big.ToZero:        C.MPFR_RNDZ,
	big.AwayFromZero:  C.MPFR_RNDA,
	big.ToNegativeInf: C.MPFR_RNDD,
	big.ToPositiveInf: C.MPFR_RNDU,
}

// A Job is a call that MPFR is ready to make. It must be closed.
type Job struct {
	c        *C.job
	function Function
	prec     uint
	mode     C.mpfr_rnd_t
}

// NewJob prepares a call with a result of the given precision and mode. An operand that the
// function does not take may be nil.
func NewJob(f Function, prec uint, mode big.RoundingMode, x, y *big.Float) *Job {
	j := &Job{(*C.job)(C.malloc(C.sizeof_job)), f, prec, modes[mode]}
	C.mpfr_init2(&j.c.z[0], C.mpfr_prec_t(prec))
	setOperand(&j.c.x[0], cmp.Or(x, new(big.Float)))
	setOperand(&j.c.y[0], cmp.Or(y, new(big.Float)))
	return j
}

func setOperand(z C.mpfr_ptr, x *big.Float) {
	text := C.CString(x.Text('p', 0))
	defer C.free(unsafe.Pointer(text))
	if C.set_operand(z, C.long(max(x.MinPrec(), 1)), text) != 0 {
		panic("mpfr: an operand was not understood")
	}
}

// Run makes the call that many times, in a loop in C.
func (j *Job) Run(times int) { C.run(j.c, C.int(j.function), j.mode, C.long(times)) }

// Result returns what the last Run found. It may be called once for each.
func (j *Job) Result() Result {
	var exponent C.mpfr_exp_t
	digits := C.digits(j.c, &exponent)
	defer C.mpfr_free_str(digits)
	text := C.GoString(digits)
	if text == "nan" {
		return Result{}
	}
	mantissa, _, err := big.ParseFloat(text, 0, j.prec, big.ToZero)
	if err != nil {
		panic(err)
	}
	return Result{mantissa, int64(exponent), big.Accuracy(cmp.Compare(j.c.ternary, 0))}
}

// Close frees the job's memory.
func (j *Job) Close() {
	C.mpfr_clear(&j.c.z[0])
	C.mpfr_clear(&j.c.x[0])
	C.mpfr_clear(&j.c.y[0])
	C.free(unsafe.Pointer(j.c))
}
