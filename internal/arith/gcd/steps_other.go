//go:build !amd64 || purego

package gcd

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/cpu"
)

func (c *combination) apply(_ cpu.Backend, a, b []big.Word) { c.applyGo(a, b) }

func (s *binaryState) hastySteps(cpu.Backend, bool) bool { return false }
