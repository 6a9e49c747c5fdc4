package main

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/internal/bench/compare"
)

// parseCases returns op at each of the sizes, or at its default sizes if there
// are none. A size is N or NxM, each a count like 2^12+1.
func parseCases(op compare.Op, sizes []string) ([]compare.Case, error) {
	if len(sizes) == 0 {
		return op.DefaultCases(), nil
	}
	var cases []compare.Case
	for _, size := range sizes {
		c, err := parseCase(op, strings.TrimSpace(size))
		if err != nil {
			return nil, fmt.Errorf("size %.40q: %w", size, err)
		}
		cases = append(cases, c)
	}
	return cases, nil
}

// strayThousands is what a list of sizes makes of the end of 4,096 or 1,024x8.
var strayThousands = regexp.MustCompile(`^0\d\d`)

func parseCase(op compare.Op, size string) (compare.Case, error) {
	if strayThousands.MatchString(size) {
		return compare.Case{}, errors.New("a comma separates sizes, so write 4096 and not 4,096")
	}
	first, second, shaped := strings.Cut(strings.ReplaceAll(size, "×", "x"), "x")
	n, err := parseLength(first)
	if err != nil || !shaped {
		return op.At(n), err
	}
	m, err := parseLength(second)
	if err != nil {
		return compare.Case{}, err
	}
	return op.Shaped(n, m)
}

// maxLength keeps twice a length within an int.
const maxLength = math.MaxInt / 2

func parseLength(text string) (int, error) {
	count, err := input.Count("the length", text)
	if err != nil {
		return 0, err
	}
	if count < 1 || count > maxLength {
		return 0, fmt.Errorf("must be from 1 to %d", maxLength)
	}
	return int(count), nil
}
