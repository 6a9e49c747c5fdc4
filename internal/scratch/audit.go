package scratch

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
)

// junk is the byte that fills an audited block.
const junk = 0xa5

var (
	auditing atomic.Bool

	// ledgerCount is len(ledgers). Reading it lets a loan skip the lock while no ledger is open.
	ledgerCount atomic.Int32
	ledgerMutex sync.Mutex
	ledgers     []*Ledger
)

// Audit turns the mode for tests on or off, and returns the old setting. In that
// mode a block is filled with junk when it is lent and again when it is released,
// so that code which reads what it has not written, or has given back, goes wrong
// every time.
func Audit(on bool) (was bool) { return auditing.Swap(on) }

// A Ledger finds leaks. It lists the blocks that any goroutine has borrowed in
// audit mode since it was opened, and has not released.
type Ledger struct {
	traced bool
	loans  map[*Block]loan
}

type loan struct {
	size    int
	callers [6]uintptr // enough to see past Get, Reserve and MulNat
}

// OpenLedger starts a ledger. A traced one records who borrows each block, which
// takes about a microsecond.
func OpenLedger(traced bool) *Ledger {
	l := &Ledger{traced, map[*Block]loan{}}
	ledgerMutex.Lock()
	defer ledgerMutex.Unlock()
	ledgers = append(ledgers, l)
	ledgerCount.Add(1)
	return l
}

// Close ends the ledger, and describes each block that is still lent.
func (l *Ledger) Close() (leaks []string) {
	ledgerMutex.Lock()
	defer ledgerMutex.Unlock()
	ledgers = slices.DeleteFunc(ledgers, func(other *Ledger) bool { return other == l })
	ledgerCount.Store(int32(len(ledgers)))
	for _, loan := range l.loans {
		leaks = append(leaks, loan.String())
	}
	slices.Sort(leaks)
	return leaks
}

func (l loan) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "%d bytes", l.size)
	frames := runtime.CallersFrames(l.callers[:])
	for frame, _ := frames.Next(); frame.PC != 0; frame, _ = frames.Next() {
		fmt.Fprintf(&text, "\n\t%s:%d", frame.File, frame.Line)
	}
	return text.String()
}

func auditLoan(b *Block) {
	fillWithJunk(b.bytes())
	if ledgerCount.Load() == 0 {
		return
	}
	ledgerMutex.Lock()
	defer ledgerMutex.Unlock()
	for _, l := range ledgers {
		entry := loan{size: b.size}
		if l.traced {
			const ownFrames = 4 // Callers, auditLoan, getBytes and Get
			runtime.Callers(ownFrames, entry.callers[:])
		}
		l.loans[b] = entry
	}
}

func auditReturn(b *Block) {
	fillWithJunk(b.bytes())
	if ledgerCount.Load() == 0 {
		return
	}
	ledgerMutex.Lock()
	defer ledgerMutex.Unlock()
	for _, l := range ledgers {
		delete(l.loans, b)
	}
}

var junkPage = sync.OnceValue(func() []byte { return slices.Repeat([]byte{junk}, 4096) })

func fillWithJunk(memory []byte) {
	for page := junkPage(); len(memory) > 0; {
		memory = memory[copy(memory, page):]
	}
}
