package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"runtime"
	"strings"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/machine"
	_ "github.com/bigmul/bigmul/ntt" // provides Machine.NTT
)

// These methods call Mul or Exp on an Int, as a program would.
const (
	mathBig = "math/big"
	ourInt  = "Int"
)

// A product is one row of the report.
type product struct {
	method       string
	limbs        int
	square       bool
	exponentBits int // If this is not zero, the row is a modular power.
}

func (p product) prepare() (run func(), err error) {
	r := operand.Source(1)
	x, y := operand.Random(r, p.limbs), operand.Random(r, p.limbs)
	if p.square {
		y = x
	}
	switch {
	case p.method == mathBig || p.method == ourInt:
		return p.onInts(r, operand.Int(x), operand.Int(y)), nil
	case p.exponentBits > 0:
		return nil, fmt.Errorf("a power needs the method %s or %s, not %q", ourInt, mathBig, p.method)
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
	switch t := &e.Tuning.Mul; transform {
	case "":
	case "fft":
		t.FFT, t.FFTSqr = min(t.FFT, p.limbs), min(t.FFTSqr, p.limbs)
	case "short":
		t.FFT, t.FFTSqr = p.limbs+1, p.limbs+1
	case "ntt":
		return func() { e.Machine().NTT().Mul(z, x, y) }, nil
	default:
		return nil, fmt.Errorf("unknown transform %q: want fft, ntt or short", transform)
	}
	return func() { e.Mul(z, x, y) }, nil
}

// onInts takes y for the modulus of a power.
func (p product) onInts(r *rand.Rand, x, y *big.Int) (run func()) {
	z := new(big.Int)
	if p.exponentBits == 0 {
		if p.square {
			y = x
		}
		if p.method == mathBig {
			return func() { z.Mul(x, y) }
		}
		return func() { bigmul.FromBig(z).Mul(bigmul.FromBig(x), bigmul.FromBig(y)) }
	}
	m := new(big.Int).SetBit(y, 0, 1)
	x.Rsh(x, 1).Mod(x, m)
	exponent := operand.Int(operand.Random(r, limb.CeilDiv(p.exponentBits, limb.Bits)+1))
	exponent.Rsh(exponent, uint(exponent.BitLen()-p.exponentBits))
	if p.method == mathBig {
		return func() { z.Exp(x, exponent, m) }
	}
	return func() { bigmul.FromBig(z).Exp(bigmul.FromBig(x), bigmul.FromBig(exponent), bigmul.FromBig(m)) }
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
