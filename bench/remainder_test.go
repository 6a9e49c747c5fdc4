package bench

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/limb"
)

// The benchmarks here give times in squares of the modulus's length. Run them with -cpu 1, since Int
// may use threads.
var moduliLimbs = []int{32, 48, 64, 128, 256, 512, 1024, 4096}

func squareLoop(n int) timing.Loop {
	x, z := randomInt(2, n), new(bigmul.Int)
	return timing.Repeat(func() { z.Mul(x, x) })
}

// squareModulo returns the square of a random residue.
func squareModulo(m *bigmul.Int) *bigmul.Int {
	x := new(bigmul.Int).Mod(randomInt(2, len(m.Bits())), m)
	return x.Mul(x, x)
}

// modLoop reduces a square modulo m, which it has met often enough before to have kept.
func modLoop(b *testing.B, m *bigmul.Int) timing.Loop {
	x, z := squareModulo(m), new(bigmul.Int)
	loop := timing.Repeat(func() { z.Mod(x, m) })
	loop(100)
	require.Zero(b, new(big.Int).Mod(x.Big(), m.Big()).Cmp(z.Big()))
	return loop
}

// specialForms are a·2^k + c, where k falls short of the modulus's whole limbs by so many bits.
var specialForms = []struct {
	name  string
	a, c  int64
	short int
}{
	{"2^k", 1, 0, 5}, {"2^k-1", 1, -1, 5}, {"2^k+c", 1, 1234567, 5}, {"c2^k+1", 12345, 1, 20},
}

// raceSpecialForms reports the time of each form's loop, in units of so many squares.
func raceSpecialForms(b *testing.B, squares float64, loopFor func(b *testing.B, m *bigmul.Int) timing.Loop) {
	eachSize(b, moduliLimbs, func(b *testing.B, n int) {
		loops := []timing.Loop{squareLoop(n)}
		for _, form := range specialForms {
			m := new(bigmul.Int).Lsh(bigmul.NewInt(form.a), uint(n*limb.Bits-form.short))
			loops = append(loops, loopFor(b, m.Add(m, bigmul.NewInt(form.c))))
		}
		seconds := racePatiently(b, loops...)
		for i, form := range specialForms {
			b.ReportMetric(seconds[i+1]/seconds[0]/squares, fmt.Sprint("squares-", form.name))
		}
	})
}

// BenchmarkSpecialMod times Mod of a square by each special form.
func BenchmarkSpecialMod(b *testing.B) { raceSpecialForms(b, 1, modLoop) }

// BenchmarkSpecialStep times a step of Exp, which is a square and its reduction, modulo each special form.
func BenchmarkSpecialStep(b *testing.B) {
	const steps = 128
	y := new(bigmul.Int).Lsh(bigmul.NewInt(1), steps)
	raceSpecialForms(b, steps, func(_ *testing.B, m *bigmul.Int) timing.Loop {
		x := new(bigmul.Int).Mod(randomInt(2, len(m.Bits())), m)
		return powerLoop(x.SetBit(x, 0, 1), y, m)
	})
}

// BenchmarkRepeatedMod times Mod of a square by one random modulus, and by one that is new each time.
func BenchmarkRepeatedMod(b *testing.B) {
	eachSize(b, moduliLimbs, func(b *testing.B, n int) {
		m, z := randomInt(3, n), new(bigmul.Int)
		x := squareModulo(m)
		anew := timing.Repeat(func() {
			m.Bits()[0] += 2
			z.Mod(x, m)
		})
		seconds := racePatiently(b, squareLoop(n), modLoop(b, randomInt(1, n)), anew)
		b.ReportMetric(seconds[1]/seconds[0], "squares-repeated")
		b.ReportMetric(seconds[2]/seconds[0], "squares-new")
	})
}
