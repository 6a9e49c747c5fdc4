package fixed

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/linear"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/pi"
	"github.com/bigmul/bigmul/internal/arith/series"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// HalfPi sets z to π/2 at precision p, and returns z.
func (c *Calculator) HalfPi(z *big.Int, p int64) *big.Int { return c.read(z, &keptPi, p-1) }

// Log2 sets z to log 2 at precision p, and returns z.
func (c *Calculator) Log2(z *big.Int, p int64) *big.Int { return c.read(z, &keptLog2, p) }

var (
	keptPi   = constant{approximate: pi.Approximate}
	keptLog2 = constant{approximate: approximateLog2}
)

// A constant keeps its longest value for as long as that is in use. Callers that find it too short
// compute it each for themselves, so that none waits for another's far longer one.
type constant struct {
	// approximate sets z to the constant times B^places, to within 2^10.
	approximate func(e *mul.Engine, z *scratch.Nat, places int, p work.Progress)
	kept        scratch.Kept[keptValue]
}

type keptValue struct {
	value *big.Int
	p     int64
}

// covers reports whether v, which may be nil, has enough bits beyond p to shift out its error.
func (v *keptValue) covers(p int64) bool { return v != nil && v.p >= p+10 }

// read sets z to k at precision p, and returns z.
func (c *Calculator) read(z *big.Int, k *constant, p int64) *big.Int {
	v := k.kept.Load()
	if !v.covers(p) {
		v = c.compute(k, p)
		if !k.kept.Load().covers(p) {
			k.kept.Store(v)
		}
	}
	return linear.Scale(z, v.value, p-v.p)
}

// compute finds some limbs to spare, since the next call often has a few more guard bits.
func (c *Calculator) compute(k *constant, p int64) *keptValue {
	var z scratch.Nat
	defer z.Release()
	places := int((p+p/256)/limb.Bits) + 4
	k.approximate(c.Engine, &z, places, c.Progress)
	return &keptValue{scratch.ShiftedInt(c.Engine.Team, z.Limbs, 0), int64(places) * limb.Bits}
}

// log2Series is Zuniga's, which gains 11.9 bits a term. With its sum S, log 2 = (1497 + S)/2160:
//
//	a(k) = 1794k + 1497,  p(k) = k·(2k - 1),  q(k) = 216·(6k + 1)·(6k + 5)
//
// As p(k)/q(k) < 1/3888 < 2^-11.92, and a(k) < 2^51 for k < 2^40, the terms from k on add up to
// less than 2^(52 - 11.92·k).
var log2Series = series.Series{
	A:     series.Progression{First: 1794 + 1497, Step: 1794},
	P:     []series.Progression{{First: 1, Step: 1}, {First: 1, Step: 2}},
	Q:     []series.Progression{{First: 7, Step: 6}, {First: 11, Step: 6}, {First: 27}},
	Shift: 3,
	Decay: func(k uint64) int64 { return int64(k*1192/100) - 52 },
}

// approximateLog2 sets z to log 2 times B^places, to within 2.
func approximateLog2(e *mul.Engine, z *scratch.Nat, places int, p work.Progress) {
	meter := p.Start(pi.SeriesPhase)
	log2Series.Fixed(e, z, places, meter) // S is below 1.
	meter.Finish()
	var sum scratch.Nat
	defer sum.Release()
	limbs := sum.Reserve(places + 1)
	limb.Set(limbs, z.Limbs)
	limbs[places] = 1497
	limb.DivWord(limbs, limbs, 2160)
	z.Take(&sum)
}
