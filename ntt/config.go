package ntt

import (
	"context"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/work"
)

// A Config limits threads. The package's functions are those of the zero Config.
type Config struct {
	// Threads limits the threads of each call, the caller's included. Zero or
	// less means GOMAXPROCS, which is also the most that a call uses.
	Threads int
}

func (c Config) team() *work.Team { return work.NewTeam(context.Background(), c.Threads) }

// An engine is the transform on one back end and one team. Destinations must lie
// apart from operands, and operands that are the same slice are squared.
type engine struct {
	backend cpu.Backend
	team    *work.Team
}
