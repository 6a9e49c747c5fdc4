package main

import (
	"fmt"
	"time"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
)

// statistics returns the report of --stats.
func (j *job) statistics() string {
	var t table
	t.add("back end", j.engine.Backend.String())
	t.add("threads", fmt.Sprint(j.engine.Team.Threads()))
	var total time.Duration
	for _, p := range j.progress.Phases() {
		t.add(p.Name, seconds(p.Spent))
		total += p.Spent
	}
	t.add("total", seconds(total))
	t.add("memory estimate", j.estimate.String())
	if peak, ok := memlimit.Peak(); ok {
		t.add("memory peak", peak.String())
	} else {
		t.add("memory peak", "not known on this system")
	}
	return t.String()
}

func seconds(d time.Duration) string { return fmt.Sprintf("%.3f s", d.Seconds()) }
