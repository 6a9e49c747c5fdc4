package kernel_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/field"
)

func TestPrimesArePrime(t *testing.T) {
	for _, p := range primes {
		require.True(t, field.IsPrime(p), p)
	}
}

// drawPass returns a pass, its first node and the lanes that it spans.
func (f *fixture) drawPass() (s kernel.Pass, node, lanes int) {
	s = kernel.Pass{Levels: 1 + f.IntN(f.subject.PassLevels()), Count: kernel.Leaf * (1 + f.IntN(4)) << f.IntN(2), Nodes: 1 + f.IntN(4)}
	s.Stride = s.Count + kernel.Leaf*f.IntN(2)
	if (s.Levels == 2 || s.Levels == 3) && f.IntN(16) == 0 {
		s.Stride += 512 // IFMA has other kernels for long strides
	}
	return s, f.IntN(kernel.TableLen>>(s.Levels-1) - s.Nodes + 1), s.Nodes * s.Stride << s.Levels
}

// eachButterflyRow splits a pass into passes of one level, which the twin can run.
func eachButterflyRow(s kernel.Pass, level, node int, run func(offset int, row kernel.Pass, node int)) {
	legs := 1 << (s.Levels - level - 1)
	for leg := range legs {
		run(leg*s.Stride, kernel.Pass{Levels: 1, Stride: legs * s.Stride, Count: s.Count, Nodes: s.Nodes << level}, node<<level)
	}
}

func TestForward(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		s, node, n := f.drawPass()
		in := f.forward
		if f.backend == cpu.Portable {
			in.most -= 2 * int64(f.M) * int64(s.Levels)
		}
		got, want := f.draw(n, in)
		f.subject.Forward(got, &s, f.subject.table, node)
		for level := range s.Levels {
			eachButterflyRow(s, level, node, func(offset int, row kernel.Pass, node int) {
				f.twin.Forward(want[offset:], &row, f.twin.table, node)
			})
		}
		f.agree(got, want, f.forward)
	})
}

func TestInverse(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		s, node, n := f.drawPass()
		got, want := f.draw(n, f.inverse)
		f.checkInverse(got, want, s, node)
	})
}

// checkInverse runs a pass on the subject's lanes, and has the twin follow on their residues.
func (f *fixture) checkInverse(got, want []uint64, s kernel.Pass, node int) {
	f.subject.Inverse(got, &s, f.subject.table, node)
	for level := s.Levels - 1; level >= 0; level-- {
		eachButterflyRow(s, level, node, func(offset int, row kernel.Pass, node int) {
			f.twin.Inverse(want[offset:], &row, f.twin.table, node)
		})
	}
	f.agree(got, want, f.inverse)
}

func TestLeaves(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		n, node := kernel.Group*(1+f.IntN(2)), f.IntN(kernel.TableLen-8)
		got, want := f.draw(n, f.forward)
		b, bResidues := got, want
		if f.IntN(3) > 0 {
			b, bResidues = f.draw(n, f.forward)
		}
		f.subject.Leaves(got, b, f.subject.table, node)
		f.twin.Leaves(want, bResidues, f.twin.table, node)
		inverse, _ := f.Inverse(f.subject.LeafDivisor())
		for i := range want {
			want[i] = f.Mul(f.Mul(inverse, f.twin.LeafDivisor()), want[i])
		}
		f.agree(got, want, f.inverse)
	})
}

// This prime is the farthest from 2^50 for which IFMA's leaves estimate a quotient by
// a shift, and the largest lanes give the largest quotient.
func TestLeavesOfTheLargestLanes(t *testing.T) {
	const p = kernel.MaxPrime - kernel.MaxPrime/64 + 1
	require.True(t, field.IsPrime(p))
	testkit.EachBackend(t, func(t *testing.T, backend cpu.Backend) {
		f := newFixture(t, backend, p)
		divisor, _ := f.Inverse(f.subject.LeafDivisor())
		for node := range rounds() {
			got, want := make([]uint64, 2*kernel.Group), make([]uint64, 2*kernel.Group)
			for i := range got {
				x := f.forward.most - f.Int64N(1<<30)
				got[i], want[i] = f.encode(x), uint64(x)%p
			}
			other := node % 2 * kernel.Group // every second round squares
			f.subject.Leaves(got[:kernel.Group], got[other:], f.subject.table, node)
			f.twin.Leaves(want[:kernel.Group], want[other:], f.twin.table, node)
			for i := range want {
				want[i] = f.Mul(f.Mul(divisor, f.twin.LeafDivisor()), want[i])
			}
			f.agree(got[:kernel.Group], want, f.inverse)
		}
	})
}

