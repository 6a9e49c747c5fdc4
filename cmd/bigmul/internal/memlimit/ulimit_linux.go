package memlimit

import "golang.org/x/sys/unix"

// Ulimits returns those of ulimit -v and ulimit -d that are set. Past them an
// allocation fails, which a Go program cannot recover from.
func Ulimits() []Limit {
	var limits []Limit
	for _, u := range []struct {
		name, counts string
		resource     int
	}{{"ulimit -v", "VmSize", unix.RLIMIT_AS}, {"ulimit -d", "VmData", unix.RLIMIT_DATA}} {
		var limit unix.Rlimit
		if unix.Getrlimit(u.resource, &limit) == nil && Bytes(limit.Cur) < 1<<47 {
			limits = append(limits, Limit{Name: u.name, Size: Bytes(limit.Cur), Mapped: true, Taken: mapped(u.counts)})
		}
	}
	return limits
}
