//go:build !linux

package scratch

// Only Linux is asked for huge pages.

func populate([]byte) {}

func adviseHuge([]byte) {}
