// Package cpu decides which family of kernels this process runs.
package cpu

import (
	"fmt"
	"os"
	"slices"
	"strings"
)

// A Backend is a family of kernels. The numbers index tables, and say nothing
// about speed.
type Backend int

const (
	Portable Backend = iota // plain Go
	AVX2                    // AVX2 and FMA on float64 lanes
	AVX512                  // the same on AVX-512, for CPUs without IFMA
	IFMA                    // AVX-512 IFMA on 52-bit lanes
	NEON                    // float64 lanes on arm64
	Count                   // the number of back ends
)

// backends describes each Backend. The fallbacks form a tree with Portable at its
// root, so back ends of different architectures are never compared.
var backends = [Count]struct {
	name     string
	needs    Feature
	mayUse   Feature // beyond those, where the CPU has them
	fallback Backend // what runs in its place on a CPU that lacks it
}{
	Portable: {name: "portable"},
	AVX2:     {"avx2", Vector256, MULX, Portable},
	AVX512:   {"avx512", Vector256 | Vector512, MULX, AVX2},
	IFMA:     {"ifma", MULX | Vector256 | Vector512 | Digits52, 0, AVX512},
	NEON:     {"neon", Vector128, UMULH, Portable},
}

// Variable is the environment variable that caps the back end.
const Variable = "BIGMUL_BACKEND"

func (b Backend) String() string { return backends[b].name }

// Parse returns the Backend with the given name, in any case.
func Parse(name string) (Backend, error) {
	var names []string
	for b := range Count {
		if strings.EqualFold(strings.TrimSpace(name), b.String()) {
			return b, nil
		}
		names = append(names, b.String())
	}
	slices.Reverse(names)
	return 0, fmt.Errorf("unknown back end %q: want %s or %v", name, strings.Join(names[:Count-1], ", "), Portable)
}

// Supported reports whether this build and this CPU can run b.
func (b Backend) Supported() bool { return backends[b].needs&^present == 0 }

// Fallback returns what runs in place of b on a CPU that lacks it.
func (b Backend) Fallback() Backend { return backends[b].fallback }

// OrFallback returns b, or the nearest of its fallbacks that is supported.
func (b Backend) OrFallback() Backend {
	for !b.Supported() {
		b = b.Fallback()
	}
	return b
}

// Allows reports whether other is b or one of its fallbacks.
func (b Backend) Allows(other Backend) bool {
	return b == other || b != Portable && b.Fallback().Allows(other)
}

// Uses reports whether b may run kernels that need f on this CPU.
func (b Backend) Uses(f Feature) bool { return usable[b]&f == f }

var usable = func() (features [Count]Feature) {
	for b, about := range backends {
		features[b] = about.needs | about.mayUse&present
	}
	return features
}()

// HasSchoolbookKernels reports whether b has long multiplication in assembly.
// Without it, math/big's assembly is the fastest below the transform.
func (b Backend) HasSchoolbookKernels() bool { return usable[b]&(MULX|UMULH) != 0 }

// HasRowKernels reports whether b also has assembly for a single row, which is a product by one
// limb, and for long division by such rows. Without it, math/big's rows are the faster.
func (b Backend) HasRowKernels() bool { return b.Uses(MULX) }

// Available lists the supported back ends, each after its fallback.
func Available() []Backend {
	var supported []Backend
	for b := range Count {
		if b.Supported() {
			supported = append(supported, b)
		}
	}
	return supported
}

var active, settingErr = choose(os.Getenv(Variable))

// Active returns the best supported Backend that Variable allows.
func Active() Backend { return active }

// SettingError reports a value of Variable that names no back end. Libraries
// have nowhere to report it, so for them such a value caps nothing.
func SettingError() error { return settingErr }

func choose(setting string) (Backend, error) {
	if setting == "" {
		return best.OrFallback(), nil
	}
	b, err := Parse(setting)
	if err != nil {
		return best.OrFallback(), fmt.Errorf("%s: %w", Variable, err)
	}
	return b.OrFallback(), nil
}
