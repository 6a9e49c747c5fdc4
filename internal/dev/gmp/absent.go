//go:build !gmp

package gmp

import "math/big"

// Available reports whether this build links GMP.
const Available = false

// Version returns the version of the linked GMP, or "" if there is none.
func Version() string { return "" }

const absent = "gmp: unavailable in this build: use -tags gmp"

type outputs struct{}

func newOutputs() *outputs         { panic(absent) }
func (*outputs) run(*Job, int)     { panic(absent) }
func (*outputs) result(int) Result { panic(absent) }
func (*outputs) free()             { panic(absent) }
func mulLimbs(_, _, _ []big.Word)  { panic(absent) }
