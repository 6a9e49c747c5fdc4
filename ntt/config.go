package ntt

import (
	"context"

	"github.com/bigmul/bigmul/internal/work"
)

// A Config limits threads. The package's functions are those of the zero Config.
type Config struct {
	// Threads limits the threads of each call, the caller's included. Zero or
	// less means GOMAXPROCS, which is also the most that a call uses.
	Threads int
}

func (c Config) team() *work.Team { return work.NewTeam(context.Background(), c.Threads) }
