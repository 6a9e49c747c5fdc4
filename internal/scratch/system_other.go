//go:build !unix && !windows

package scratch

// native is nil where the Go heap is the only memory, as in WebAssembly.
var native system
