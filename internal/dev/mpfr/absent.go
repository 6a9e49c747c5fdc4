//go:build !gmp

package mpfr

import "math/big"

// Available reports whether this build links MPFR.
const Available = false

const absent = "mpfr: unavailable in this build: use -tags gmp"

// A Job is a call that MPFR is ready to make. This build has none.
type Job struct{}

func NewJob(Function, uint, big.RoundingMode, *big.Float, *big.Float) *Job { panic(absent) }

func (*Job) Run(int)        { panic(absent) }
func (*Job) Result() Result { panic(absent) }
func (*Job) Close()         { panic(absent) }
