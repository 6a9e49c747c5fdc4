//go:build !purego

package floatmode

// These are fields of the register FPCR. Most CPUs cannot trap, and ignore those bits.
const (
	trapAllExceptions = 0x9f << 8
	roundUp           = 1 << 22
	roundDown         = 1 << 23
	flushToZero       = 1 << 24
)

var modes = []Mode{
	{name: "down", word: roundDown},
	{name: "up", word: roundUp},
	{name: "toward zero", word: roundDown | roundUp},
	{name: "flush to zero", word: flushToZero},
	{name: "traps", word: trapAllExceptions, Traps: true},
}
