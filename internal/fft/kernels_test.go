package fft

import (
	"math/big"
	"math/cmplx"
	"slices"
	"testing"
	"unsafe"

	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/stretchr/testify/require"
)

// inOrder returns the points of a back end as the portable kernels hold them.
func inOrder(p Plan, points []complex128) []complex128 {
	ordered := slices.Clone(points)
	if _, inGo := p.kernels.(portable); !inGo {
		parts := unsafe.Slice((*float64)(unsafe.Pointer(&points[0])), 2*len(points))
		for j := range ordered {
			re := 2*j - j%p.leaf
			ordered[j] = complex(parts[re], parts[re+p.leaf])
		}
	}
	return ordered
}

// requireClose allows for a few roundings, since Go may not fuse what the assembly does.
func requireClose(t *testing.T, p Plan, want, got []complex128, roundings float64, what string) {
	t.Helper()
	var largest, apart float64
	for j := range want {
		largest, apart = max(largest, cmplx.Abs(want[j])), max(apart, cmplx.Abs(want[j]-got[j]))
	}
	require.LessOrEqual(t, apart, roundings*0x1p-53*largest, "%v: %s", p, what)
}

func TestEachKernelAgainstItsTwin(t *testing.T) {
	eachBackend(t, func(t *testing.T, transform *Transform) {
		if _, inGo := transform.lengths[0].kernels.(portable); inGo {
			t.Skip("these kernels are the twins")
		}
		r := operand.Source(4)
		transform.eachPlan(12288, func(p Plan) {
			block, x, spare := p.borrow()
			defer block.Release()
			// step runs one kernel and its twin, from the same points.
			step := func(what string, run func(k kernels, x []complex128)) {
				want := inOrder(p, x)
				run(portable{p.leaf}, want)
				run(p.kernels, x)
				requireClose(t, p, want, inOrder(p, x), 16, what)
			}
			whole := func(l *level) pass { return pass{0, p.points / l.size(), 0, l.stride} }
			from, first, last := p.newSource(operand.Random(r, 1+r.IntN(p.Limbs())), spare), &p.levels[0], &p.levels[len(p.levels)-1]
			var energies []uint64
			step("load", func(k kernels, x []complex128) {
				energies = append(energies, k.load(first, x, pass{0, 1, 0, 8}, from), k.load(first, x, pass{0, 1, 8, first.stride - 8}, from))
			})
			require.Equal(t, energies[:2], energies[2:], "%v", p)
			for i := 1; i < len(p.levels); i++ {
				step("split", func(k kernels, x []complex128) { k.split(&p.levels[i], x, whole(&p.levels[i])) })
			}
			step("leaves", func(k kernels, x []complex128) { k.multiplyLeaves(last, x, x, whole(last)) })
			for i := range slices.Backward(p.levels) {
				step("join", func(k kernels, x []complex128) { k.join(&p.levels[i], x, whole(&p.levels[i])) })
			}
		})
	})
}

// The coefficients go to both ends of what the bound allows, and are nearly a half off.
func TestPackAtItsBounds(t *testing.T) {
	eachBackend(t, func(t *testing.T, transform *Transform) {
		r := operand.Source(5)
		const most = 1 << 48
		transform.eachPlan(192, func(p Plan) {
			for _, choices := range [][]int64{{most}, {-most}, {0}, {-1}, {most, -most, 0, 1, -1, 123456789012}} {
				points, carry := make([]complex128, p.points), choices[0]>>p.width
				parts := unsafe.Slice((*float64)(unsafe.Pointer(&points[0])), 2*len(points))
				want := [2]*big.Int{big.NewInt(carry), big.NewInt(carry)}
				for i := range parts {
					c, j, half := choices[r.IntN(len(choices))], i/(2*p.leaf)*p.leaf+i%p.leaf, i/p.leaf%2
					if _, inGo := p.kernels.(portable); inGo {
						j, half = i/2, i%2
					}
					parts[i] = -4 * (float64(c) + 0.4375*float64(r.IntN(3)-1))
					want[half].Add(want[half], new(big.Int).Lsh(big.NewInt(c), uint(j*p.width)))
				}
				for i, want := range want {
					z := junk(p.Limbs() / 2)
					spare := junk(2*len(z) + 4)
					got := big.NewInt(p.kernels.pack(z, points, half{i == 1, -0.25}, p.width, carry, spare))
					require.Zero(t, want.Cmp(got.Lsh(got, uint(len(z)*limb.Bits)).Add(got, operand.Int(z))), "%v, from %v", p, choices)
					requireGuard(t, z)
					requireGuard(t, spare)
				}
			}
		})
	})
}

// A round trip would pass with the wrong moduli, so this divides by each leaf's directly.
func TestLeavesAreResidues(t *testing.T) {
	eachBackend(t, func(t *testing.T, transform *Transform) {
		for _, l := range transform.lengths[:8] {
			if l.levels[0].radix%2 == 1 {
				continue // Those residues are twisted.
			}
			p, x := Plan{l, 16}, operand.Random(operand.Source(6), l.points/2*64/limb.Bits-1)
			spectrum, from := p.Prepare(x, true), p.newSource(x, junk(p.Limbs()+padLimbs))
			digit := func(j int) float64 { return float64(balanced(from.bitsFrom(j), 1<<p.width)) }
			want, nodes := make([]complex128, l.points), l.levels[len(l.levels)-1].nodes
			for leaf := range l.points / l.leaf {
				w := nodes[leaf/4][0] * [...]complex128{1, -1, 1i, -1i}[leaf%4]
				for j := l.points - 1; j >= 0; j-- {
					residue := &want[leaf*l.leaf+j%l.leaf]
					*residue = *residue*w + complex(digit(j), digit(j+l.points))
				}
			}
			requireClose(t, p, want, inOrder(p, spectrum.points), 1000, "residues")
		}
	})
}
