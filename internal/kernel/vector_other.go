//go:build !(amd64 || arm64) || purego

package kernel

import (
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb/field"
)

func newVectorField(backend cpu.Backend, _ field.Modulus) Field { panic(unsupported(backend)) }

func newVectorCombiner(backend cpu.Backend, _ []Field) Combiner { panic(unsupported(backend)) }

func unsupported(backend cpu.Backend) string {
	return "kernel: this build has no " + backend.String() + " back end"
}
