package memlimit

import "golang.org/x/sys/unix"

func physicalLimits() []Limit {
	size, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return nil
	}
	return []Limit{{Name: "the machine's memory", Size: Bytes(size)}}
}

// Peak returns the most memory that this process has had resident, if the
// system tells.
func Peak() (Bytes, bool) {
	var usage unix.Rusage
	err := unix.Getrusage(unix.RUSAGE_SELF, &usage)
	return Bytes(usage.Maxrss), err == nil
}
