package tuning

import "github.com/bigmul/bigmul/internal/cpu"

// Radix holds the crossovers of writing and reading digits, in limbs. Unless its comment names
// another length, each is the length of number from which the comment holds.
type Radix struct {
	Text      int // writing digits leaves math/big; at least 2
	TextTree  int // writing uses a tree of fractions; at least 2
	TextLeaf  int // the longest fraction that is written word by word
	Parse     int // reading digits leaves math/big
	ParseLeaf int // the longest piece that is read word by word
}

var smallestRadix = Radix{Text: 2, TextTree: 4, TextLeaf: 1, Parse: 2, ParseLeaf: 1}

func radixFor(backend cpu.Backend) Radix {
	switch {
	case backend.Uses(cpu.Digits52):
		return Radix{Text: 2, TextTree: 92, TextLeaf: 32, Parse: 2, ParseLeaf: 40}
	case backend.HasRowKernels():
		return Radix{Text: 2, TextTree: 365, TextLeaf: 96, Parse: 2, ParseLeaf: 40}
	}
	// Rows and long division are math/big's own here, so only the transform can win.
	long := 5 * mulFor(backend).FFT
	return Radix{Text: long, TextTree: long, TextLeaf: 32, Parse: 2, ParseLeaf: 40}
}
