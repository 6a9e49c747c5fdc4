package fft

import (
	"math/big"
	"slices"
	"sync"
	"testing"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/floatmode"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/stretchr/testify/require"
)

// checkMul requires the right product, prepared and not, wherever the plan calls it exact.
func checkMul(t *testing.T, p Plan, x, y []big.Word) (exact bool) {
	t.Helper()
	z, again := junk(min(len(x)+len(y), p.Limbs())), junk(min(len(x)+len(y), p.Limbs()))
	top, exact := p.Mul(z, x, y)
	if exact {
		requireProduct(t, p, z, top, x, y)
	} else {
		require.Equal(t, again, z, "%v: a product that was refused changed z", p)
	}
	spectrum := p.Prepare(y, len(x)%2 == 0)
	defer spectrum.Release()
	topAgain, exactAgain := spectrum.Mul(again, x)
	require.True(t, exactAgain == exact && topAgain == top && slices.Equal(again, z), "%v: the prepared product differs", p)
	return exact
}

func TestWholeProducts(t *testing.T) {
	eachBackend(t, func(t *testing.T, transform *Transform) {
		r, longest := operand.Source(1), 6000
		if testing.Short() {
			longest = 700
		}
		for m := 1; m < longest; m += 1 + m/16 {
			for _, n := range []int{m, 1 + r.IntN(m)} {
				x, y := operand.Structured(r, m), operand.Structured(r, n)
				require.True(t, checkMul(t, transform.Whole(m, n, Worst), x, y))
				require.True(t, checkMul(t, transform.Whole(n, n, Worst), y, y))
				checkMul(t, transform.Whole(m, n, Typical), y, x)
			}
		}
	})
}

func TestRandomOperandsSeldomNeedASecondPlan(t *testing.T) {
	eachBackend(t, func(t *testing.T, transform *Transform) {
		r, tried, refused := operand.Source(2), 0, 0
		for n := 40; n < 3000; n += 1 + n/32 {
			p, z := transform.Wrapped(n), junk(2*n+200)
			if _, exact := p.Mul(z[:p.Limbs()], operand.Random(r, p.Limbs()), operand.Random(r, p.Limbs())); !exact {
				refused++
			}
			tried++
		}
		require.LessOrEqual(t, refused, tried/50)
	})
}

// An operand that fills the plan has no digit to spare above its top bit.
func TestWrappedProductsAtTheEdges(t *testing.T) {
	eachBackend(t, func(t *testing.T, transform *Transform) {
		r := operand.Source(3)
		transform.eachPlan(2560, func(p Plan) {
			if testing.Short() && p.width%3 != 2 {
				return
			}
			n := p.Limbs()
			power := func(bit int, plus int64) []big.Word {
				x := new(big.Int).SetBit(new(big.Int), bit, 1)
				return x.Add(x, big.NewInt(plus)).Bits()
			}
			edges := [][]big.Word{
				operand.Ones(n), power(n*limb.Bits-1, -1), power(n*limb.Bits-1, 0), power(n*limb.Bits-1, 1),
				operand.Ones(n / 2), power(n*limb.Bits/2, 0), {2}, make([]big.Word, n),
			}
			for _, x := range edges {
				require.True(t, checkMul(t, p, x, x))
				require.True(t, checkMul(t, p, x, edges[r.IntN(len(edges))]))
				checkMul(t, p, operand.Random(r, n), x)
			}
			top, _ := p.Mul(junk(n), power(n*limb.Bits-1, 0), []big.Word{2})
			require.EqualValues(t, 1, top, "%v: the residue B^n needs one more limb", p)
		})
	})
}

func TestPlansHoldWhatTheyPromise(t *testing.T) {
	eachBackend(t, func(t *testing.T, transform *Transform) {
		for n := 1; n < 30000; n += 1 + n/50 {
			wrapped, whole, inPieces := transform.Wrapped(n), transform.Whole(n, n, Typical), transform.InPieces(20*n, n/4+1)
			require.GreaterOrEqual(t, wrapped.Limbs(), n)
			require.Equal(t, wrapped, transform.Wrapped(wrapped.Limbs()))
			require.GreaterOrEqual(t, whole.Limbs(), 2*n)
			require.GreaterOrEqual(t, inPieces.Limbs(), 2*(n/4+1))
			if below := whole.Below(n, n); below.Exists() {
				require.Less(t, below.Cost(), whole.Cost())
				require.True(t, n <= below.Limbs() && below.Limbs() < 2*n, "%d limbs: %v", n, below)
			}
		}
		const tooLong = 1 << 22
		require.False(t, transform.Wrapped(tooLong).Exists() || transform.Whole(tooLong, 1, Typical).Exists() || transform.InPieces(tooLong, tooLong).Exists())
	})
}

func TestAnyRoundingMode(t *testing.T) {
	eachBackend(t, func(t *testing.T, transform *Transform) {
		floatmode.Each(t, func(t *testing.T, mode floatmode.Mode) {
			if _, inGo := transform.lengths[0].kernels.(portable); inGo && mode.Traps {
				t.Skip("Go code cannot mask the trap, and the runtime does not survive it either")
			}
			for _, n := range []int{90, 150, 200, 700} {
				p, x := transform.Whole(n, n, Worst), operand.ExtremeDigits(n, 17, 3)
				// These are the steps of a product, but for the borrowing, which may allocate.
				block, points, spare := p.borrow()
				z, exact := junk(2*n), false
				mode.Run(t, func() {
					energy := p.load(points, x, spare)
					exact = p.provesExact(energy, energy)
					p.convolve(points, points)
					p.pack(z, points, spare)
				})
				block.Release()
				require.True(t, exact)
				requireProduct(t, p, z, 0, x, x)
			}
		})
	})
}

func TestFirstUseByManyGoroutines(t *testing.T) {
	transform := newPortableTransform()
	var group sync.WaitGroup
	operands, products := make([][]big.Word, 16), make([][]big.Word, 16)
	for i := range operands {
		n := 100 << (i % 5)
		operands[i], products[i] = operand.Ones(n), junk(2*n)
		group.Go(func() { transform.Whole(n, n, Worst).Mul(products[i], operands[i], operands[i]) })
	}
	group.Wait()
	for i, x := range operands {
		requireProduct(t, transform.Whole(len(x), len(x), Worst), products[i], 0, x, x)
	}
}

func TestLengthsThatDoNotSuitThePlanPanic(t *testing.T) {
	p := For(cpu.Portable).Wrapped(100)
	x := operand.Ones(p.Limbs())
	require.PanicsWithValue(t, "fft: an operand is longer than its plan", func() { p.Mul(junk(p.Limbs()), x, append(x, 1)) })
	require.PanicsWithValue(t, "fft: a destination holds neither a residue nor the whole product", func() { p.Mul(junk(p.Limbs()-1), x, x) })
}
