package main

import (
	"math"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
)

// These constants are fitted to the peaks that --stats reports, from 10^7 to
// 10^8 digits. The steps in the transform's length make the peak of one job
// swing by a tenth either way.
const (
	processNeed   = 16 * memlimit.MB
	itemNeed      = 9   // bytes for each item of a list
	numberNeed    = 115 // bytes for each number that is no word of a list, beside its text
	wordAsIntNeed = 48  // bytes for a word as a big.Int

	// Bytes at the peak for each byte of the binary result, beside its text.
	// Scratch memory is reused, so the hungriest phase alone counts.
	productFactor  = 6.5
	convertFactor  = 8.5 // to a base that is no power of two
	piFactor       = 21.5
	piInBitsFactor = 19.0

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

// integerNeed is the memory to compute an integer of the given size and print it.
func (j *job) integerNeed(bits float64) memlimit.Bytes {
	return j.resultNeed(bits, productFactor, convertFactor)
}

func (j *job) constantNeed(digits, peak float64, holdsText bool) memlimit.Bytes {
	return j.resultNeed(digits*math.Log2(float64(j.base)), piInBitsFactor, piFactor)
}

// primeNeed is the memory to test a number of the given size: its square, and the residues that
// the tests hold.
func primeNeed(bits float64) memlimit.Bytes {
	const residues = 16
	return memlimit.Bytes(bits / 8 * (2*productFactor + residues))
}

func (j *job) resultNeed(bits, inPowerOfTwo, inOtherBase float64) memlimit.Bytes {
	factor := inOtherBase
	if j.base&(j.base-1) == 0 {
		factor = inPowerOfTwo
	}
	return memlimit.Bytes(bits/8*factor + bits/math.Log2(float64(j.base)))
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
