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
		{skylake, func() { a.VPERMB(reg.Z0, reg.Z1, reg.Z2) }, "VPERMB needs AVX512VBMI, which Skylake lacks"},
		{skylake, func() { a.VPMADD52LUQ(reg.Z0, reg.Z1, reg.Z2) }, "needs AVX512IFMA"},
		{haswell, func() { a.VADDPD(reg.Y0, reg.Y1, reg.Y15) }, ""},
		{haswell, func() { a.VADDPD(reg.Y0, reg.Y1, reg.Y16) }, "uses Y16, which Haswell lacks"},
		{haswell, func() { a.VADDPD(reg.Z0, reg.Z1, reg.Z2) }, "needs AVX512F"},
		{haswell, func() { a.ADCXQ(reg.RAX, reg.RBX) }, "needs ADX"},
	} {
		_, err := compile("amd64", func() {
			restrictTo(c.oldest)
			function("kernel", "()")
			c.emit()
			a.RET()
		})
		if (err == nil) != (c.complaint == "") || err != nil && !strings.Contains(err.Error(), c.complaint) {
			t.Errorf("%s: got the error %v, want %q", c.oldest.name, err, c.complaint)
		}
	}
}
