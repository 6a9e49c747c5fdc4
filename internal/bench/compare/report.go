package compare

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"runtime"
	"strconv"

	"github.com/bigmul/bigmul/internal/cpu"
)

// A Report writes rows, as they come where its format allows.
type Report interface {
	Add(Row) error
	Finish() error
}

// NewReport returns a Report of b's rows in the format table, csv or json.
// It names the given CPU.
func (b Bench) NewReport(w io.Writer, format, processor string) (Report, error) {
	s := setup{processor, cpu.Active().String(), b.Threads, runtime.Version(), inGMP.version}
	switch format {
	case "table":
		return &table{w: w, setup: s, peers: b.Peers}, nil
	case "csv":
		return &csvReport{w: csv.NewWriter(w), setup: s, peers: b.Peers}, nil
	case "json":
		return &jsonReport{w: w, setup: s}, nil
	}
	return nil, fmt.Errorf("unknown format %q: want table, csv or json", format)
}

// setup is what a reader needs to know to repeat a run.
type setup struct {
	CPU     string `json:"cpu"`
	Backend string `json:"backend"`
	Threads int    `json:"threads"`
	Go      string `json:"go"`
	GMP     string `json:"gmp,omitempty"`
}

// ratio is how many times faster than the peer bigmul was.
func (r Row) ratio(p Peer) float64 { return r.Peers[p].Seconds / r.Ours.Seconds }

type csvReport struct {
	w *csv.Writer
	setup
	peers   []Peer
	started bool
}

func (c *csvReport) Add(r Row) error {
	number := func(x float64) string { return strconv.FormatFloat(x, 'g', 5, 64) }
	header := []string{"op", "size", "backend", "threads", "bigmul_seconds"}
	record := []string{r.Op.Name, r.Label, c.Backend, strconv.Itoa(c.Threads), number(r.Ours.Seconds)}
	for _, p := range c.peers {
		header = append(header, p.Key()+"_seconds", p.Key()+"_ratio")
		if best, ran := r.Peers[p]; ran {
			record = append(record, number(best.Seconds), number(r.ratio(p)))
		} else {
			record = append(record, "", "")
		}
	}
	if c.started {
		return c.w.WriteAll([][]string{record})
	}
	c.started = true
	return c.w.WriteAll([][]string{header, record})
}

func (*csvReport) Finish() error { return nil }

type jsonReport struct {
	w io.Writer
	setup
	Rows []jsonRow `json:"rows"`
}

type jsonRow struct {
	Op     string                `json:"op"`
	Size   string                `json:"size"`
	Bigmul jsonTiming            `json:"bigmul"`
	Peers  map[string]jsonTiming `json:"peers"`
}

type jsonTiming struct {
	Seconds float64 `json:"seconds"`
	Turns   int     `json:"turns"`
	Ratio   float64 `json:"ratio,omitempty"`
}

func (j *jsonReport) Add(r Row) error {
	row := jsonRow{r.Op.Name, r.Label, jsonTiming{Seconds: r.Ours.Seconds, Turns: r.Ours.Turns}, map[string]jsonTiming{}}
	for p, best := range r.Peers {
		row.Peers[p.Key()] = jsonTiming{best.Seconds, best.Turns, r.ratio(p)}
	}
	j.Rows = append(j.Rows, row)
	return nil
}

func (j *jsonReport) Finish() error {
	encoder := json.NewEncoder(j.w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(j)
}
