// Package cpu decides which family of kernels this process runs.
package cpu

import (
	"fmt"
	"os"
	"strings"
)

// Backend names a family of kernels. A greater Backend is faster.
type Backend int

const (
	Portable Backend = iota // plain Go
	AVX2                    // AVX2 and FMA on float64 lanes
	IFMA                    // AVX-512 IFMA on 52-bit lanes
	Count                   // the number of kinds
)

// Variable is the environment variable that caps the back end.
const Variable = "BIGMUL_BACKEND"

var names = [Count]string{"portable", "avx2", "ifma"}

func (k Backend) String() string { return names[k] }

// Parse returns the Backend with the given name, in any case.
func Parse(name string) (Backend, error) {
	for k, known := range names {
		if strings.EqualFold(strings.TrimSpace(name), known) {
			return Backend(k), nil
		}
	}
	return 0, fmt.Errorf("unknown back end %q: want ifma, avx2 or portable", name)
}

// Supported reports whether this build and this CPU can run k.
func (k Backend) Supported() bool {
	return k == Portable || k == AVX2 && hasAVX2 || k == IFMA && hasIFMA
}

// HasADX reports whether k may use the scalar MULX/ADX kernels. A CPU can
// have AVX2 without them.
func (k Backend) HasADX() bool { return k != Portable && hasADX }

// Available lists the supported kinds, slowest first.
func Available() []Backend {
	var kinds []Backend
	for k := range Count {
		if k.Supported() {
			kinds = append(kinds, k)
		}
	}
	return kinds
}

var active, settingErr = choose(os.Getenv(Variable))

// Active returns the best supported Backend that Variable allows.
func Active() Backend { return active }

// SettingError reports a value of Variable that names no back end. Libraries
// have nowhere to report it, so for them such a value caps nothing.
func SettingError() error { return settingErr }

func choose(setting string) (k Backend, err error) {
	k = Count - 1
	if setting != "" {
		if k, err = Parse(setting); err != nil {
			k, err = Count-1, fmt.Errorf("%s: %w", Variable, err)
		}
	}
	for !k.Supported() {
		k--
	}
	return k, err
}
