//go:build !(amd64 || arm64) || purego

package kernel

import (
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/field"
)

func newVectorField(k cpu.Backend, _ field.Modulus) Field { panic(unsupported(k)) }

func newVectorCombiner(k cpu.Backend, _ []Field) Combiner { panic(unsupported(k)) }

func unsupported(k cpu.Backend) string {
	return "kernel: this build has no " + k.String() + " back end"
}
