package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestBenchPrintsARowForEachOperationAndSize(t *testing.T) {
	o := invokeLine(t, "bench --op mul,div --sizes 2^3+1,40x3 --peers mathbig --rounds 1 --format csv")
	assert.Equal(t, exitOK, o.code, o.stderr)
	const figures = `,\w+,1(,[0-9.e-]+){3}\n`
	assert.Regexp(t, `^op,size,.*,mathbig_ratio\nmul,9`+figures+`mul,40x3`+figures+`div,9`+figures+`div,40x3`+figures+`$`, o.stdout)
}

func TestBenchCalibratesOneThreshold(t *testing.T) {
	if testing.Short() {
		t.Skip("a sweep takes long on a slow machine")
	}
	o := invokeLine(t, "bench --calibrate --backend portable --threshold quotient.sqrt --curves")
	assert.Equal(t, exitOK, o.code, o.stderr)
	assert.Regexp(t, `measured\nportable +Quotient.Sqrt +\d+ +(over )?\d+\n( +\d+: *[\d.]+\n?)+$`, o.stdout)
}

func TestBenchRefusals(t *testing.T) {
	for flags, cause := range map[string]string{
		"16":                           "unexpected argument",
		"--op cube":                    `unknown operation "cube"`,
		"--op=":                        "names no operation",
		"--sizes 16,0":                 `size "0"`,
		"--sizes 4,096":                "a comma separates sizes",
		"--op pi --sizes 4x4":          "pi takes one number",
		"--peers flint":                `unknown peer "flint"`,
		"--format xml":                 `unknown format "xml"`,
		"--threads -1":                 "cannot be negative",
		"--backend avx2":               "--backend needs --calibrate",
		"--calibrate --sizes 4":        "--sizes does not go with --calibrate",
		"--calibrate --backend sse2":   `unknown back end "sse2"`,
		"--calibrate --threshold Toom": `unknown threshold "Toom"`,
	} {
		invokeLine(t, "bench "+flags).assertFails(t, exitUsage, cause)
	}
	if o := invokeLine(t, "bench --sizes 16,1e15"); o.code != exitUsage { // too long for a 32-bit int
		o.assertFails(t, exitFailure, "mul at size 1000000000000000 needs about")
	}
}
