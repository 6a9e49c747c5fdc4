//go:build !amd64 || purego

package cpu

const (
	best            = Portable
	present Feature = 0
)
