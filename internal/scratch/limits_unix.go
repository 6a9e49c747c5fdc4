//go:build unix && !openbsd

package scratch

import "golang.org/x/sys/unix"

// memoryLimits are the ulimits that a mapping may count against.
var memoryLimits = [...]int{unix.RLIMIT_AS, unix.RLIMIT_DATA}
