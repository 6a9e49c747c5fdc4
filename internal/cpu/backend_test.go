package cpu

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSettingCapsTheChoice(t *testing.T) {
	available := Available()
	fastest := available[len(available)-1]
	for setting, want := range map[string]Backend{"": fastest, "ifma": fastest, "avx2": AVX2.OrFallback(), " Portable": Portable} {
		got, err := choose(setting)
		require.NoError(t, err)
		require.Equal(t, want, got, setting)
	}
	got, err := choose("sse")
	require.ErrorContains(t, err, `BIGMUL_BACKEND: unknown back end "sse"`)
	require.Equal(t, fastest, got)
}
