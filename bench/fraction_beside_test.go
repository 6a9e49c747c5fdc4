package bench

import (
	"math/big"
	"reflect"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/limb"
)

// A fractionState is the operands and results of a call on Floats or Rats that is repeated.
type fractionState[T, Int, Rat any] struct {
	x, y, z *T
	i       *Int
	r       *Rat
	fractionTexts
}

type fractionTexts struct {
	text, otherText, written string // of x; the other is hexadecimal for a Float and decimal for a Rat
	digits, gob, out         []byte
	n                        int
	ok                       bool
	err                      error
}

var (
	floatShapes = withStructure("full", "whole", "by-short", "short", "exact", "narrow", "equal", "half", "far")
	ratShapes   = withStructure("full", "whole", "by-short", "short", "exact", "zero")
)

// withStructure adds each shape of package operand twice: for the first operand alone, and for
// the second alone.
func withStructure(shapes ...string) []string {
	for _, shape := range operand.Shapes {
		shapes = append(shapes, "of "+string(shape), "by "+string(shape))
	}
	return shapes
}

// structured returns the number that one of those shapes names, and which of x and y is to hold
// it. For any other shape it returns nil.
func structured[T any](shape string, limbs int, x, y *T) (target *T, value *big.Int) {
	side, name, found := strings.Cut(shape, " ")
	if !found {
		return nil, nil
	}
	return map[string]*T{"of": x, "by": y}[side], operand.Shape(name).Draw(operand.Source(2), limbs)
}

func newFloats(shape string, limbs int) *theirFloats {
	r, prec := operand.Source(1), uint(limbs*limb.Bits-11) // one limb makes a float64
	s := &theirFloats{x: operand.FullFloat(r, prec), y: operand.FullFloat(r, prec), z: new(big.Float).SetPrec(prec)}
	switch shape {
	case "whole":
		s.x.SetMantExp(s.x, int(prec))
	case "by-short":
		s.y.SetInt64(3)
	case "short":
		s.x.SetInt64(4)
		s.y.SetInt64(3)
	case "exact": // in a quotient
		s.y = operand.FullFloat(r, prec/2)
		s.x.Mul(s.y, operand.FullFloat(r, prec/2))
	case "narrow":
		s.z.SetPrec(24)
	case "equal":
		s.y.Set(s.x)
	case "half":
		s.x.SetFloat64(0.5)
	case "far": // in a sum
		s.y.SetMantExp(s.y, -8300)
	}
	if target, value := structured(shape, limbs, s.x, s.y); target != nil {
		target.SetPrec(uint(limbs * limb.Bits)).SetInt(value)
	}
	s.i = operand.Int(operand.Random(r, limbs))
	s.r = new(big.Rat).SetFrac(s.i, operand.Int(operand.Random(r, limbs)))
	s.text, s.otherText = bigmul.FromBigFloat(s.x).Text('g', -1), s.x.Text('x', -1)
	s.gob, _ = s.x.GobEncode()
	s.digits = []byte(s.text)
	return s
}

func newRats(shape string, limbs int) *theirRats {
	r := operand.Source(1)
	term := func() *big.Int { return operand.Int(operand.Random(r, limbs)) }
	s := &theirRats{x: new(big.Rat).SetFrac(term(), term()), y: new(big.Rat).SetFrac(term(), term()), z: new(big.Rat), i: term()}
	switch shape {
	case "whole":
		s.x.SetInt(term())
		s.y.SetInt(term())
	case "by-short":
		s.y.SetFrac64(7, 10)
	case "short":
		s.x.SetInt64(5)
	case "exact": // everything cancels
		s.y.Set(s.x)
	case "zero":
		s.x = new(big.Rat)
	}
	if target, value := structured(shape, limbs, s.x, s.y); target != nil {
		target.SetFrac(big.NewInt(3), value)
	}
	s.text, s.otherText = s.x.RatString(), s.x.FloatString(limbs*limb.Bits/4)
	s.gob, _ = s.x.GobEncode()
	s.digits = []byte(s.text)
	return s
}

