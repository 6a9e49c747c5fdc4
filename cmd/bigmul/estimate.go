package main

import (
	"math"

	"github.com/bigmul/bigmul/internal/input"
	"github.com/bigmul/bigmul/internal/memlimit"
)

// These constants are fitted to the peaks that --stats reports.
const (
	processNeed = 12 * memlimit.MB
	numberNeed  = 120

	arithmeticPerByte = 10
	convertPerByte    = 12
	piPerByte         = 28
)

func inputNeed(load input.Load) memlimit.Bytes {
	return memlimit.Bytes(load.Bytes + load.Numbers*numberNeed)
}

func readingNeed(load input.Load) memlimit.Bytes {
	return processNeed + inputNeed(load) + memlimit.Bytes(load.Bytes)*3
}

// integerNeed is the memory to compute an integer of the given size and print it.
func (j *job) integerNeed(bits float64) memlimit.Bytes {
	return memlimit.Bytes(bits/8*convertPerByte + bits/math.Log2(float64(j.base)))
}

func (j *job) piNeed(digits float64) memlimit.Bytes {
	return memlimit.Bytes(digits * math.Log2(float64(j.base)) / 8 * piPerByte)
}

func mappedNeed(resident memlimit.Bytes, threads int) memlimit.Bytes {
	return resident * 1.3
}
