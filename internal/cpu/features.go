package cpu

// A Feature is a set of instructions that some kernels need. Features combine by |.
type Feature uint8

const (
	MULX      Feature = 1 << iota // scalar products with two carry chains: BMI1, BMI2 and ADX
	Vector256                     // AVX2 with FMA
	Vector512                     // the AVX-512 of Skylake servers
	Digits52                      // AVX-512 IFMA, with VBMI's byte permutations
	Vector128                     // arm64's NEON
	UMULH                         // arm64's scalar products
)
