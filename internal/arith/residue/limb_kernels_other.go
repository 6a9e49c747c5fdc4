//go:build !(amd64 || arm64) || purego

package residue

import "github.com/bigmul/bigmul/internal/cpu"

func limbKernelsFor(cpu.Backend, int) limbKernels { return limbKernels{} }
