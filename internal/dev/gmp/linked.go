//go:build gmp

package gmp

/*
#cgo CFLAGS: -O2
#cgo LDFLAGS: -lgmp
#include <string.h>
#include "job.h"
*/
import "C"

import (
	"math/big"
	"slices"
	"unsafe"
)

// Available reports whether this build links GMP.
const Available = true

// Version returns the version of the linked GMP, or "" if there is none.
func Version() string { return C.GoString(C.bigmul_gmp_version()) }

type outputs struct{ c *C.bigmul_outputs }

func newOutputs() *outputs { return &outputs{C.bigmul_outputs_new()} }

func (o *outputs) free() { C.bigmul_outputs_free(o.c) }

func (o *outputs) run(j *Job, times int) {
	a, aSize := view(j.operands[0])
	b, bSize := view(j.operands[1])
	c, cSize := view(j.operands[2])
	digits := (*C.char)(unsafe.Pointer(unsafe.SliceData(j.digits)))
	C.bigmul_run(o.c, C.int(j.op), C.long(times), a, aSize, b, bSize, c, cSize,
		digits, C.int(j.base), C.ulong(j.n), C.ulong(j.k))
}

func (o *outputs) result(ints int) (r Result) {
	if o.c.answered == 0 {
		return r
	}
	for i := range ints {
		z := &o.c.ints[i][0]
		size := int(z._mp_size)
		words := unsafe.Slice((*big.Word)(unsafe.Pointer(z._mp_d)), max(size, -size))
		x := new(big.Int).SetBits(slices.Clone(words))
		if size < 0 {
			x.Neg(x)
		}
		r.Ints = append(r.Ints, x)
	}
	if text := o.c.text; text != nil {
		r.Text = slices.Clone(unsafe.Slice((*byte)(unsafe.Pointer(text)), C.strlen(text)))
	}
	return r
}

// view returns x as GMP sees it: its limbs, and their count with x's sign.
func view(x *big.Int) (*C.mp_limb_t, C.mp_size_t) {
	if x == nil || x.Sign() == 0 {
		return nil, 0
	}
	return limbs(x.Bits()), C.mp_size_t(x.Sign() * len(x.Bits()))
}

func limbs(x []big.Word) *C.mp_limb_t { return (*C.mp_limb_t)(unsafe.Pointer(&x[0])) }

func mulLimbs(z, x, y []big.Word) {
	C.mpn_mul(limbs(z), limbs(x), C.mp_size_t(len(x)), limbs(y), C.mp_size_t(len(y)))
}
