package mul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/fft"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/pieces"
)

// complexFFT is package fft as a transform. It runs on one thread, but for a long operand's pieces.
//
// It plans for typical digits. Rare operands then fail the bound that makes a product exact, and
// go to narrower digits or to the NTT. Like threePrimes, it makes a product that is a little too
// long for one of its lengths in two steps.
type complexFFT struct{}

// From this ratio of lengths, pieces of the longer operand take less time than one transform.
const piecesRatio = 4

func (t complexFFT) mul(e *Engine, z, x, y []big.Word) {
	if len(x) >= piecesRatio*len(y) && t.mulInPieces(e, z, x, y) {
		return
	}
	e.Team.Check()
	if plan := t.planFor(e, len(x), len(y), false); plan.Exists() {
		if top, exact := plan.Mul(lowest(z, plan.Limbs()), x, y); exact {
			if len(z) > plan.Limbs() {
				e.unwrap(z, x, y, Wrap{plan.Limbs(), t}, top)
			}
			return
		}
	}
	t.mulSurely(e, z, x, y)
}

// mulSurely makes the product whatever the digits are.
func (complexFFT) mulSurely(e *Engine, z, x, y []big.Word) {
	if plan := fft.For(e.Backend).Whole(len(x), len(y), fft.Worst); plan.Exists() {
		if _, exact := plan.Mul(z, x, y); exact {
			return
		}
	}
	if len(x) < len(y) {
		x, y = y, x
	}
	threePrimes{}.mul(e, z, x, y)
}

func (t complexFFT) mulInPieces(e *Engine, z, x, y []big.Word) (done bool) {
	plan := fft.For(e.Backend).InPieces(len(x), len(y))
	if !plan.Exists() {
		return false
	}
	transformed := plan.Prepare(y, false)
	defer transformed.Release()
	pieces.Parallel(e.Team, z, x, plan.Limbs()-len(y), func(z, piece []big.Word) {
		if len(piece) < len(x) && 2*len(z) < plan.Limbs() { // A short last piece is quicker on its own.
			e.Mul(z, piece, y)
		} else if _, exact := transformed.Mul(z, piece); !exact {
			t.mulSurely(e, z, piece, y)
		}
	})
	return true
}

// planFor returns the cheapest plan for a whole product. If that has fewer limbs than the product,
// unwrap supplies the rest.
func (complexFFT) planFor(e *Engine, m, n int, prepared bool) fft.Plan {
	whole := fft.For(e.Backend).Whole(m, n, fft.Typical)
	if !whole.Exists() {
		return whole
	}
	shorter := whole.Below(m, n)
	if !shorter.Exists() {
		return whole
	}
	// Costs are in points. A product of k low limbs costs about 4k by a transform, and k/threshold
	// of that below the threshold. Its calls cost a little too, and so do the digits that now fill
	// the imaginary parts.
	const pointsPerLimb, callPoints = 4 * limb.Bits / 64, 32
	k, threshold := m+n-shorter.Limbs(), e.Tuning.Mul.FFT
	lowCost := pointsPerLimb*int(uint64(k)*uint64(min(k, threshold))/uint64(threshold)) + callPoints + k/2
	if prepared { // The points that are saved then take only two transforms of three.
		lowCost += lowCost / 2
	}
	if lowCost < whole.Cost()-shorter.Cost() {
		return shorter
	}
	return whole
}

func (complexFFT) wrapLen(e *Engine, n int) int {
	if plan := fft.For(e.Backend).Wrapped(n); plan.Exists() {
		return plan.Limbs()
	}
	return 0
}

func (complexFFT) mulWrap(e *Engine, z, x, y []big.Word) (top big.Word, done bool) {
	e.Team.Check()
	return fft.For(e.Backend).Wrapped(len(z)).Mul(z, x, y)
}

func (t complexFFT) prepare(e *Engine, y []big.Word, n int, lasting bool) spectrum {
	plan := t.planFor(e, n, len(y), true)
	if !plan.Exists() {
		return nil
	}
	return &fftSpectrum{plan.Prepare(y, lasting), plan, y}
}

func (complexFFT) prepareWrap(e *Engine, y []big.Word, n int, lasting bool) spectrum {
	plan := fft.For(e.Backend).Wrapped(n)
	return &fftSpectrum{plan.Prepare(y, lasting), plan, y}
}

type fftSpectrum struct {
	transformed fft.Spectrum
	plan        fft.Plan
	y           []big.Word
}

func (s *fftSpectrum) mul(e *Engine, z, x []big.Word) (top big.Word, done bool) {
	e.Team.Check()
	if top, done = s.transformed.Mul(lowest(z, s.plan.Limbs()), x); done && len(z) > s.plan.Limbs() {
		e.unwrap(z, x, s.y, Wrap{s.plan.Limbs(), complexFFT{}}, top)
		return 0, true
	}
	return top, done
}

func (s *fftSpectrum) release() { s.transformed.Release() }
