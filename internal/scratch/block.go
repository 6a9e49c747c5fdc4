// Package scratch lends temporary memory. Blocks are reused between calls, and
// go back to the system once they have been idle for a second or two.
package scratch

import (
	"math/big"
	"math/bits"
	"sync"
	"unsafe"
)

const (
	lineBytes = 64
	wordBytes = bits.UintSize / 8

	// Blocks up to 2^largestClass bytes are pooled on the Go heap by powers of
	// two; larger ones are spans of a region.
	smallestClass = 10
	largestClass  = 18
)

// A Block is borrowed memory with arbitrary contents, aligned to a cache line.
// It may lie outside the Go heap: no slice of it may be used after Release, so
// none may end up in a result.
type Block struct {
	memory []byte
	used   int
	class  int     // index into pools, when region is nil
	region *region // the owner of a large block
	offset int     // of memory within region
}

var pools [largestClass + 1]sync.Pool

// Get borrows room for the given number of big.Words.
func Get(words int) *Block { return getBytes(words * wordBytes) }

// Get64 borrows room for the given number of uint64 values.
func Get64(values int) *Block { return getBytes(values * 8) }

func getBytes(size int) *Block {
	if size > 1<<largestClass {
		return large.take(size)
	}
	class := max(bits.Len(uint(max(size, 1)-1)), smallestClass)
	b, ok := pools[class].Get().(*Block)
	if !ok {
		b = &Block{memory: aligned(make([]byte, 1<<class+lineBytes), lineBytes), class: class}
	}
	b.memory, b.used = b.memory[:size], 0
	return b
}

// Release gives the block back.
func (b *Block) Release() {
	if b.region != nil {
		large.give(b)
	} else {
		pools[b.class].Put(b)
	}
}

// Words cuts the next n words from the block.
func (b *Block) Words(n int) []big.Word { return cut[big.Word](b, n) }

// Uint64s cuts the next n values from the block.
func (b *Block) Uint64s(n int) []uint64 { return cut[uint64](b, n) }

func cut[T big.Word | uint64](b *Block, n int) []T {
	if n == 0 {
		return nil
	}
	end := b.used + n*int(unsafe.Sizeof(T(0)))
	part := b.memory[b.used:end:len(b.memory)]
	b.used = end
	return unsafe.Slice((*T)(unsafe.Pointer(&part[0])), n)
}

// aligned drops the bytes of memory before the first multiple of to, a power of two.
func aligned(memory []byte, to uintptr) []byte {
	return memory[-uintptr(unsafe.Pointer(&memory[0]))&(to-1):]
}