func TestCrossAndMean(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		w := f.factor()
		for _, op := range []func(kernel.Field, []uint64, []uint64, kernel.Constant){kernel.Field.Cross, kernel.Field.Mean} {
			x, wantX := f.draw(kernel.Group, f.inverse)
			y, wantY := f.draw(kernel.Group, f.inverse)
			op(f.subject, x, y, f.subject.Constant(w))
			op(f.twin, wantX, wantY, f.twin.Constant(w))
			f.agree(x, wantX, f.inverse)
			f.agree(y, wantY, f.inverse)
		}
	})
}

func TestScaleGivesExactFactors(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		c, n, at := f.factor(), kernel.Leaf*(1+f.IntN(8)), f.IntN(100)
		got, want := new(kernel.Table), new(kernel.Table)
		f.subject.Scale(got, at, f.subject.table, n, c)
		for i, w := range f.twin.table.W[:n] {
			factor := f.subject.Constant(f.Mul(w, c))
			want.W[at+i], want.Q[at+i] = factor.W, factor.Q
		}
		require.True(f, *got == *want, "modulo %d, times %d", f.M, c)
	})
}

// limbsOf returns the n low limbs of x.
func limbsOf(x *big.Int, n int) []uint64 {
	limbs := make([]uint64, n)
	copy(limbs, limb.To64(x.Bits()))
	return limbs
}

func TestLoad(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		width, groups := kernel.MinWidth+f.IntN(kernel.MaxWidth-kernel.MinWidth+1), 1+f.IntN(2)
		n := groups*width + kernel.Overread
		x := operand.Int(operand.Structured(f.Rand, 2*n))
		got, want := f.guarded(groups*kernel.Group), make([]uint64, groups*kernel.Group)
		f.subject.Load(got, limbsOf(x, n), width)
		f.twin.Load(want, limbsOf(x, n), width)
		f.agree(got, want, f.forward)

		i, base := f.IntN(len(got)), new(big.Int).Lsh(big.NewInt(1), uint(width))
		x.Mod(x.Rsh(x, uint(i*width)), base)
		require.Equal(f, x.Mod(x, new(big.Int).SetUint64(f.M)).Uint64(), f.subject.Residue(got[i]))
	})
}

// combiners returns fixtures for the first count standard primes, and the back
// end's combiner and its twin for them.
func combiners(t testing.TB, backend cpu.Backend, count int) (fixtures []*fixture, subject, twin kernel.Combiner) {
	var subjects, twins []kernel.Field
	for _, p := range kernel.Primes[:count] {
		f := newFixture(t, backend, p)
		fixtures, subjects, twins = append(fixtures, f), append(subjects, f.subject.Field), append(twins, f.twin.Field)
	}
	return fixtures, kernel.NewCombiner(backend, subjects), kernel.NewCombiner(cpu.Portable, twins)
}

func TestGarner(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T, backend cpu.Backend) {
		for count := 1; count <= len(kernel.Primes); count++ {
			fixtures, subject, twin := combiners(t, backend, count)
			for range 5 * rounds() {
				var got, want [3][]uint64
				var mixer, twinMixer kernel.Mixer
				for i, f := range fixtures {
					got[i], want[i] = f.draw(kernel.Group, f.joined)
					for term := range i + 1 {
						w := f.factor()
						mixer[i][term], twinMixer[i][term] = f.subject.Constant(w), f.twin.Constant(w)
					}
				}
				subject.Garner(got, &mixer)
				twin.Garner(want, &twinMixer)
				require.Equal(t, want, got)
				for i, f := range fixtures {
					require.Less(t, slices.Max(got[i]), f.M)
				}
			}
		}
	})
}

