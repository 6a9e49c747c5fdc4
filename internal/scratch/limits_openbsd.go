package scratch

import "golang.org/x/sys/unix"

// memoryLimits are the ulimits that a mapping may count against. OpenBSD has none
// on address space.
var memoryLimits = [...]int{unix.RLIMIT_DATA}
