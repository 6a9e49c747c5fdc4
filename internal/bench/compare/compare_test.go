package compare

import (
	"context"
	"encoding/json"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/dev/gmp"
)

// once runs each contender a single time.
var once = Bench{Threads: 2, Peers: Peers()}

func TestEveryOperationAgreesWithItsPeers(t *testing.T) {
	for _, op := range Ops {
		for _, n := range []int{1, 5, plainLimbs + 1} {
			c := op.At(n)
			if op.Name == "exp" && n > plainLimbs {
				c.Size.M = 1
			}
			if op.Name == "prime" && n > plainLimbs {
				continue // It has no plain call, and the search would take a minute.
			}
			row, err := once.Measure(t.Context(), c)
			require.NoError(t, err)
			require.Len(t, row.Peers, len(Peers()))
		}
	}
}

func TestMismatchIsAnError(t *testing.T) {
	for _, op := range Ops {
		for _, peer := range Peers() {
			_, err := Race(t.Context(), once.Plan, op.Job(op.At(7).Size).Limited(t.Context(), 1), op.Job(op.At(8).Size).By(peer))
			if slices.Contains([]string{"gcd", "jacobi", "prime"}, op.Name) && err == nil {
				continue // Unrelated operands often share the answer 1.
			}
			require.EqualError(t, err, "the results of bigmul and "+string(peer)+" differ", op.Name)
		}
	}
}

func TestSlowPeerIsSkipped(t *testing.T) {
	var now time.Time
	costly := func(z *big.Int, s Size) Contender {
		return Into(mathBig, func(int) { now = now.Add(time.Duration(s.N) * time.Duration(s.N)) }, z)
	}
	op := Op{Job: func(s Size) Job {
		return Job{
			Limited: func(context.Context, int) Contender { return Into(ours, func(int) {}, new(big.Int)) },
			MathBig: func() Contender { return costly(new(big.Int), s) },
		}
	}}
	b := Bench{Peers: []Peer{MathBig}, Plan: timing.Plan{Clock: func() time.Time { return now }}, Limit: 30 * time.Second}
	for n, peers := range map[int]int{1 << 17: 1, 1 << 18: 0} { // 17 s and 69 s
		row, err := b.Measure(t.Context(), op.At(n))
		require.NoError(t, err)
		require.Len(t, row.Peers, peers)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := once.Measure(ctx, Ops[0].At(1000))
	require.ErrorIs(t, err, context.Canceled)
}

func TestPeers(t *testing.T) {
	peers, err := ParsePeers([]string{"math/big", "none", "mathbig"})
	require.NoError(t, err)
	require.Equal(t, []Peer{MathBig}, peers)
	_, err = ParsePeers([]string{"gmp"})
	require.Equal(t, gmp.Available, err == nil, err)
	_, err = ParsePeers([]string{"flint"})
	require.ErrorContains(t, err, "flint")
}

func report(t *testing.T, format string) string {
	var out strings.Builder
	r, err := Bench{Threads: 2, Peers: []Peer{MathBig, GMP}}.NewReport(&out, format, "Some CPU")
	require.NoError(t, err)
	best := func(seconds float64, turns int) timing.Best { return timing.Best{Seconds: seconds, Turns: turns} }
	require.NoError(t, r.Add(Row{Ops[0].At(16), best(80e-9, 9), map[Peer]timing.Best{MathBig: best(160e-9, 9), GMP: best(120e-9, 9)}}))
	require.NoError(t, r.Add(Row{Ops[0].At(1 << 24), best(0.99996, 4), map[Peer]timing.Best{GMP: best(12.5, 1)}}))
	require.NoError(t, r.Finish())
	return out.String()
}

func TestFormats(t *testing.T) {
	table := report(t, "table")
	require.Regexp(t, `^Some CPU, back end \w+, threads 2, go`, table)
	require.Contains(t, table, `
          limbs     bigmul    math/big   ratio         GMP   ratio
             16    80.0 ns      160 ns    2.00      120 ns    1.50
       16777216     1.00 s     skipped       -     *12.5 s    12.5
`)
	require.Regexp(t, `^op,size,backend,threads,bigmul_seconds,mathbig_seconds,mathbig_ratio,gmp_seconds,gmp_ratio
mul,16,\w+,2,8e-08,1.6e-07,2,1.2e-07,1.5
mul,16777216,\w+,2,0.99996,,,12.5,12.501
$`, report(t, "csv"))

	var decoded jsonReport
	require.NoError(t, json.Unmarshal([]byte(report(t, "json")), &decoded))
	require.Equal(t, "Some CPU", decoded.CPU)
	require.Equal(t, jsonTiming{160e-9, 9, 2}, decoded.Rows[0].Peers["mathbig"])
	require.NotContains(t, decoded.Rows[1].Peers, "mathbig")
}
