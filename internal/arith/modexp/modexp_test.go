package modexp

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/gmp"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

func check(t *testing.T, e *mul.Engine, x, y, m *big.Int) {
	t.Helper()
	what := fmt.Sprintf("%d bits to the %d bits modulo %d bits", x.BitLen(), y.BitLen(), m.BitLen())
	inputs := fmt.Sprintf("%x %x %x", x, y, m)
	got := Exp(e, x, y, m)
	testkit.Equal(t, new(big.Int).Exp(x, y, m), got, what)
	if gmp.Available {
		testkit.Equal(t, gmp.Exp(x, y, m), got, what+", against GMP")
	}
	clear(got.Bits()) // shows in an input whose limbs the result shares
	require.Equal(t, inputs, fmt.Sprintf("%x %x %x", x, y, m), what)
}

func TestTinyOperands(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		for i := range int64(11 * 10 * 12) {
			check(t, e, big.NewInt(i%11-4), big.NewInt(i/11%10), big.NewInt(1+i/110))
		}
	})
}

func checkShapes(t *testing.T, e *mul.Engine, rounds int, length func(i int) int) {
	r := operand.Source(uint64(e.Backend))
	for i := range testkit.Rounds(rounds) {
		n := length(i)
		m := operand.Int(operand.Structured(r, n))
		if i%4 == 0 {
			m.Lsh(m, r.UintN(uint(n)*limb.Bits))
		}
		y := operand.Int(operand.Structured(r, 1+r.IntN(3)))
		y.Rsh(y, r.UintN(limb.Bits))
		check(t, e, operand.Signed(r, r.IntN(2*n+2)), y, m)
	}
}

func TestForcedOntoSmallSizes(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		checkShapes(t, e, 100, func(i int) int { return 1 + i%17 })
	})
}

func TestEverydaySizes(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		checkShapes(t, e, 400, func(i int) int { return 1 + i%19 })
	})
}

func TestAroundThreshold(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		checkShapes(t, e, 9, func(i int) int { return max(e.Tuning.Modular.Exp-1+i%3, 1) })
		checkShapes(t, e, 9, func(i int) int { return e.Tuning.Modular.Remainders - 1 + i%3 })
		r := operand.Source(3)
		for n := e.Tuning.Modular.ExpShort - 1; n <= e.Tuning.Modular.ExpShort && !testing.Short(); n++ {
			check(t, e, operand.Signed(r, n), big.NewInt(5), operand.Int(operand.Random(r, n)))
		}
	})
}

// boundaryModuli returns odd moduli of that length: all ones, 2^k + 1, and random.
func boundaryModuli(r *rand.Rand, length int) []*big.Int {
	top := new(big.Int).Lsh(big.NewInt(1), uint(length-1))
	random := operand.Int(operand.Random(r, length/limb.Bits+1))
	random.Mod(random, top).Add(random, top).SetBit(random, 0, 1)
	ones := new(big.Int).Lsh(top, 1)
	return []*big.Int{ones.Sub(ones, big.NewInt(1)), top.SetBit(top, 0, 1), random}
}

// The lengths lie on both sides of a whole number of digits, with headroom and without.
func TestBoundariesOfDigits(t *testing.T) {
	exponents := []*big.Int{big.NewInt(65537), operand.Int(operand.Ones(2)), operand.Int([]big.Word{1, 0, 1})}
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(4)
		for _, digits := range []int{2, 5, 11, 16, 40, 57}[:min(6, testkit.Rounds(30))] {
			for _, short := range []int{0, 1, 2, 3, 4} {
				for i, m := range boundaryModuli(r, 52*digits-short) {
					near := func(by int64) *big.Int { return new(big.Int).Add(m, big.NewInt(by)) }
					for j, x := range []*big.Int{new(big.Int), big.NewInt(1), big.NewInt(2), near(-2), near(-1), m, near(3)} {
						check(t, e, x, exponents[(i+j+short)%len(exponents)], m)
					}
				}
			}
		}
	})
}

// Montgomery's form may hold a zero as m itself.
func TestPowerThatVanishes(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(5)
		for _, n := range []int{1, 2, 4, 5, 16, 32} {
			p := operand.Int(operand.Random(r, n))
			p.SetBit(p, 0, 1)
			for _, y := range []int64{2, 1 << 20, 1<<30 - 1} {
				check(t, e, p, big.NewInt(y), new(big.Int).Mul(p, p))
				check(t, e, new(big.Int).Neg(p), big.NewInt(y), new(big.Int).Mul(p, p))
			}
		}
	})
}

