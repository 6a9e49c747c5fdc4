package bench

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/dev/gmp"
	"github.com/bigmul/bigmul/internal/limb"
)

type namedInt struct {
	name string
	*bigmul.Int
}

func oddInt(seed uint64, n int) *bigmul.Int {
	x := randomInt(seed, n)
	return x.SetBit(x, 0, 1)
}

func powerExponents() []namedInt {
	var all []namedInt
	for _, y := range []int64{2, 3, 17, 65537} {
		all = append(all, namedInt{fmt.Sprint(y), bigmul.NewInt(y)})
	}
	return append(all, namedInt{"64-bits", randomInt(3, 64/limb.Bits)}, namedInt{"256-bits", randomInt(3, 256/limb.Bits)})
}

func powerModuli(n int) []namedInt {
	withTwos := func(twos int) *bigmul.Int {
		m := new(bigmul.Int).Rsh(randomInt(1, n), uint(twos))
		return m.SetBit(m, 0, 1).Lsh(m, uint(twos))
	}
	length := n * limb.Bits
	return []namedInt{{"odd", withTwos(0)}, {"twice odd", withTwos(1)}, {"half twos", withTwos(length / 2)}, {"2^k", withTwos(length - 1)}}
}

func powerBases(m *bigmul.Int) []namedInt {
	n, reduced := len(m.Bits()), oddInt(2, len(m.Bits()))
	return []namedInt{
		{"2", bigmul.NewInt(2)}, {"3", bigmul.NewInt(3)}, {"one limb", oddInt(2, 1)}, {"half as long", oddInt(2, (n+1)/2)},
		{"as long", reduced.Mod(reduced, m)}, {"m - 1", new(bigmul.Int).Sub(m, bigmul.NewInt(1))}, {"twice as long", oddInt(2, 2*n)},
	}
}

// A powerCell is one shape of power, with bigmul's speed over a rival's.
type powerCell struct {
	x, y, m namedInt
	speed   float64
}

// A powerRival returns its loop for a power, and what frees that.
type powerRival func(x, y, m *big.Int) (loop timing.Loop, free func())

func powerByMathBig(x, y, m *big.Int) (timing.Loop, func()) {
	z := new(big.Int)
	return timing.Repeat(func() { z.Exp(x, y, m) }), func() {}
}

func powerByGMP(x, y, m *big.Int) (timing.Loop, func()) {
	job := gmp.ExpJob(x, y, m)
	return job.Run, job.Close
}

func (c *powerCell) race(b *testing.B, plan timing.Plan, rival powerRival) {
	loop, free := rival(c.x.Big(), c.y.Big(), c.m.Big())
	defer free()
	best, err := plan.Race(b.Context(), powerLoop(c.x.Int, c.y.Int, c.m.Int), loop)
	require.NoError(b, err)
	c.speed = best[1].Seconds / best[0].Seconds
}

// raceEveryShape returns the cells of one exponent, the worst first. It glances at them all, and
// times the worst few again with care until those are the ones that lead.
func raceEveryShape(b *testing.B, y namedInt, rival powerRival) []*powerCell {
	glance := timing.Plan{Turn: 20 * time.Microsecond, Rounds: 2, Patience: time.Millisecond}
	careful := timing.Plan{Turn: 100 * time.Microsecond, Rounds: 20, Patience: 20 * time.Millisecond}
	var cells []*powerCell
	for _, length := range []int{64, 128, 192, 256, 384, 512, 768, 1024, 2048, 4096, 8192} {
		for _, m := range powerModuli(length / limb.Bits) {
			for _, x := range powerBases(m.Int) {
				c := &powerCell{x: x, y: y, m: m}
				c.race(b, glance, rival)
				cells = append(cells, c)
			}
		}
	}
	for confirmed := map[*powerCell]bool{}; ; {
		slices.SortFunc(cells, func(c, d *powerCell) int { return cmp.Compare(c.speed, d.speed) })
		i := slices.IndexFunc(cells[:worstShown], func(c *powerCell) bool { return !confirmed[c] })
		if i < 0 {
			return cells
		}
		cells[i].race(b, careful, rival)
		confirmed[cells[i]] = true
	}
}

const worstShown = 3

// BenchmarkWorstPower serves those who take all three numbers of Exp from strangers. For each
// exponent it tries 308 shapes of base and modulus, of up to 8,192 bits. It reports the least and
// the median of bigmul's speed over each rival's, and logs the worst shapes.
func BenchmarkWorstPower(b *testing.B) {
	rivals := map[string]powerRival{"mathbig": powerByMathBig}
	if gmp.Available {
		rivals["gmp"] = powerByGMP
	}
	for _, name := range slices.Sorted(maps.Keys(rivals)) {
		for _, y := range powerExponents() {
			b.Run(fmt.Sprintf("%s/y=%s", name, y.name), func(b *testing.B) {
				var cells []*powerCell
				for b.Loop() {
					cells = raceEveryShape(b, y, rivals[name])
				}
				b.ReportMetric(cells[0].speed, "worst-x-"+name)
				b.ReportMetric(cells[len(cells)/2].speed, "median-x-"+name)
				for _, c := range cells[:worstShown] {
					b.Logf("%.2f: base %s, modulus %s of %d bits", c.speed, c.x.name, c.m.name, c.m.BitLen())
				}
			})
		}
	}
}
