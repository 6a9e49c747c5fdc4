//go:build !linux

package memlimit

// Ulimits returns nothing here: it reads ulimit -v and ulimit -d on Linux.
func Ulimits() []Limit { return nil }
