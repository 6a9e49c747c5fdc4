// Package progress times the phases of a job, and shows the current one as a bar
// on a terminal.
package progress

import (
	"fmt"
	"io"
	"math"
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
	steady  string // the phase whose time left is shown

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
	if name == t.steady {
		t.charge()
	}
	t.done = max(t.done, done) // threads may report out of order
}

// Predict has the bar show the time that is left of the named phase. That must move at an even pace.
func (t *Tracker) Predict(name string) {
	t.lock.Lock()
	defer t.lock.Unlock()
	t.steady = name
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

// state returns what stands before the bar, and how full that is.
func (t *Tracker) state() (label string, done float64) {
	t.lock.Lock()
	defer t.lock.Unlock()
	label = t.seen[t.current].Name
	if label == t.steady && t.done > 0 {
		// A report to a steady phase charges it, so the time spent is that of the part done.
		left := t.seen[t.current].Spent.Seconds()*(1-t.done)/t.done - time.Since(t.since).Seconds()
		label += ", " + roughly(max(left, 0)) + " left"
	}
	return label, t.done
}

// roughly spells a number of seconds in the largest unit of which it has two.
func roughly(seconds float64) string {
	const minute, hour, day = 60, 60 * 60, 24 * 60 * 60
	switch {
	case seconds >= 2*day:
		return fmt.Sprintf("%.0f days", seconds/day)
	case seconds >= 2*hour:
		return fmt.Sprintf("%.0f h", seconds/hour)
	case seconds >= 2*minute:
		return fmt.Sprintf("%.0f min", seconds/minute)
	}
	return fmt.Sprintf("%.0f s", math.Ceil(seconds))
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
	label, done := t.state()
	// The library stops drawing a bar once it is full, so ours stays one step short, for
	// the next phase. A failure to draw harms no result.
	_ = t.bar.Set(min(int(done*barSteps), barSteps-1))
	t.bar.Describe(fmt.Sprintf("%-11s", label))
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
