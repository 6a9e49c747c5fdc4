//go:build !linux

package process

// Supervise leaves the command to this process: only Linux has a supervisor.
func Supervise(bool) (code int, supervised bool, death error) { return 0, false, nil }
