//go:build !purego

package cpu

import "golang.org/x/sys/cpu"

// best is the back end that this architecture tries first.
const best = IFMA

var present = detect()

// CPU flags do not imply one another, so each line names every extension that its
// kernels use. GODEBUG=cpu.NAME=off clears only the flag that it names, so the
// flags that stand for a whole family are here too.
//
// The generator of assembly reads the table below, a Feature to a line, and refuses any
// instruction whose flag is missing from the Features of its kernel.
func detect() (found Feature) {
	x := &cpu.X86
	for feature, has := range map[Feature]bool{
		MULX:      x.HasADX && x.HasBMI1 && x.HasBMI2,
		Vector256: x.HasOSXSAVE && x.HasAVX && x.HasAVX2 && x.HasFMA && x.HasBMI2,
		Vector512: x.HasAVX512 && x.HasAVX512F && x.HasAVX512BW && x.HasAVX512DQ && x.HasAVX512VL,
		Digits52:  x.HasAVX512IFMA && x.HasAVX512VBMI,
	} {
		if has {
			found |= feature
		}
	}
	return found
}
