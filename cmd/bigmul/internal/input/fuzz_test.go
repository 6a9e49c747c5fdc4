package input

import (
	"math/big"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
)

var (
	ignored      = regexp.MustCompile(`[\s\\_,'’\x{A0}\x{2007}\x{2009}\x{202F}\x{FEFF}]`)
	plainInteger = regexp.MustCompile(`^[-+]?([0-9]+|0[xX][0-9a-fA-F]+)\n?$`)
	commaGroups  = regexp.MustCompile(`^[^0-9]*[1-9][0-9]{0,2}(,[0-9]{3})+\s*$`)
	rewriting    = strings.NewReplacer("−", "-", "k", "e3", "K", "e3", "M", "e6", "G", "e9", "T", "e12")
)

// reference reads an accepted text with math/big, or returns nil.
func reference(text string) *big.Int {
	text = rewriting.Replace(ignored.ReplaceAllString(text, ""))
	base, exponent, isPower := strings.Cut(text, "^")
	value, ok := new(big.Rat).SetString(base)
	if !ok || !value.IsInt() {
		return nil
	}
	if !isPower {
		return value.Num()
	}
	n, _ := new(big.Int).SetString(exponent, 10)
	return new(big.Int).Exp(value.Num(), n, nil)
}

func FuzzReader(f *testing.F) {
	for text := range spellings {
		f.Add(text)
	}
	for text := range refusals {
		f.Add(text)
	}
	f.Add("[1, -2; 0x3\n4,]")
	f.Fuzz(func(t *testing.T, text string) {
		n, err := piped(text).Operand("-")
		joined, wrappedErr := piped(text).Wrapped("-")
		factors, linesErr := piped(text).Lines("-")
		items, listErr := piped(text).List("-")
		for _, err := range []error{err, wrappedErr, linesErr, listErr} {
			if err != nil {
				require.Less(t, len(err.Error()), 200)
				require.NotContains(t, err.Error(), "\n")
			}
		}
		if plainInteger.MatchString(text) {
			require.NoError(t, err)
			require.Equal(t, []Number{n}, items)
		}
		if err != nil {
			return
		}
		require.Equal(t, []Number{n}, factors)
		if wrappedErr == nil {
			require.Equal(t, n, joined)
		}
		if strings.Contains(text, ",") && !strings.ContainsAny(text, "\x00\\^.eEkKMGT\u00A0\u2007\u2009\u202F") {
			require.Regexp(t, commaGroups, text)
		}
		// The reference knows neither UTF-16 nor what to do with a huge exponent of 0 or 1.
		if n.Bits() > 1e4 || n.Power > 1e4 || n.IsZero() || strings.Contains(text, "\x00") {
			return
		}
		x := n.Build(mul.Serial)
		require.Equal(t, reference(text).String(), x.String())
		require.InDelta(t, x.BitLen(), n.Bits(), 1.01)
	})
}
