package main

import (
	"regexp"
	"strings"
	"testing"
)

// The proof in internal/fft/bound.go counts the roundings of these kernels, and no test of results
// could notice one more. If a count here changes, so must that proof.
func TestTheFFTRoundsAsItsProofSays(t *testing.T) {
	const twiddle, sum = 4, 2 // instructions of a complex product, and of a complex sum
	const radix2, radix4 = twiddle + 2*sum, 3*twiddle + 8*sum
	// An odd level has 2h twists. It has 2h sums of legs, h for its first output, 2h² products by
	// constants, and 2h sums of those.
	odd := func(h int) int { return 2*h*twiddle + (5*h+2*h*h)*sum }
	// Each digit's offset and square are exact, as is the sum of the squares.
	cutting := func(radix int) int { return 2*2*radix + 1 }
	rounding := regexp.MustCompile(`(?m)^\s+V(ADD|SUB|MUL|FN?M(ADD|SUB)\d+)PD .*[YZ]\d+$|// f(add|sub|mul|mla|mls) `)
	for _, b := range []fftBackend{{avx2Backend, avx{ymmLanes}}, {avx512Backend, avx{zmmLanes}}, {neonBackend, neon{}}} {
		architecture, generate := "amd64", outputs["internal/fft/"+b.name]
		if generate == nil {
			architecture, generate = "arm64", arm64Outputs["internal/fft/"+b.name]
		}
		assembly, err := compile(architecture, generate)
		if err != nil {
			t.Fatal(err)
		}
		lastSums := b.lanes / zmmLanes // AVX-512 sums the halves of its energy in one more
		want := map[string]int{
			"Split2": radix2, "Join2": radix2, "Split4": radix4, "Join4": radix4, "Join3": odd(1), "Join5": odd(2),
			"Split8": 4*radix2 + 2*radix4, "Join8": 4*radix2 + 2*radix4,
			"LoadBoth3": odd(1) + cutting(3) + lastSums, "LoadBoth4": radix4 + cutting(4) + lastSums, "LoadBoth5": odd(2) + cutting(5) + lastSums,
			"Leaves": 4 * (twiddle + 4*b.lanes + sum), "Quads": 4,
		}
		for _, function := range strings.Split(string(assembly), "TEXT ·"+b.name)[1:] {
			name, _, _ := strings.Cut(function, "(")
			// LoadLow is LoadBoth without the operations on zeros.
			if got := len(rounding.FindAllString(function, -1)); got != want[name] && !strings.HasPrefix(name, "LoadLow") {
				t.Errorf("%s%s has %d instructions that round, and the proof counts %d", b.name, name, got, want[name])
			}
		}
	}
}
