package main

import (
	"fmt"
	"math/big"
	"runtime"
	"strings"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/machine"
	_ "github.com/bigmul/bigmul/ntt" // provides Machine.NTT
)

const mathBig = "math/big"

// A product is one row of the report.
type product struct {
	method string
	limbs  int
	square bool
}

func (p product) prepare() (run func(), err error) {
	r := operand.Source(1)
	x, y := operand.Random(r, p.limbs), operand.Random(r, p.limbs)
	if p.square {
		y = x
	}
	if p.method == mathBig {
		z, a, b := new(big.Int), operand.Int(x), operand.Int(y)
		if p.square {
			b = a
		}
		return func() { z.Mul(a, b) }, nil
	}
	name, transform, _ := strings.Cut(p.method, ":")
	k, err := cpu.Parse(name)
	if err != nil {
		return nil, err
	}
	if !k.Supported() {
		return nil, fmt.Errorf("arm64 lacks the %v back end", k)
	}
	z, e := make([]big.Word, 2*p.limbs), (*mul.Engine)(machine.For(k))
	switch transform {
	case "":
	case "fft":
		e.Tuning.Mul.FFT, e.Tuning.Mul.FFTSqr = min(e.Tuning.Mul.FFT, p.limbs), min(e.Tuning.Mul.FFTSqr, p.limbs)
	case "ntt":
		return func() { e.Machine().NTT().Mul(z, x, y) }, nil
	default:
		return nil, fmt.Errorf("unknown transform %q: want fft or ntt", transform)
	}
	return func() { e.Mul(z, x, y) }, nil
}

// runMarked runs each product once to build its tables, and again between two marks.
func runMarked(products []product) error {
	runtime.LockOSThread() // the trace follows one thread
	for _, p := range products {
		run, err := p.prepare()
		if err != nil {
			return err
		}
		run()
		mark()
		run()
		mark()
	}
	return nil
}

// markSymbol is how the disassembly names mark.
const markSymbol = "main.mark"

//go:noinline
func mark() {}
