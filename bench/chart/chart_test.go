package main

import (
	"bytes"
	"image/png"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestMeasureSaveAndRedraw(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, options{image: "measured.png", save: "first.csv", longest: 8}.run())
	require.NoError(t, options{image: "redrawn.png", load: "first.csv", save: "second.csv"}.run())
	read := func(name string) []byte {
		content, err := os.ReadFile(name)
		require.NoError(t, err)
		return content
	}
	require.Equal(t, string(read("first.csv")), string(read("second.csv")))
	require.Contains(t, string(read("first.csv")), "\nbigmul portable,7,")
	_, err := png.Decode(bytes.NewReader(read("redrawn.png")))
	require.NoError(t, err)
}

func TestBadFigures(t *testing.T) {
	const good = "# CPU\nseries,limbs,seconds\nGMP,16,1e-7\n"
	_, err := readFigures(good)
	require.NoError(t, err)
	for old, bad := range map[string]string{"# CPU\n": "", "limbs": "size", "GMP": "other", "16": "0", "1e-7": "NaN", ",1e-7": ""} {
		_, err := readFigures(strings.Replace(good, old, bad, 1))
		require.Error(t, err, "%q for %q", bad, old)
	}
}
