//go:build !linux

package main

// supervise leaves the command to this process: only Linux has a supervisor.
func supervise([]string) (code int, supervised bool) { return 0, false }
