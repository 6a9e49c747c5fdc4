package main

import (
	"strings"
	"testing"

	"github.com/mmcloughlin/avo/reg"
)

func TestNewerInstructionsAreRefused(t *testing.T) {
	for _, c := range []struct {
		oldest    processor
		emit      func()
		complaint string
	}{
		{skylake, func() { a.VPERMW(reg.Z0, reg.Z1, reg.Z31) }, ""},
		{skylake, func() { a.VPERMB(reg.Z0, reg.Z1, reg.Z2) }, "VPERMB needs AVX512VBMI, which is not among the flags of [Vector256 Vector512]"},
		{skylake, func() { a.VPMADD52LUQ(reg.Z0, reg.Z1, reg.Z2) }, "needs AVX512IFMA"},
		{haswell, func() { a.VADDPD(reg.Y0, reg.Y1, reg.Y15) }, ""},
		{haswell, func() { a.VADDPD(reg.Y0, reg.Y1, reg.Y16) }, "needs AVX512VL"},
		{haswell, func() { a.VADDPD(reg.Z0, reg.Z1, reg.Z2) }, "needs AVX512F"},
		{haswell, func() { a.ADCXQ(reg.RAX, reg.RBX) }, "needs ADX"},
		{haswell, func() { a.TZCNTQ(reg.RAX, reg.RBX) }, "needs BMI1"},
		{withMULX, func() { a.TZCNTQ(reg.RAX, reg.RBX) }, ""},
		{withMULX, func() { a.LZCNTQ(reg.RAX, reg.RBX) }, "needs LZCNT"},
		{nil, func() { a.CMOVQEQ(reg.RAX, reg.RBX) }, ""},
		{nil, func() { a.POPCNTQ(reg.RAX, reg.RBX) }, "needs POPCNT"},
		{withMULX, func() { a.ADCXQ(reg.RAX, reg.RBX); restrictTo(nil) }, ""},
		{withMULX, func() { restrictTo(nil); a.ADCXQ(reg.RAX, reg.RBX) }, "needs ADX"},
		{nil, func() { a.ADCXQ(reg.RAX, reg.RBX); restrictTo(withMULX) }, "needs ADX"},
	} {
		_, err := compile("amd64", func() {
			restrictTo(c.oldest)
			function("kernel", "()")
			c.emit()
			a.RET()
		})
		if (err == nil) != (c.complaint == "") || err != nil && !strings.Contains(err.Error(), c.complaint) {
			t.Errorf("%v: got the error %v, want %q", c.oldest, err, c.complaint)
		}
	}
}
