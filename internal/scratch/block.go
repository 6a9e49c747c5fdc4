// Package scratch lends temporary memory. Blocks are reused between calls, and
// go back to the system once they have been idle for a second or two.
//
// Small blocks are pooled on the Go heap (block.go). Large ones are placed in
// regions (regions.go), which are mapped from the system where it allows that
// (mapping.go). Tests can have every loan checked (audit.go).
package scratch

import (
	"math"
	"math/big"
	"math/bits"
	"sync"
	"unsafe"
)

const (
	lineBytes = 64
	wordBytes = bits.UintSize / 8

	// Blocks up to 2^largestClass bytes are pooled by powers of two. Past that,
	// rounding up would waste much, and the regions' lock costs nothing beside
	// the work that is done in the block.
	smallestClass = 10
	largestClass  = 18

	// notLent is the size of a block that has been released.
	notLent = -1
)

// A Block is borrowed memory with arbitrary contents, aligned to a cache line.
// It may lie outside the Go heap: it must hold no pointers, and no slice of it
// may be used after Release, so none may end up in a result.
type Block struct {
	start      unsafe.Pointer
	size, used int        // bytes that were asked for, and that have been cut
	pool       *sync.Pool // the home of a small block
	region     *region    // the home of a large block
	offset     int        // of start within region
}

var pools [largestClass + 1]sync.Pool

// Get borrows room for the given number of big.Words.
func Get(words int) *Block { return getBytes(min(words, math.MaxInt/wordBytes) * wordBytes) }

// Get64 borrows room for the given number of uint64 values.
func Get64(values int) *Block { return getBytes(min(values, math.MaxInt/8) * 8) }

// getBytes borrows a block of the given size. Get and Get64 cap their counts first, so that on a
// 32-bit machine a huge request cannot wrap round to a small size.
func getBytes(size int) (b *Block) {
	if uint(size) > 1<<largestClass {
		b = large.take(size)
	} else {
		class := bits.Len(uint(max(size, 1<<smallestClass) - 1))
		var pooled bool
		if b, pooled = pools[class].Get().(*Block); !pooled {
			b = &Block{start: unsafe.Pointer(&onHeap(1 << class)[0]), pool: &pools[class]}
		}
		b.size, b.used = size, 0
	}
	if auditing.Load() {
		auditLoan(b)
	}
	return b
}

// Release gives the block back. It must be called exactly once.
func (b *Block) Release() {
	if b.size == notLent {
		panic("scratch: a block was released twice")
	}
	if auditing.Load() {
		auditReturn(b)
	}
	if b.pool == nil {
		b.region.set.give(b)
		return
	}
	b.size = notLent
	b.pool.Put(b)
}

// Words cuts the next n words from the block.
func (b *Block) Words(n int) []big.Word { return unsafe.Slice((*big.Word)(b.cut(n*wordBytes)), n) }

// Uint64s cuts the next n values from the block.
func (b *Block) Uint64s(n int) []uint64 { return unsafe.Slice((*uint64)(b.cut(n*8)), n) }

// Bytes cuts the next n bytes from the block. Only more bytes may be cut after them.
func (b *Block) Bytes(n int) []byte { return unsafe.Slice((*byte)(b.cut(n)), n) }

// Complexes cuts the next n complex numbers from the block.
func (b *Block) Complexes(n int) []complex128 { return unsafe.Slice((*complex128)(b.cut(n*16)), n) }

// cut takes the next bytes of the block. For no bytes it returns nil, since a pointer to the end
// of a block would point into whatever follows it.
func (b *Block) cut(bytes int) unsafe.Pointer {
	if bytes == 0 {
		return nil
	}
	from := b.used
	if b.used += bytes; b.used > b.size {
		panic("scratch: a block is used up, or has been released")
	}
	return unsafe.Add(b.start, from)
}

func (b *Block) bytes() []byte { return unsafe.Slice((*byte)(b.start), b.size) }

// onHeap allocates size bytes that start at a cache line.
func onHeap(size int) []byte { return aligned(make([]byte, size+lineBytes), lineBytes)[:size] }

// Within lets other memory stand in for a Block. It returns n values of that memory that start at
// a cache line, or nil if it is too short.
func Within(memory []uint64, n int) []uint64 {
	if len(memory) < n+lineBytes/8 {
		return nil
	}
	return memory[len(memory)-len(aligned(bytesOf(memory), lineBytes))/8:][:n]
}

// aligned drops the bytes of memory before the first multiple of to, a power of two.
func aligned(memory []byte, to uintptr) []byte {
	return memory[-uintptr(unsafe.Pointer(&memory[0]))&(to-1):]
}