// The factor 3 keeps a power from vanishing although it has all the twos, and 5^k delays that.
func TestPowersOfTenModuloOthers(t *testing.T) {
	pow := func(x, y int64) *big.Int { return new(big.Int).Exp(big.NewInt(x), big.NewInt(y), nil) }
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		for _, k := range []int64{64, 65, 700} {
			for _, factor := range []*big.Int{big.NewInt(1), big.NewInt(3), pow(5, k)} {
				for _, j := range []int64{1, 19, k / 2, k - 1} {
					for _, y := range []*big.Int{big.NewInt(k / j), big.NewInt(k/j + 1), big.NewInt(1<<20 + 1), pow(3, 50)} {
						check(t, e, pow(10, j), y, new(big.Int).Mul(pow(10, k), factor))
					}
				}
			}
		}
	})
}

func TestEvenModulusOnTwoThreads(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(6)
		m := new(big.Int).Lsh(operand.Int(operand.Ones(20)), forkLimbs*limb.Bits+3)
		check(t, e, operand.Int(append(operand.Ones(1), operand.Random(r, 90)...)), operand.Int(operand.Random(r, 2)), m)
	})
}

// An even base vanishes modulo 2^k from the exponent k on, and an odd one repeats.
func TestPowerOfTwoModulus(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		for _, k := range []int64{1, 2, 31, 63, 64, 65, 128, 200} {
			m := new(big.Int).Lsh(big.NewInt(1), uint(k))
			for _, y := range []*big.Int{big.NewInt(k - 1), big.NewInt(k), m, new(big.Int).Add(m, big.NewInt(5))} {
				for _, x := range []int64{-3, 2, 3, 6} {
					check(t, e, big.NewInt(x), y, m)
					check(t, e, big.NewInt(x), y, new(big.Int).Mul(m, big.NewInt(15)))
				}
			}
		}
	}
	testkit.EachEngine(t, test)
	testkit.EachForcedEngine(t, test)
}

func TestLongExponentOfShortModulusCanBeCancelled(t *testing.T) {
	for _, n := range []int{1, 2} {
		testkit.Cancelled(t, func(e *mul.Engine) {
			Exp(e, big.NewInt(3), operand.Int(operand.Ones(64)), operand.Int(operand.Ones(n)))
		})
	}
}

// A base with t factors of two vanishes modulo 2^k from the exponent k/t on, and not one before.
func TestEvenBaseThatJustFailsToVanish(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		r := operand.Source(8)
		for _, k := range []uint{5, 32, 63, 64, 65, 128, 448, 1001} {
			power := new(big.Int).Lsh(big.NewInt(1), k)
			for _, twos := range []uint{1, 2, 3, 64, 65} {
				x := new(big.Int).Lsh(big.NewInt(1), twos)
				// Only a base as long as the modulus has it split for so short an exponent.
				long := operand.Int(operand.Random(r, len(power.Bits())+1))
				long.Lsh(long.SetBit(long, 0, 1), twos)
				for _, x := range []*big.Int{x, new(big.Int).Add(power, x), long, new(big.Int).Neg(long)} {
					for y := max(int64(k/twos)-1, 1); y <= int64(k/twos)+1; y++ {
						low := testkit.Guarded(t, limb.CeilDiv(int(k), limb.Bits), func(z []big.Word) {
							lowPower(e, z, x.Bits(), []big.Word{big.Word(y)}, k)
						})
						testkit.Equal(t, new(big.Int).Exp(new(big.Int).Abs(x), big.NewInt(y), power), low, fmt.Sprint("power ", y, " modulo 2^", k))
						for _, odd := range []int64{1, 1<<62 + 135} {
							check(t, e, x, big.NewInt(y), new(big.Int).Mul(power, big.NewInt(odd)))
						}
					}
				}
			}
			// The count of twos in this power is a multiple of the limb base.
			check(t, e, big.NewInt(4), operand.Int([]big.Word{1 << (limb.Bits - 1)}), power)
		}
	}
	testkit.EachEngine(t, test)
	testkit.EachForcedEngine(t, test)
}

func TestBasesNearMultiplesOfTheModulus(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		r := operand.Source(7)
		for _, n := range []int{2, 3, stackLimbs, stackLimbs + 1}[:min(4, testkit.Rounds(20))] {
			for _, shape := range append(operand.Shapes, operand.Uniform) {
				m := shape.Draw(r, n)
				for _, times := range []*big.Int{big.NewInt(-1), big.NewInt(1), big.NewInt(2), operand.Signed(r, 2*n)} {
					for _, offset := range []*big.Int{big.NewInt(-2), big.NewInt(-1), new(big.Int), big.NewInt(1), operand.Signed(r, n-1)} {
						x := new(big.Int).Mul(m, times)
						check(t, e, x.Add(x, offset), big.NewInt([]int64{1, 2, 5, 1 << 10, 65537}[r.IntN(5)]), m)
					}
				}
			}
		}
	}
	testkit.EachEngine(t, test)
	testkit.EachForcedEngine(t, test)
}
