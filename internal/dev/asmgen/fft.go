package main

import "fmt"

// The files fft*.go write the kernels of package fft, once, for every instruction set with
// float64 lanes. internal/fft/portable.go says what each computes. The proof in
// internal/fft/bound.go counts their roundings, so it must change if their arithmetic does.

func init() {
	outputs["internal/fft/avx2"] = func() {
		restrictTo(haswell)
		fftBackend{avx2Backend, avx{ymmLanes}}.writeKernels()
	}
	outputs["internal/fft/avx512"] = func() {
		restrictTo(skylake)
		fftBackend{avx512Backend, avx{zmmLanes}}.writeKernels()
	}
	arm64Outputs["internal/fft/neon"] = fftBackend{neonBackend, neon{}}.writeKernels
}

// fftSteps are the steps that the FFT needs beyond an instructionSet's.
type fftSteps interface {
	negate(x op) op
	ceiling(x op) op
	// windows returns, for each s from 1 to the last lane, the register's worth of lanes that
	// starts s before the end of low, and goes on into high.
	windows(low, high op) func(s int) op
	addInto(total, x op)
	// sumLanes stores the sum of x's lanes.
	sumLanes(x op, to mem)

	// pick gives each lane eight of the bytes at from, as a digitPlace's picks say.
	pick(from, picks mem) op

	// These take the lanes for unsigned integers. A count for shiftLanesRight must have come
	// through rightCount.
	addLanes(x, y op) op
	shiftLanesLeft(x, count op) op
	shiftLanesRight(x, count op) op
	rightCount(count op) op
	// deal reads four registers, a leaf apart. Result k has every fourth of their lanes, from k on.
	deal(from mem) bundle
	// pairUp puts each lane of x before the same lane of y: the even lanes in one register, and
	// the odd ones in another. storePair stores pair number i of such a register.
	pairUp(x, y op) (even, odd op)
	storePair(pairs op, i int, to mem)
}

// An fftBackend's leaf is as many points as a register has lanes.
type fftBackend struct {
	floatBackend
	fftSteps
}

const (
	pointBytes = 16
	nodeBytes  = 3 * pointBytes
)

func (b fftBackend) writeKernels() {
	for radix := 3; radix <= 5; radix++ {
		b.loadPass(fmt.Sprint("LoadLow", radix), radix, false)
		b.loadPass(fmt.Sprint("LoadBoth", radix), radix, true)
	}
	b.evenPass("Split2", 2, butterfly.split)
	b.evenPass("Join2", 2, butterfly.join)
	b.evenPass("Split4", 4, butterfly.split)
	b.evenPass("Join4", 4, butterfly.join)
	if b.maxLevels >= 3 { // AVX2 has too few registers.
		b.evenPass("Split8", 8, butterfly.split)
		b.evenPass("Join8", 8, butterfly.join)
	}
	b.oddJoinPass(3)
	b.oddJoinPass(5)
	b.multiplyLeaves()
	b.quads()
}

func (b fftBackend) leafBytes() int { return b.lanes * pointBytes }
