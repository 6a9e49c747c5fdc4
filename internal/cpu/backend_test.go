package cpu

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSettingCapsTheChoice(t *testing.T) {
	defer func(actual Feature) { present = actual }(present)
	const skylake = MULX | Vector256 | Vector512
	settings := []string{"ifma", "avx512", "AVX2", "neon", " portable"}
	for features, want := range map[Feature][]Backend{
		skylake | Digits52: {IFMA, AVX512, AVX2, Portable, Portable},
		skylake:            {AVX512, AVX512, AVX2, Portable, Portable},
		Vector256:          {AVX2, AVX2, AVX2, Portable, Portable},
		Vector128:          {Portable, Portable, Portable, NEON, Portable},
		0:                  {Portable, Portable, Portable, Portable, Portable},
	} {
		present = features
		for i, setting := range settings {
			got, err := choose(setting)
			require.NoError(t, err)
			require.Equal(t, want[i], got, "%q with the features %b", setting, features)
		}
	}
}

func TestWithoutAValidSettingTheFastestRuns(t *testing.T) {
	available := Available()
	fastest := available[len(available)-1]
	got, err := choose("")
	require.NoError(t, err)
	require.Equal(t, fastest, got)
	got, err = choose("sse")
	require.EqualError(t, err, `BIGMUL_BACKEND: unknown back end "sse": want neon, ifma, avx512, avx2 or portable`)
	require.Equal(t, fastest, got)
}
