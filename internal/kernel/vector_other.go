//go:build !amd64 || purego

package kernel

import (
	"github.com/bigmul/bigmul/internal/backend"
	"github.com/bigmul/bigmul/internal/field"
)

func newVectorField(k backend.Kind, _ field.Modulus) Field { panic(unsupported(k)) }

func newVectorCombiner(k backend.Kind, _ []Field) Combiner { panic(unsupported(k)) }

func unsupported(k backend.Kind) string {
	return "kernel: this build has no " + k.String() + " back end"
}
