package fft

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"testing"
	"unsafe"

	"github.com/bigmul/bigmul/internal/dev/floatmode"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/stretchr/testify/require"
)

// A precise number has 256 bits in each part. Those here come from square roots alone, where the
// package sums a series.
type precise struct{ re, im *big.Float }

func number(x float64) *big.Float { return big.NewFloat(x).SetPrec(256) }

func (x precise) mul(y precise) precise {
	re, im := number(0).Mul(x.re, y.re), number(0).Mul(x.re, y.im)
	return precise{re.Sub(re, number(0).Mul(x.im, y.im)), im.Add(im, number(0).Mul(x.im, y.re))}
}

// halfAngle needs an angle between 0 and π.
func (x precise) halfAngle() precise {
	re := number(0).Add(x.re, number(1))
	re.Sqrt(re.SetMantExp(re, -1))
	im := number(0).Quo(x.im, re)
	return precise{re, im.SetMantExp(im, -1)}
}

func (x precise) rounded() complex128 {
	re, _ := x.re.Float64()
	im, _ := x.im.Float64()
	return complex(re, im)
}

func TestEveryTwiddleIsCorrectlyRounded(t *testing.T) {
	step := precise{number(0), number(1)}
	for depth := range maxDepth + 1 {
		if testing.Short() && depth > 9 {
			break
		}
		w := step.halfAngle().halfAngle()
		for j := range 1 << depth {
			got := nodesAt(depth)[bits.Reverse32(uint32(j))>>(32-depth)]
			if want := (node{w.rounded(), w.mul(w).rounded(), w.mul(w).mul(w).rounded()}); got != want {
				t.Fatalf("depth %d, root %d: got %v, want %v", depth, j, got, want)
			}
			w = w.mul(step)
		}
		step = step.halfAngle()
	}
}

func TestOddRootsAreCorrectlyRounded(t *testing.T) {
	fifth := number(0).Sqrt(number(5))
	fifth.SetMantExp(fifth.Sub(fifth, number(1)), -2)
	for r, cos := range map[int]*big.Float{3: number(-0.5), 5: fifth} {
		sin := number(0).Mul(cos, cos)
		zeta, power := precise{cos, sin.Sqrt(sin.Sub(number(1), sin))}, precise{number(1), number(0)}
		l := newOddLevel(r, 64, 4)
		for k := range r {
			require.Equal(t, power.rounded(), complex(l.cos[k], l.sin[k]), "power %d of root %d", k, r)
			power = power.mul(zeta)
		}
		for s := 1; s < r; s++ {
			tau := slices.IndexFunc([]int{0, 1, 2, 3, 4}, func(tau int) bool { return tau*64%r == s })
			for k := range l.twistRe[0] {
				require.Equal(t, complex(l.cos[tau*k%r], l.sin[tau*k%r]), l.twist(s, k))
			}
		}
	}
}

func TestTablesDoNotDependOnTheRoundingMode(t *testing.T) {
	floatmode.Each(t, func(t *testing.T, mode floatmode.Mode) {
		if mode.Traps {
			t.Skip("making a table allocates, which the runtime cannot do in this mode")
		}
		usual, other := newPortableTransform().Wrapped(180*64/limb.Bits), newPortableTransform().Wrapped(180*64/limb.Bits)
		require.Equal(t, 1, usual.levels[0].radix%2)
		var nodes []node
		usual.makeTables()
		mode.Run(t, func() {
			nodes = makeNodes(6)
			other.makeTables()
		})
		require.Equal(t, nodesAt(6), nodes)
		require.Equal(t, usual.halves, other.halves)
		require.Equal(t, usual.levels, other.levels)
	})
}

func TestTablesStayUnderTwoMegabytes(t *testing.T) {
	eachBackend(t, func(t *testing.T, transform *Transform) {
		bytes := uintptr(2<<maxDepth) * unsafe.Sizeof(node{})
		for _, l := range transform.lengths {
			bytes += unsafe.Sizeof(*l) + unsafe.Sizeof(oddLevel{}) + uintptr(cap(l.levels))*unsafe.Sizeof(level{})
		}
		require.Less(t, int(bytes), 1_900_000)
	})
}

func TestScalesAreCorrectlyRounded(t *testing.T) {
	for _, l := range newPortableTransform().lengths[:12] {
		l.makeTables()
		for _, h := range l.halves {
			require.Equal(t, float64(l.leaf)/float64(l.points), math.Abs(h.scale))
		}
	}
}