// digitsOf stores c, which must be below the product of the primes, as coefficient i.
func digitsOf(digits *[3][]uint64, i int, c *big.Int) {
	rest, digit := new(big.Int).Set(c), new(big.Int)
	for k, p := range kernel.Primes {
		rest.QuoRem(rest, new(big.Int).SetUint64(p), digit)
		digits[k][i] = digit.Uint64()
	}
}

// drawCoefficients favours the largest coefficient, and those whose carries run
// through many digits of the given width.
func (f *fixture) drawCoefficients(n, width int) (digits [3][]uint64, values []*big.Int) {
	one, limit := big.NewInt(1), big.NewInt(1)
	for k, p := range kernel.Primes {
		limit.Mul(limit, new(big.Int).SetUint64(p))
		digits[k] = f.guarded(n)
	}
	base := new(big.Int).Lsh(one, uint(width))
	kinds := []*big.Int{new(big.Int).Sub(limit, one), new(big.Int).Sub(base, one), base, new(big.Int), nil}
	usual, rarity := f.IntN(len(kinds)), 1<<f.IntN(7)
	for i := range n {
		c := kinds[usual]
		if f.IntN(rarity) == 0 {
			c = kinds[f.IntN(len(kinds))]
		}
		if c == nil {
			c = operand.Int(operand.Structured(f.Rand, 1+f.IntN(5)))
			c.Mod(c, limit)
		}
		digitsOf(&digits, i, c)
		values = append(values, c)
	}
	return digits, values
}

func TestPack(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T, backend cpu.Backend) {
		fixtures, subject, twin := combiners(t, backend, len(kernel.Primes))
		f := fixtures[0]
		for width := kernel.MinWidth; width <= kernel.MaxWidth; width++ {
			for range rounds() / 2 {
				groups := 1 + f.IntN(2)
				digits, values := f.drawCoefficients(groups*kernel.Group, width)
				sum := new(big.Int)
				for _, c := range slices.Backward(values) {
					sum.Add(sum.Lsh(sum, uint(width)), c)
				}
				for _, c := range []kernel.Combiner{twin, subject} {
					z := f.guarded(groups * width)
					spill := c.Pack(z, digits, width)
					require.Equal(t, limbsOf(sum, len(z)+2), append(z, spill[:]...), "width %d", width)
				}
			}
		}
	})
}

func TestReduce(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T, backend cpu.Backend) {
		for count := 1; count <= len(kernel.Primes); count++ {
			fixtures, subject, twin := combiners(t, backend, count)
			f := fixtures[0]
			for range 2 * rounds() {
				m := max([]uint64{f.Uint64(), ^uint64(0) - f.Uint64N(60), 1 << 63, 1<<63 + 1}[f.IntN(4)]>>(f.IntN(64)*f.IntN(2)), 2)
				weights := kernel.NewWeights(m)
				digits, values := f.drawCoefficients(kernel.Group, 64)
				want, limit := make([]uint64, len(values)), big.NewInt(1)
				for _, p := range kernel.Primes[:count] {
					limit.Mul(limit, new(big.Int).SetUint64(p))
				}
				for i, c := range values {
					c = new(big.Int).Mod(c, limit)
					remainder := new(big.Int).Mod(c, new(big.Int).SetUint64(m))
					if near := new(big.Int).Sub(c, remainder); i%2 == 0 && near.Sign() > 0 {
						// A multiple of m, or one less, is the hardest case for a quotient's estimate.
						c = near.Sub(near, big.NewInt(int64(f.IntN(2))))
					}
					digitsOf(&digits, i, c)
					want[i] = c.Mod(c, new(big.Int).SetUint64(m)).Uint64()
				}
				twinDigits := [3][]uint64{slices.Clone(digits[0]), digits[1], digits[2]}
				twin.Reduce(twinDigits, &weights)
				subject.Reduce(digits, &weights)
				require.Equal(t, want, twinDigits[0], "modulo %d", m)
				require.Equal(t, want, digits[0], "modulo %d", m)
			}
		}
	})
}
