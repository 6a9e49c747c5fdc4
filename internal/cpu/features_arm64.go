//go:build !purego

package cpu

import "golang.org/x/sys/cpu"

// best is the back end that this architecture tries first.
const best = NEON

var present = detect()

// Every arm64 CPU that runs Go has NEON and UMULH. The flag lets GODEBUG=cpu.asimd=off apply.
func detect() Feature {
	if cpu.ARM64.HasASIMD && cpu.ARM64.HasFP {
		return Vector128 | UMULH
	}
	return 0
}
