package testkit

import (
	"flag"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bigmul/bigmul/internal/scratch"
)

// Property checks a property with a fixed seed, unless -rapid.seed gives one.
func Property(t *testing.T, property func(*rapid.T)) {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		require.NoError(t, seed.Set("1"))
	}
	rapid.Check(t, property)
}

// SkipUnderRace skips a test that counts allocations.
func SkipUnderRace(t *testing.T) {
	if scratch.UnderRace {
		t.Skip("under the race detector, pools drop what they are given")
	}
}
