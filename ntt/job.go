package ntt

import (
	"math/bits"
	"unsafe"

	"github.com/bigmul/bigmul/internal/limb"

	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// A job is one product, or one spectrum, in the making.
//
// Until the last levels of the inverse, each half of each prime's transform is
// independent of the others. These parts are dealt out to tracks, and a track
// takes its parts in turn, so they share one half array for the second operand.
type job struct {
	plan
	action action
	x, y   source
	a, b   [3][]uint64 // by prime; b only for a spectrum
	out    sink
	team   *work.Team
	tracks int
	second []uint64 // the second operand's array for each track
	space  []uint64 // a workspace for each worker
}

// A workspace is one worker's share of a job's scratch.
type workspace struct {
	local [2]kernel.Table // twiddles of the current subtree, when it is far along
	pass  kernel.Pass     // kept here so that kernel calls allocate nothing
	pacer work.Pacer
}

const (
	// Workspaces start two cache lines apart at least.
	workspaceLanes = int(unsafe.Sizeof(workspace{})/64+2) * kernel.Leaf
	// From streamLanes, half of each operand's transform overflows the last-level cache.
	streamLanes = 1 << 21
	// Each track costs half an array, and helps only while data stays in cache. So
	// tracks times lanes is kept to trackLanes.
	trackLanes = 1 << 25
)

func (j *job) workspace(worker int) *workspace {
	return (*workspace)(unsafe.Pointer(&j.space[worker*workspaceLanes]))
}

func (j *job) parts() int { return 2 * len(j.primes) }

func (j *job) run(team *work.Team) {
	j.team = team
	j.tracks = min(j.workers, j.parts(), max(over(trackLanes, j.lanes()), 1))
	defer j.allocate().Release()
	if j.flat() {
		team.Check()
		j.runFlat()
		return
	}
	for _, array := range [][]uint64{j.a[0], j.a[1], j.a[2], j.second} {
		scratch.Populate(team, array)
	}
	shared := *j // only a large job pays for moving to the heap
	team.Stages(j.workers, j.stages(), shared.task)
}

func (j *job) allocate() *scratch.Block {
	var own, second int
	if j.action != prepare {
		own = j.arrayLanes(j.rows)
	}
	if j.action == multiply {
		second = j.tracks * j.arrayLanes(j.height/2)
	}
	space := j.workers * workspaceLanes
	block := scratch.Get64(len(j.primes)*own + second + space + 2*tailLimbs)
	for p := 0; p < len(j.primes) && own > 0; p++ {
		j.a[p] = block.Uint64s(own)
	}
	j.second, j.space = block.Uint64s(second), block.Uint64s(space)
	for worker := range j.workers {
		j.workspace(worker).pacer = work.Pacer{}
	}
	j.x.pad(block.Uint64s(tailLimbs))
	if j.action == multiply {
		j.y.pad(block.Uint64s(tailLimbs))
	}
	return block
}

// operand returns the array to multiply a prime's leaves by, from the given
// row on. own is the track's array for the second operand.
func (j *job) operand(prime, row int, own []uint64) []uint64 {
	switch j.action {
	case multiply:
		return own
	case byPrepared:
		return j.b[prime][row*j.stride:]
	}
	return j.a[prime][row*j.stride:]
}

// runFlat leaves the columns' transform at the bands that follow the binary
// digits of the rows.
func (j *job) runFlat() {
	space := j.workspace(0)
	whole := j.rows == j.height && j.lanes() <= cacheLanes
	for p, prime := range j.primes {
		a, b := j.a[p], j.operand(p, 0, j.second)
		g := grid{prime: prime, shape: j.shape, array: b, end: j.height, pass: &space.pass}
		if j.action == multiply {
			g.load(&j.y)
		}
		g.array = a
		g.load(&j.x)
		w := walker{prime, j.action, j.team, space}
		if whole {
			w.inCache(a[:j.lanes()], b[:j.lanes()], w.node(0), 1)
			continue
		}
		for n := (band{}); n.top < j.rows; n.top += n.size {
			n.size = min(1<<(bits.Len(uint(j.rows-n.top))-1), j.height/2)
			start, end := n.top*j.columns, (n.top+n.size)*j.columns
			w.visit(a[start:end], b[start:end], w.node(n.index()))
		}
		if j.action != prepare {
			g.unload()
		}
	}
	if j.action != prepare {
		j.combine(0, j.rows*j.columns)
	}
}

// share returns where a track's share of n things starts.
func (j *job) share(track, n int) int { return track * n / j.tracks }

// half returns the rows of a part.
func (j *job) half(part int) (first, end int) {
	if part%2 == 0 {
		return 0, j.height / 2
	}
	return j.height / 2, j.rows
}

// stages gives each part a stage for its columns and one for its rows. The last
// stage inverts the columns of all primes and combines them.
func (j *job) stages() [][]int {
	tracks, last := make([][]int, j.tracks), j.strips
	if j.action == prepare {
		last = 0
	}
	for t := range tracks {
		counts := make([]int, 0, 2*j.parts()+1)
		for part := j.share(t, j.parts()); part < j.share(t+1, j.parts()); part++ {
			first, end := j.half(part)
			counts = append(counts, j.secondStrips()+min(j.loadedWith(t, part), 1)*j.strips, end-first)
		}
		tracks[t] = append(counts, j.share(t+1, last)-j.share(t, last))
	}
	return tracks
}

func (j *job) secondStrips() int {
	if j.action == multiply {
		return j.strips
	}
	return 0
}

// loadedWith returns how many parts, from this one on, get their first operand in
// its stage. When a part cannot stay in cache until its rows anyway, a track
// reads the operand once for all of them.
func (j *job) loadedWith(track, part int) int {
	switch {
	case j.lanes() < streamLanes:
		return 1
	case part == j.share(track, j.parts()):
		return j.share(track+1, j.parts()) - part
	}
	return 0
}

func (j *job) task(worker, track, stage, i int) {
	space := j.workspace(worker)
	j.team.Pace(&space.pacer)
	part := j.share(track, j.parts()) + stage/2
	if part == j.share(track+1, j.parts()) {
		j.finishStrip(worker, j.share(track, j.strips)+i)
		return
	}
	p, size := part/2, len(j.second)/j.tracks
	first, end := j.half(part)
	b := j.operand(p, first, j.second[track*size:][:size])
	switch {
	case stage%2 == 1:
		w := walker{j.primes[p], j.action, j.team, space}
		w.visit(j.a[p][(first+i)*j.stride:][:j.columns], b[i*j.stride:][:j.columns], w.node(first+i))
	case i < j.secondStrips():
		g := j.grid(worker, p, b, first, end, i)
		g.load(&j.y)
	default:
		for stop := part + j.loadedWith(track, part); part < stop; part++ {
			first, end := j.half(part)
			g := j.grid(worker, part/2, j.a[part/2][first*j.stride:], first, end, i-j.secondStrips())
			g.load(&j.x)
		}
	}
}

func (j *job) finishStrip(worker, strip int) {
	for p := range j.primes {
		g := j.grid(worker, p, j.a[p], 0, j.rows, strip)
		g.unload()
	}
	for start := strip * j.strip; start < j.rows*j.columns; start += j.columns {
		j.combine(start, start+j.strip)
	}
}

func (j *job) grid(worker, prime int, array []uint64, first, end, strip int) grid {
	return grid{
		prime: j.primes[prime], shape: j.shape, array: array, first: first, end: end, column: strip * j.strip,
		spare: len(array) - stagger - (worker+1)*j.height*j.strip, pass: &j.workspace(worker).pass,
	}
}

// combine sends to the sink the coefficients from start to stop that it wants.
func (j *job) combine(start, stop int) {
	from, to := j.out.window()
	from, to = from&^(kernel.Group-1), min(limb.CeilDiv(to, kernel.Group)*kernel.Group, stop)
	mixer := &j.mixers[levelsOf(j.lanes())]
	var digits [3][]uint64
	for ; start < to; start += j.segment() {
		first, end := max(start, from), min(start+j.segment(), to)
		if first >= end {
			continue
		}
		offset := over(first, j.columns)*j.stride + first&(j.columns-1)
		for p := range j.primes {
			digits[p] = j.a[p][offset:][:end-first]
		}
		j.combiner.Garner(digits, mixer)
		j.out.put(digits, first)
	}
}
