package compare

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/bigmul/bigmul/internal/bench/timing"
)

// A table is the Report for people. Its columns have fixed widths, so that each
// row can be shown as soon as it is measured.
type table struct {
	w io.Writer
	setup
	peers []Peer
	op    string // of the last row

	anyCold, anySkipped, anyUnchecked bool
}

const (
	leadColumns = "%15s %10s"
	peerColumns = " %11s %7s"
)

func (t *table) Add(r Row) error {
	var text strings.Builder
	if t.op == "" {
		fmt.Fprintf(&text, "%s, back end %s, threads %d, %s", t.CPU, t.Backend, t.Threads, t.Go)
		if t.GMP != "" {
			text.WriteString(", GMP " + t.GMP)
		}
		text.WriteString("\n")
	}
	if t.op != r.Op.Name {
		t.op = r.Op.Name
		fmt.Fprintf(&text, "\n%s: %s\n"+leadColumns, r.Op.Name, r.Op.About, r.Op.Unit, ours)
		for _, p := range t.peers {
			fmt.Fprintf(&text, peerColumns, p, "ratio")
		}
		text.WriteString("\n")
	}
	line := fmt.Sprintf(leadColumns, r.Label, t.cell(r.Ours))
	for _, p := range t.peers {
		if best, ran := r.Peers[p]; ran {
			line += fmt.Sprintf(peerColumns, t.cell(best), threeFigures(r.ratio(p)))
		} else {
			line += fmt.Sprintf(peerColumns, "skipped", "-")
			t.anySkipped = true
		}
	}
	t.anyUnchecked = t.anyUnchecked || len(r.Peers) == 0
	_, err := fmt.Fprintln(t.w, text.String()+line)
	return err
}

func (t *table) Finish() error {
	notes := "\n"
	for _, note := range []struct {
		applies bool
		text    string
	}{
		{len(t.peers) > 0, "A ratio is the peer's time over bigmul's. Peers run on one thread."},
		{t.anyCold, "* Timed once, with no warm-up: --rounds asks for more."},
		{t.anySkipped, "A peer is skipped where one call would take longer than --limit."},
		{t.anyUnchecked, "Where no peer ran, bigmul's result was not checked."},
	} {
		if note.applies {
			notes += note.text + "\n"
		}
	}
	_, err := io.WriteString(t.w, notes)
	return err
}

func (t *table) cell(b timing.Best) string {
	if b.Turns == 1 {
		t.anyCold = true
		return "*" + duration(b.Seconds)
	}
	return duration(b.Seconds)
}

func duration(seconds float64) string {
	units := []string{"s", "ms", "µs", "ns"}
	for seconds < 0.9995 && len(units) > 1 {
		seconds, units = seconds*1000, units[1:]
	}
	return threeFigures(seconds) + " " + units[0]
}

func threeFigures(x float64) string {
	decimals := 0
	for bound := 99.95; x < bound && decimals < 2; bound /= 10 {
		decimals++
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}
