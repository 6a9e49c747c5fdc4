//go:build !purego

package cpu

import "golang.org/x/sys/cpu"

// CPU flags do not imply one another, so each list names every extension that
// the kernels use.
var (
	hasADX  = cpu.X86.HasADX && cpu.X86.HasBMI2
	hasAVX2 = cpu.X86.HasAVX && cpu.X86.HasAVX2 && cpu.X86.HasFMA && cpu.X86.HasBMI2
	hasIFMA = hasADX && hasAVX2 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW &&
		cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512VL && cpu.X86.HasAVX512VBMI && cpu.X86.HasAVX512IFMA
)
