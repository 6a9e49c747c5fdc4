//go:build !purego

package floatmode

// These are fields of the register MXCSR.
const (
	zeroDenormalInputs = 1 << 6
	maskAllExceptions  = 0x3f << 7
	roundDown          = 1 << 13
	roundUp            = 1 << 14
	flushToZero        = 1 << 15
)

var modes = []Mode{
	{name: "down", word: maskAllExceptions | roundDown},
	{name: "up", word: maskAllExceptions | roundUp},
	{name: "toward zero", word: maskAllExceptions | roundDown | roundUp},
	{name: "flush to zero", word: maskAllExceptions | flushToZero | zeroDenormalInputs},
	{name: "traps", word: 0, Traps: true},
}
