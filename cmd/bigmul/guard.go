package main

import (
	"fmt"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
)

// A guard refuses work that cannot fit in memory.
type guard struct {
	limits  []memlimit.Limit
	threads int
}

func newGuard(threads int, overridden bool) guard {
	if overridden {
		return guard{threads: threads}
	}
	return guard{memlimit.Limits(), threads}
}

// check returns an error that begins with what, and names the limit that is
// exceeded most, if the process cannot have need bytes resident.
func (g guard) check(what string, need memlimit.Bytes) error {
	worst, worstNeed := memlimit.AddressSpace(), need
	advice := ""
	if need <= worst.Size {
		advice = fmt.Sprintf("; --%s tries anyway", overrideFlag)
	}
	for _, limit := range g.limits {
		counted := need
		if limit.Mapped {
			counted = limit.Taken + mappedNeed(need, g.threads)
		}
		if counted/limit.Size > worstNeed/worst.Size {
			worst, worstNeed = limit, counted
		}
	}
	if worstNeed <= worst.Size {
		return nil
	}
	kind := "memory"
	if worst.Mapped {
		kind = "mapped memory"
	}
	return fmt.Errorf("%s %v of %s, but %s is %v%s", what, worstNeed, kind, worst.Name, worst.Size, advice)
}
