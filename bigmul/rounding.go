package bigmul

import "math/big"

// A RoundingMode says which way a result that is not exact is rounded.
type RoundingMode = big.RoundingMode

// The values of a RoundingMode.
const (
	ToNearestEven = big.ToNearestEven
	ToNearestAway = big.ToNearestAway
	ToZero        = big.ToZero
	AwayFromZero  = big.AwayFromZero
	ToNegativeInf = big.ToNegativeInf
	ToPositiveInf = big.ToPositiveInf
)

// The modes that [Int.Divide] takes. math/big has them from Go 1.27.
const (
	Trunc = ToZero
	Floor = ToNegativeInf
	Round = ToNearestEven
	Ceil  = ToPositiveInf
)
