package main

import (
	"fmt"
	"io"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func smallSoak(ops ...operation) soak {
	return soak{ops: ops, oracle: bestOracle(), seed: 1, maxLimbs: 512, duration: time.Hour, timeout: time.Hour, out: io.Discard}
}

func TestSoakPassesAndCountsEveryOperation(t *testing.T) {
	cases := 3000
	if testing.Short() {
		cases = 600
	}
	var out strings.Builder
	s := smallSoak(operations...)
	s.out = &out
	require.NoError(t, s.run(0, cases))
	require.Contains(t, out.String(), fmt.Sprintf("\n%d cases in", cases))
	for _, name := range operationNames() {
		require.Regexp(t, `operation +`+name+` +[1-9]`, out.String())
	}
}

func TestWrongBitIsCaughtAndCanBeRepeated(t *testing.T) {
	for _, op := range operations {
		faulty := op
		faulty.run = func(t *trial) (got, want results) {
			got, want = op.run(t)
			if i := t.IntN(len(got)); t.IntN(5) == 0 {
				bit := t.IntN(got[i].BitLen() + 1)
				got[i] = new(big.Int).SetBit(got[i], bit, got[i].Bit(bit)^1)
			}
			return got, want
		}
		s := smallSoak(faulty)
		err := s.run(0, 100)
		require.ErrorContains(t, err, "is wrong", op.name)

		line := regexp.MustCompile(`go run .*\./internal/dev/soak -seed 1 -case (\d+) -max-limbs 512$`).FindStringSubmatch(err.Error())
		require.NotNil(t, line, err)
		number, _ := strconv.Atoi(line[1])
		require.EqualError(t, s.run(number, 1), err.Error())
	}
}

func TestOtherFailuresAreCaught(t *testing.T) {
	failure := func(timeout time.Duration, run func(*trial)) error {
		s := smallSoak(operation{"faulty", 1, 1, func(t *trial) (got, want results) { run(t); return nil, nil }})
		s.timeout = timeout
		return s.run(0, 1)
	}
	require.ErrorContains(t, failure(time.Hour, func(t *trial) { t.natural(3).Bits()[0]++ }), "an operand was modified")
	require.ErrorContains(t, failure(time.Hour, func(*trial) { panic("out of range") }), "panic: out of range")
	require.ErrorContains(t, failure(time.Millisecond, func(*trial) { <-t.Context().Done() }), "no result after 1ms")
}
