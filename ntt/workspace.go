package ntt

import (
	"unsafe"

	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// A workspace is one worker's share of a job's scratch memory. That memory starts
// out with arbitrary contents and the collector does not scan it, so a workspace
// must hold no pointer.
type workspace struct {
	local [2]kernel.Table // forward and inverse twiddles of the current subtree
	tile  kernel.Tile
	pass  kernel.Pass // kept here so that kernel calls allocate nothing
	pacer work.Pacer
}

// workspaceLanes is the room for one workspace. It leaves a whole cache line between those of two
// workers.
const workspaceLanes = int(unsafe.Sizeof(workspace{})/64+2) * kernel.Leaf

// newWorkspace takes workspaceLanes from the block.
func newWorkspace(block *scratch.Block) *workspace {
	w := (*workspace)(unsafe.Pointer(&block.Uint64s(workspaceLanes)[0]))
	w.pacer = work.Pacer{}
	return w
}
