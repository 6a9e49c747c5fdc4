// Package progress times the phases of a job, and shows the current one as a bar
// on a terminal.
package progress

import (
	"fmt"
	"io"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	barDelay    = 500 * time.Millisecond // a shorter job shows no bar
	barInterval = 100 * time.Millisecond
	barSteps    = 1000
)

// A Phase is one named part of a job.
type Phase struct {
	Name  string
	Spent time.Duration
}

// A Tracker follows the phases of a job, times them, and can show the current
// one as a bar. It is safe for concurrent use.
type Tracker struct {
	lock    sync.Mutex
	seen    []Phase
	current int // index into seen
	since   time.Time
	done    float64

	// The bar has a lock of its own, so that a stalled terminal does not hold up the work.
	barLock sync.Mutex
	timer   *time.Timer
	bar     *progressbar.ProgressBar
	hidden  bool
}

// New returns a Tracker that is in the phase of the given name.
func New(first string) *Tracker {
	return &Tracker{seen: []Phase{{Name: first}}, since: time.Now()}
}

// Report records that the named phase is the current one, and how much of it is done,
// from 0 to 1. It serves as a work.Progress.
func (t *Tracker) Report(name string, done float64) {
	t.lock.Lock()
	defer t.lock.Unlock()
	if t.seen[t.current].Name != name {
		t.charge()
		t.current = slices.IndexFunc(t.seen, func(p Phase) bool { return p.Name == name })
		if t.current < 0 {
			t.current, t.seen = len(t.seen), append(t.seen, Phase{Name: name})
		}
		t.done = 0
	}
	t.done = max(t.done, done) // threads may report out of order
}

// charge adds the time since the last call to the current phase.
func (t *Tracker) charge() {
	now := time.Now()
	t.seen[t.current].Spent += now.Sub(t.since)
	t.since = now
}

// Phases returns the time spent so far in each phase, in order of appearance.
func (t *Tracker) Phases() []Phase {
	t.lock.Lock()
	defer t.lock.Unlock()
	t.charge()
	return slices.Clone(t.seen)
}

func (t *Tracker) state() (name string, done float64) {
	t.lock.Lock()
	defer t.lock.Unlock()
	return t.seen[t.current].Name, t.done
}

// Show draws a bar on w until Hide, if w is a terminal.
func (t *Tracker) Show(w io.Writer) {
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		t.drawOn(w, barDelay)
	}
}

func (t *Tracker) drawOn(w io.Writer, delay time.Duration) {
	t.barLock.Lock()
	defer t.barLock.Unlock()
	if t.hidden || t.bar != nil {
		return
	}
	t.bar = progressbar.NewOptions(barSteps,
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetWidth(30),
		progressbar.OptionSetTheme(progressbar.Theme{BarStart: "[", Saucer: "=", SaucerHead: ">", SaucerPadding: ".", BarEnd: "]"}),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(true))
	t.timer = time.AfterFunc(delay, t.draw)
}

func (t *Tracker) draw() {
	t.barLock.Lock()
	defer t.barLock.Unlock()
	if t.hidden {
		return
	}
	name, done := t.state()
	// The library stops drawing a bar once it is full, so ours stays one step short, for
	// the next phase. A failure to draw harms no result.
	_ = t.bar.Set(min(int(done*barSteps), barSteps-1))
	t.bar.Describe(fmt.Sprintf("%-11s", name))
	t.timer.Reset(barInterval)
}

// Say writes a line to w. It first wipes any bar, which soon comes back below the line.
func (t *Tracker) Say(w io.Writer, line string) {
	t.barLock.Lock()
	if t.bar != nil && !t.hidden {
		_ = t.bar.Clear()
	}
	t.barLock.Unlock() // A stalled w must not hold up Hide.
	fmt.Fprintln(w, line)
}

// Hide wipes the bar for good.
func (t *Tracker) Hide() {
	t.barLock.Lock()
	defer t.barLock.Unlock()
	if t.bar != nil && !t.hidden {
		t.timer.Stop()
		_ = t.bar.Clear()
	}
	t.hidden = true
}