// A fractionCell is one call in both packages. They share their numbers, since the mere
// addresses of a Float and its limbs can double the time of a short product.
type fractionCell struct{ theirs, ours func() }

// eachFractionCell visits every call in every shape at a length. Visiting costs little
// until the cell is made.
func eachFractionCell(limbs int, visit func(name string, cell func() fractionCell)) {
	for _, c := range floatCalls {
		for _, shape := range floatShapes {
			visit("Float."+c.name+"/"+shape, func() fractionCell {
				s, cast := newFloats(shape, limbs), bigmul.FromBigFloat
				b := &ourFloats{cast(s.x), cast(s.y), cast(s.z), bigmul.FromBig(s.i), bigmul.FromBigRat(s.r), s.fractionTexts}
				return fractionCell{func() { c.theirs(s) }, func() { c.ours(b) }}
			})
		}
	}
	for _, c := range ratCalls {
		for _, shape := range ratShapes {
			visit("Rat."+c.name+"/"+shape, func() fractionCell {
				s, cast := newRats(shape, limbs), bigmul.FromBigRat
				b := &ourRats{cast(s.x), cast(s.y), cast(s.z), bigmul.FromBig(s.i), nil, s.fractionTexts}
				return fractionCell{func() { c.theirs(s) }, func() { c.ours(b) }}
			})
		}
	}
}

func TestFractionCallsCoverEveryMethod(t *testing.T) {
	var names []string
	eachFractionCell(1, func(name string, _ func() fractionCell) { names = append(names, name) })
	for _, theirs := range []reflect.Type{reflect.TypeFor[*big.Float](), reflect.TypeFor[*big.Rat]()} {
		for method := range theirs.Methods() {
			require.Contains(t, names, theirs.Elem().Name()+"."+method.Name+"/full")
		}
	}
}

func TestSmallFractionsAllocateNoMore(t *testing.T) {
	if info, ok := debug.ReadBuildInfo(); testing.CoverMode() != "" || ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector and coverage change what is allocated")
	}
	for _, limbs := range []int{1, 2, 4, 8} {
		eachFractionCell(limbs, func(name string, cell func() fractionCell) {
			c := cell()
			assert.LessOrEqual(t, testing.AllocsPerRun(5, c.ours), testing.AllocsPerRun(5, c.theirs), "%s at %d limbs", name, limbs)
		})
	}
}

// BenchmarkFractionsBesideMathBig sets every method of Rat and Float beside math/big's, in
// every shape. It logs each cell that takes over 1.1 times math/big's time plus 5 ns,
// and reports their number and the greatest share of that allowance.
func BenchmarkFractionsBesideMathBig(b *testing.B) {
	glance := timing.Plan{Turn: 20 * time.Microsecond, Rounds: 6, Patience: 2 * time.Millisecond}
	eachSize(b, []int{1, 2, 3, 4, 8, 12, 16, 24, 32, 64, 128, 600}, func(b *testing.B, limbs int) {
		var cells, over int
		var worst float64
		for b.Loop() {
			cells, over, worst = 0, 0, 0
			eachFractionCell(limbs, func(name string, cell func() fractionCell) {
				c := cell()
				var share, ours, theirs float64
				// Noise can only add time, so a cell that seems slow gets a longer look.
				// The last has turns long enough to even out the garbage collector.
				for _, plan := range []timing.Plan{glance, brief, timing.Standard} {
					best, err := plan.Race(b.Context(), timing.Repeat(c.ours), timing.Repeat(c.theirs))
					require.NoError(b, err)
					ours, theirs = best[0].Seconds*1e9, best[1].Seconds*1e9
					if share = ours / (1.1*theirs + 5); share <= 1 {
						break
					}
				}
				if cells, worst = cells+1, max(worst, share); share > 1 {
					over++
					b.Logf("%s takes %.1f ns, and math/big %.1f", name, ours, theirs)
				}
			})
		}
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(float64(cells), "cells")
		b.ReportMetric(float64(over), "cells-over")
		b.ReportMetric(worst, "worst-share")
	})
}
