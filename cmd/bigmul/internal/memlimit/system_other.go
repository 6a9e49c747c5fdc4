//go:build !linux && !darwin && !windows

package memlimit

func physicalLimits() []Limit { return nil }

// Peak reports that this system does not tell the peak of resident memory.
func Peak() (Bytes, bool) { return 0, false }
