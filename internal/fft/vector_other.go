//go:build !(amd64 || arm64) || purego

package fft

import "github.com/bigmul/bigmul/internal/cpu"

// This build has no assembly, and so no back end but the portable one.
func newVectorTransform(cpu.Backend) *Transform { return newPortableTransform() }
