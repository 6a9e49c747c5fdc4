//go:build unix && !linux

package scratch

var native system = posix{}
