package main

import (
	"math"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/cpu"
)

// These constants are fitted to the peaks that --stats reports, from 10^6 to
// 10^9 digits. The steps in the transform's length make the peak of one job
// swing by a tenth either way.
const (
	processNeed   = 16 * memlimit.MB
	itemNeed      = 9   // bytes for each item of a list
	numberNeed    = 115 // bytes for each number that is no word of a list, beside its text
	wordAsIntNeed = 48  // bytes for a word as a big.Int

	fftNeed    = 16 * memlimit.MB // for the tables of the FFT, and the points of its longest products
	tablesNeed = 7 * memlimit.MB  // for the twiddles and the pooled scratch of a large job

	// Bytes at the peak for each byte of the binary result, beside its text.
	// Scratch memory is reused, so the hungriest phase alone counts.
	productFactor   = 6.5
	convertFactor   = 8.5 // to a whole text, in a base that is no power of two
	squaringsFactor = 6.3 // for a factorial, or a high power
	fibonacciFactor = 7.4
	operandsFactor  = 7.3 // for a product of long operands, beside those
	piFactor        = 10.9
	witnessFactor   = 9.5 // for the proof of a constant's last digit

	// Bytes for each byte of a product whose operands and result are held too.
	arithmeticPerByte = 10
)

// A ulimit also counts the unused parts of the heap's arenas and of thread stacks.
const (
	mappedFactor = 1.15
	arenaNeed    = 68 * memlimit.MB
	threadNeed   = 9 * memlimit.MB
)

func inputNeed(load input.Load) memlimit.Bytes {
	return memlimit.Bytes(load.Bytes+load.Numbers*numberNeed) + memlimit.Bytes(load.Items)*itemNeed
}

// readingNeed guesses at the whole job from the input alone, as if that were
// decimal digits to multiply.
func (j *job) readingNeed(load input.Load) memlimit.Bytes {
	return processNeed + inputNeed(load) + arithmeticNeed(load.Bits) + j.integerNeed(float64(load.Bytes)*math.Log2(10))
}

// integerNeed is the memory to compute an integer of the given size, and to hold its whole text.
func (j *job) integerNeed(bits float64) memlimit.Bytes {
	factor := convertFactor
	if j.base&(j.base-1) == 0 {
		factor = productFactor
	}
	return memlimit.Bytes(bits/8*factor + bits/math.Log2(float64(j.base)))
}

// primeNeed is the memory to test a number of the given size: its square, and the residues that
// the tests hold.
func primeNeed(bits float64) memlimit.Bytes {
	const residues = 16
	return memlimit.Bytes(bits / 8 * (2*productFactor + residues))
}

// printedNeed is the memory to compute an integer of the given size for printInteger. The
// computation takes factor bytes for each byte of its result.
func (j *job) printedNeed(bits, factor float64) memlimit.Bytes {
	writing := 1.25 // the integer, and two sections of its text
	if j.base&(j.base-1) != 0 {
		// The divisions at the top of the conversion grow with their divisor. Beyond so many
		// digits no job is admitted, so its exact size does not matter.
		const mostDigits = min(1<<44, math.MaxInt/2)
		digits := min(bits/math.Log2(float64(j.base)), mostDigits)
		perDivisor := 13.0
		if j.base == 10 { // A power of ten ends in zero limbs, which take no room.
			perDivisor = 11
		}
		writing = 4.45 + perDivisor*min(radix.GreatestPower(j.engine, int(digits)+1, j.base), 0.4)
	}
	return j.streamedNeed(bits, max(factor, writing), j.holdsText())
}

// constantNeed is the memory for so many digits of a constant, whose approximation takes factor
// bytes for each byte of its result.
func (j *job) constantNeed(digits, factor float64, holdsText bool) memlimit.Bytes {
	bits := digits * math.Log2(float64(j.base))
	// The short end of a series is shared out among the threads, which each hold a part of it.
	shared := min(memlimit.Bytes(bits/8), 4.2*memlimit.MB) * memlimit.Bytes(0.5+5*math.Log2(float64(j.engine.Team.Threads())))
	return shared + j.streamedNeed(bits, max(factor, witnessFactor), holdsText)
}

// streamedNeed is the memory for a result of the given size, of which the hungriest phase takes
// factor bytes for each byte on two threads.
func (j *job) streamedNeed(bits, factor float64, holdsText bool) memlimit.Bytes {
	size, threads := memlimit.Bytes(bits/8), j.engine.Team.Threads()
	need := size*memlimit.Bytes(factor) + min(25*size, tablesNeed)
	if threads == 1 && !j.engine.Backend.Uses(cpu.Digits52) { // Otherwise the FFT makes only short products.
		need += min(14*size, fftNeed)
	}
	// More threads give a transform up to four more tracks, each with half a grid. Those are
	// bounded in size, but for the second track of eight threads or more.
	need += memlimit.Bytes(min(max(threads-2, 0), 4)) * min(0.65*size, 34*memlimit.MB)
	if threads >= 8 {
		need += size
	}
	if holdsText {
		need += memlimit.Bytes(bits / math.Log2(float64(j.base)))
	}
	return need
}

// mappedNeed is what a job maps, beyond what the process started with, to have
// so much resident. A small job needs no new arena or thread.
func mappedNeed(resident memlimit.Bytes, threads int) memlimit.Bytes {
	return resident*mappedFactor + min(2*resident, arenaNeed+threadNeed*memlimit.Bytes(threads))
}

// listNeed is the memory to hold count integers with that many bits in all.
func listNeed(count int, bits float64) memlimit.Bytes {
	const perInteger = 56
	return memlimit.Bytes(float64(count)*perInteger + bits/8)
}

// builtNeed is the memory that the words of some lists take as integers.
func builtNeed(lists ...*input.List) (need memlimit.Bytes) {
	for _, l := range lists {
		need += memlimit.Bytes(l.Len()-len(l.Large())) * wordAsIntNeed
	}
	return need
}
