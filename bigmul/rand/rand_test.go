package rand

import (
	theirs "crypto/rand"
	"errors"
	"io"
	seeded "math/rand/v2"
	"runtime/metrics"
	"testing"
	"testing/cryptotest"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/bigmul"
)

func stream() io.Reader { return seeded.NewChaCha8([32]byte{}) }

var errBroken = errors.New("broken reader")

func TestIntDrawsAsCryptoRand(t *testing.T) {
	limit := new(bigmul.Int).Lsh(bigmul.NewInt(5), 300)
	want, _ := theirs.Int(stream(), limit.Big())
	got, err := Int(stream(), limit)
	require.NoError(t, err)
	require.Zero(t, want.Cmp(got.Big()))
	got, err = Int(iotest.ErrReader(errBroken), limit)
	require.ErrorIs(t, err, errBroken)
	require.Nil(t, got)
	require.Panics(t, func() { Int(Reader, new(bigmul.Int)) })
}

func TestPrimeHasItsLengthAndTopBits(t *testing.T) {
	cryptotest.SetGlobalRandom(t, 1)
	for _, bits := range []int{2, 3, 4, 7, 8, 9, 10, 63, 64, 65, 128, 129, 136, 137, 300} {
		p, err := Prime(Reader, bits)
		require.NoError(t, err)
		require.Equal(t, "3", new(bigmul.Int).Rsh(p, uint(bits-2)).String(), "%d bits", bits)
		require.True(t, p.Big().ProbablyPrime(0), "%v", p)
	}
	for _, bits := range []int{1, 0, -8} {
		_, err := Prime(Reader, bits)
		require.ErrorContains(t, err, "at least 2 bits")
	}
}

func TestShortPrimesAreEquallyLikely(t *testing.T) {
	cryptotest.SetGlobalRandom(t, 2)
	const primes, each = 11, 200 // from 193 to 251
	counts := map[int64]int{}
	for range primes * each {
		p, err := Prime(Reader, 8)
		require.NoError(t, err)
		counts[p.Int64()]++
	}
	require.Len(t, counts, primes)
	for p, count := range counts {
		require.InEpsilon(t, each, count, 0.3, "%d", p)
	}
}

func TestPrimeTreatsItsReaderAsCryptoRand(t *testing.T) {
	for _, setting := range []string{"cryptocustomrand=0", "cryptocustomrand=1"} {
		t.Setenv("GODEBUG", setting)
		_, want := theirs.Prime(iotest.ErrReader(errBroken), 200)
		p, got := Prime(iotest.ErrReader(errBroken), 200)
		require.Equal(t, want, got, setting)
		require.Equal(t, want != nil, p == nil, setting)

		first, _ := Prime(stream(), 200)
		second, _ := Prime(stream(), 200)
		require.Equal(t, want != nil, first.Cmp(second) == 0, setting)
	}
}

func TestReadAndTextFollowReader(t *testing.T) {
	t.Cleanup(func() { Reader = system })
	var want, got [40]byte
	stream().Read(want[:])
	Reader = stream()
	n, err := Read(got[:])
	require.NoError(t, err)
	require.Equal(t, want[:], got[:n])

	Reader = stream()
	text := Text()
	require.Regexp(t, "^[A-Z2-7]{26}$", text)
	require.NotEqual(t, text, Text())
	Reader = stream()
	require.Equal(t, text, Text())

	Reader = iotest.ErrReader(errBroken)
	require.PanicsWithError(t, "bigmul/rand: reading random bytes: broken reader", func() { Read(got[:]) })
}

func TestReplacingCryptoRandsReaderChangesNothing(t *testing.T) {
	require.Equal(t, theirs.Reader, system)
	original := system
	t.Cleanup(func() { theirs.Reader, system, Reader = original, original, original })
	// The program may replace it after this package is initialized, or before.
	for _, atStart := range []io.Reader{original, stream(), nil} {
		system = secure(atStart)
		Reader = system
		for _, setting := range []string{"cryptocustomrand=0", "cryptocustomrand=1"} {
			t.Setenv("GODEBUG", setting)
			draw := func() []string {
				theirs.Reader = stream()
				p, err := Prime(Reader, 200)
				require.NoError(t, err)
				random := make([]byte, 100)
				Read(random)
				return []string{p.String(), Text(), string(random[:20]), string(random[80:])}
			}
			first, second := draw(), draw()
			for i := range first {
				require.NotEqual(t, first[i], second[i], "%s, after starting with %T", setting, atStart)
			}
		}
	}
}

func TestPrimeIgnoresAReplacedReaderByDefault(t *testing.T) {
	t.Setenv("GODEBUG", "cryptocustomrand=0")
	t.Cleanup(func() { theirs.Reader, Reader = system, system })
	theirs.Reader, Reader = iotest.ErrReader(errBroken), iotest.ErrReader(errBroken)
	_, err := Prime(Reader, 200)
	require.NoError(t, err)
}

func TestPrimeRaisesTheMetricAsCryptoRand(t *testing.T) {
	eventsIn := func(call func()) uint64 {
		samples := []metrics.Sample{{Name: "/godebug/non-default-behavior/cryptocustomrand:events"}}
		metrics.Read(samples)
		before := samples[0].Value.Uint64()
		call()
		metrics.Read(samples)
		return samples[0].Value.Uint64() - before
	}
	for _, setting := range []string{"cryptocustomrand=0", "cryptocustomrand=1"} {
		t.Setenv("GODEBUG", setting)
		for _, r := range []io.Reader{Reader, stream()} {
			require.Equal(t, eventsIn(func() { theirs.Prime(r, 64) }), eventsIn(func() { Prime(r, 64) }), "%s, %T", setting, r)
		}
	}
}
